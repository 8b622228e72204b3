package org.atx.analysis.alias;

import java.util.Map;
import org.atx.analysis.graph.CType;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.pointer.Blocks;
import org.atx.analysis.pointer.CLibrary;
import org.atx.core.c.COperation.Kind;

/**
 * Decides whether a value is the subject. Where that is not known it asks, and remembers the
 * answer.
 */
public record Identity(Memory memory, Edge edge) {

  /** The state in which the subject is a constant. */
  public static Aliases of(Address constant, CType type) {
    boolean located = !constant.base.blocks.isEmpty();
    Aliases state =
        new Aliases(
            new Subject(
                constant,
                located ? Subject.Sort.POINTER : Subject.Sort.of(type),
                constant.base.blocks,
                false));
    state.claims.put(new Aliases.Claim(0, constant), true);
    if (located) {
      state.inside.put(constant.base, true);
    }
    return state;
  }

  /** Whether a value is one part of a key that has several. */
  public boolean isPart(int part, Address value, CType type) {
    Aliases state = memory.read();
    Boolean known = state.claims.get(new Aliases.Claim(part, value));
    if (known != null) {
      return known;
    } else if (type.isAddress() && Evaluator.isNull(value)) {
      return false;
    }
    for (Map.Entry<Aliases.Claim, Boolean> claim : state.claims.entrySet()) {
      Address other = claim.getKey().value();
      if (claim.getValue()
          && claim.getKey().part() == part
          && (other.differsFrom(value)
              || (type.isAddress()
                  && !other.base.equals(value.base)
                  && !other.base.blocks.meets(value.base.blocks)))) {
        return false;
      }
    }
    boolean holds = memory.choices.choose();
    memory.write().claims.put(new Aliases.Claim(part, value), holds);
    return holds;
  }

  /**
   * Whether a value is the subject of a run whose key has one part.
   *
   * @param started whether the run has read a letter. Then a use of any part of the subject may
   *     count, as does each pointer into it once it is freed.
   * @param taken the blocks of the subjects that have runs from their birth
   */
  public boolean is(Address value, CType type, boolean started, Blocks taken) {
    Subject subject = memory.read().subject;
    Subject.Sort sort = Subject.Sort.of(type);
    if (!memory.read().mayBeInside(value.base)
        || (sort != subject.sort()
            && sort != Subject.Sort.ANY
            && subject.sort() != Subject.Sort.ANY)) {
      return false;
    } else if (subject.equals(Subject.OPEN)) {
      return choose(value, type, taken);
    }
    boolean loose =
        started
            && type.isAddress()
            && (memory.read().isFreed()
                || edge.operation().kind() == Kind.ACCESS
                || type.element().matches("char|void"));
    boolean holds =
        (loose && !Evaluator.isNull(value))
            ? (memory.read().claims.getOrDefault(new Aliases.Claim(0, value), false)
                || memory.choices.choose())
            : isPart(0, value, type);
    if (holds) {
      enter(value);
    }
    return holds;
  }

  private boolean choose(Address value, CType type, Blocks taken) {
    Subject.Sort sort = Subject.Sort.of(type);
    Blocks blocks = value.base.blocks.minus(taken);
    if (CLibrary.of(edge).releases() && value.base.name == null) {
      blocks = memory.tracking.pointers.onHeap(blocks);
    }
    if ((sort == Subject.Sort.POINTER && blocks.isEmpty()) || !isPart(0, value, type)) {
      return false;
    }
    memory.write().subject = new Subject(edge, sort, blocks, false);
    enter(value);
    return true;
  }

  private void enter(Address value) {
    if (!memory.read().isInside(value.base)
        && (memory.read().subject.sort() == Subject.Sort.POINTER || value.path.isEmpty())) {
      memory.write().inside.put(value.base, true);
    }
  }

  /** Notes that a number is not the subject, unless it is known to be. */
  public void setApart(Address value) {
    if (memory.read().subject.sort() == Subject.Sort.NUMBER
        && !memory.read().isInside(value.base)) {
      memory.write().claims.putIfAbsent(new Aliases.Claim(0, value), false);
    }
  }

  /** The result of the edge's call, which is new: it becomes the subject, or else cannot be it. */
  public Address create(CType type, boolean isSubject) {
    ValueNode node = new ValueNode(memory.tracking.pointers.block(edge), null, true);
    Aliases state = memory.write();
    if (isSubject) {
      reset(
          new Subject(
              edge,
              type.sort() == CType.Sort.NUMBER ? Subject.Sort.NUMBER : Subject.Sort.POINTER,
              node.blocks,
              true));
      state.cells.values().stream()
          .map(value -> value.base)
          .filter(old -> old.name == null && state.mayBeInside(old))
          .toList()
          .forEach(old -> state.inside.put(old, false));
      if (CLibrary.of(edge) == CLibrary.OTHER) {
        state.flags.add(Aliases.Flag.LEAKED);
      }
    }
    state.inside.put(node, isSubject);
    return Address.of(node);
  }

  /** Lets the run go on with another value, which may be held anywhere. */
  public void rebind(Address value, CType type, boolean isNew) {
    if (!isNew) {
      reset(new Subject(edge, Subject.Sort.of(type), value.base.blocks, false));
      enter(value);
    }
    memory.write().claims.put(new Aliases.Claim(0, value), true);
  }

  private void reset(Subject subject) {
    Aliases state = memory.write();
    state.subject = subject;
    state.inside.clear();
    state.claims.clear();
    state.hidden.clear();
    state.flags.clear();
  }
}
