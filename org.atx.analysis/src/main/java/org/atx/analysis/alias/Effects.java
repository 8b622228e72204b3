package org.atx.analysis.alias;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.atx.analysis.graph.CType;
import org.atx.analysis.graph.Callee;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.graph.Link;
import org.atx.analysis.graph.Routine;
import org.atx.analysis.graph.Scalar;
import org.atx.analysis.graph.Variable;
import org.atx.analysis.pointer.Blocks;
import org.atx.analysis.pointer.CLibrary;
import org.atx.analysis.pointer.PointsTo;
import org.atx.analysis.pointer.Region;
import org.atx.core.c.COperation.Kind;
import org.atx.core.c.Expr;
import org.atx.core.c.Expr.Form;

/** What one edge does to memory. */
public final class Effects {
  private final Memory memory;
  private final Edge edge;
  private final Evaluator evaluator;
  private final Tracking tracking;

  public Effects(Memory memory, Edge edge) {
    this.memory = memory;
    this.edge = edge;
    this.evaluator = new Evaluator(memory, edge.scope());
    this.tracking = memory.tracking;
  }

  /** Whether the edge can be taken. Only what two pointers are known to be rules it out. */
  public boolean isFeasible() {
    Expr test = edge.operation().value();
    if (edge.operation().kind() != Kind.ASSUME
        || !(test.is(Form.BINARY, "==") || test.is(Form.BINARY, "!="))
        || !evaluator.type(test.operand(0)).isAddress()) {
      return true;
    }
    Address left = evaluator.value(test.operand(0));
    Address right = evaluator.value(test.operand(1));
    boolean apart =
        left.base.name instanceof Callee
            && right.base.name instanceof Callee
            && !left.equals(right);
    return test.symbol().equals("==") ? !apart : !left.equals(right);
  }

  /**
   * Does all of the edge but to store its result, and gives that.
   *
   * @param understood whether a pattern names the function that it calls, which is then taken to
   *     change no pointers but in the objects that it is given
   */
  public Optional<Address> evaluate(boolean understood) {
    Expr value = edge.operation().value();
    switch (edge.operation().kind()) {
      case RETURN -> {
        if (!value.equals(Expr.ABSENT)) {
          memory.store(
              tracking.addressOf(edge.routine().result()),
              passed(evaluator.type(value)),
              evaluator.value(value));
        }
      }
      case CALL_INTO -> enter();
      case CALL_BACK -> {
        Routine callee = edge.source().routine();
        Address result =
            memory.load(
                tracking.addressOf(callee.result()),
                passed(evaluator.type(edge.operation().result())));
        // A result that points to the callee's variables must not keep their names.
        Address kept =
            result.base.name instanceof Variable variable
                    && variable.owner().isPresent()
                    && variable.owner().get().equals(callee)
                ? memory.derived(result)
                : result;
        memory.unname(variable -> variable.owner().filter(callee::equals).isPresent(), true);
        return Optional.of(
            kept.mentions(variable -> variable.owner().filter(callee::equals).isPresent())
                ? memory.derived(kept)
                : kept);
      }
      case CALL -> {
        return Optional.of(call(understood));
      }
      case ASSIGN -> {
        return Optional.of(evaluator.value(value));
      }
      default -> {}
    }
    return Optional.empty();
  }

  /** One type for both ends of a call, where a value is converted. */
  private CType passed(CType type) {
    return type.isRecord() || (type.sort() == CType.Sort.NUMBER && !tracking.tracksNumbers)
        ? type
        : CType.POINTER;
  }

  /** Stores the result of the edge, if it has a place. */
  public void store(Address value) {
    Expr place = edge.operation().result();
    if (!edge.operation().assigns()) {
      return;
    } else if (tracking.typing.isForeign(place)) {
      memory.expose(List.of(value));
      return;
    }
    Optional<Variable> variable =
        place.form() == Form.ATOM ? edge.scope().find(place.symbol()) : Optional.empty();
    CType type = evaluator.type(place);
    Expr source = edge.operation().value();
    boolean steps = source.form() == Form.BINARY && source.operand(0).equals(place);
    // A pointer that walks would have a new path in each round of its loop.
    Address stored = steps && !value.path.isEmpty() ? memory.derived(value) : value;
    if (type.sort() == CType.Sort.ARRAY
        || (type.sort() == CType.Sort.UNKNOWN && !tracking.typing.sources(source).isEmpty())) {
      type = new CType(CType.Sort.STRUCT, "{}", "");
    }
    memory.store(evaluator.place(place), type, stored);
    variable
        .flatMap(Variable::type)
        .ifPresent(scalar -> memory.change(variable.get(), steps ? direction(scalar, source) : 0));
  }

  /** A counter that is narrower than an int, or unsigned and takes large steps, may wrap around. */
  private int direction(Scalar type, Expr step) {
    long amount = evaluator.number(step.operand(1)).orElse(0);
    boolean steady =
        type.compareTo(Scalar.INT) >= 0
            && type.compareTo(Scalar.ENUM) < 0
            && (type.isSigned() || Math.abs(amount) == 1);
    return steady
        ? Long.signum(amount) * (step.symbol().equals("+") ? 1 : step.symbol().equals("-") ? -1 : 0)
        : 0;
  }

  /** Forgets the variables whose scope ends with the edge, and gives the state after it. */
  public Aliases finish() {
    if (!memory.read().cells.isEmpty() || !memory.read().claims.isEmpty()) {
      memory.unname(variable -> tracking.liveness.isDead(variable, edge.target()), true);
    }
    return memory.finish();
  }

  private void enter() {
    Routine callee = edge.target().routine();
    List<Expr> operands = edge.operation().value().operands();
    List<Address> arguments = arguments();
    int named = Math.min(callee.parameters().size(), arguments.size());
    if (named < arguments.size()) {
      memory.expose(arguments.subList(named, arguments.size()));
    }
    // The arguments are held in cells while an earlier call's variables lose their names.
    List<Address> held = new ArrayList<>(arguments);
    if (edge.isRecursive()) {
      IntStream.range(0, named).forEach(i -> hold(edge, i, arguments.get(i)));
      memory.unname(variable -> variable.owner().filter(callee::equals).isPresent(), false);
      IntStream.range(0, named).forEach(i -> held.set(i, release(edge, i).orElseThrow()));
    }
    for (int i = 0; i < named; i++) {
      CType declared = tracking.typing.of(callee.parameters().get(i));
      memory.store(
          tracking.addressOf(callee.parameters().get(i)),
          declared.sort() == CType.Sort.UNKNOWN
              ? evaluator.type(operands.get(i + 1)).decayed()
              : declared,
          held.get(i));
    }
  }

  /** Keeps a value in a cell that belongs to an edge. */
  public void hold(Edge owner, int number, Address value) {
    memory.write().cells.put(slot(owner, number), value);
  }

  /** What {@link #hold} has kept, unless it has been forgotten since. */
  public Optional<Address> release(Edge owner, int number) {
    return Optional.ofNullable(memory.write().cells.remove(slot(owner, number)));
  }

  /** Any value that an expression may ever have. */
  public Address anyValue(Expr expression) {
    return memory.unknown(tracking.pointers.targets(expression, edge.scope()), true);
  }

  private Address slot(Edge owner, int number) {
    return tracking
        .constant(owner, Blocks.NONE, false)
        .then(Selector.Element.at(CType.POINTER.name(), number));
  }

  private List<Address> arguments() {
    return edge.operation().value().operands().stream().skip(1).map(evaluator::value).toList();
  }

  private Address call(boolean understood) {
    CLibrary role = CLibrary.of(edge);
    if (role == CLibrary.READS || (role.creates() && role != CLibrary.REALLOCATES)) {
      return memory.unknown(tracking.pointers.fixed(), false);
    }
    List<Address> arguments = arguments();
    Address nothing = memory.unknown(Blocks.NONE, false);
    Address first = arguments.isEmpty() ? nothing : arguments.get(0);
    Address second = arguments.size() < 2 ? nothing : arguments.get(1);
    switch (role) {
      case FREES -> free(first);
      case REALLOCATES -> move(first);
      case COPIES -> write(first, memory.mayHoldSubject(second));
      case PARSES -> write(second, memory.read().mayBeInside(first.base));
      case FILLS, COMPARES -> memory.clobber(first);
      case SCANS -> arguments.forEach(memory::clobber);
      case RECEIVES ->
          write(
              PointsTo.buffer(edge, first, second),
              memory.read().flags.contains(Aliases.Flag.LEAKED));
      case SENDS -> {
        if (memory.read().subject.isCounted()
            && memory.mayHoldSubject(PointsTo.buffer(edge, first, second))) {
          memory.write().flags.add(Aliases.Flag.LEAKED);
        }
      }
      case OTHER -> {
        return runForeign(arguments, understood);
      }
      default -> {}
    }
    return switch (role) {
      case COPIES, FILLS, SEARCHES ->
          edge.operation()
                  .value()
                  .operand(0)
                  .symbol()
                  .matches("(__builtin_)?(mem(cpy|move|set)|strn?(cpy|cat))")
              ? first
              : memory.derived(first);
      case COMPARES -> memory.derived(second);
      case CHOOSES ->
          evaluator.type(edge.operation().result()).isAddress() ? memory.foreign() : nothing;
      default -> nothing;
    };
  }

  private Address runForeign(List<Address> arguments, boolean understood) {
    memory.expose(arguments);
    if (understood) {
      arguments.forEach(
          given -> memory.drop(cell -> cell.base.equals(given.base) && !cell.isApartFrom(given)));
    } else {
      memory.drop(cell -> cell.base.blocks.meets(tracking.pointers.escaped()));
    }
    if (!(edge.link() instanceof Link.External external && (external.system() || understood))) {
      memory.forget(cell -> cell.mentions(Variable::isExported));
      memory.rename(value -> value.mentions(Variable::isExported));
    }
    return memory.foreign();
  }

  private void write(Address destination, boolean mayBeSubject) {
    memory.clobber(destination);
    if (mayBeSubject) {
      memory.scatter(destination.base.blocks);
    }
  }

  private void free(Address block) {
    memory.drop(cell -> cell.base.equals(block.base));
    if (memory.read().isInside(block.base)) {
      memory.write().flags.add(Aliases.Flag.FREED);
    }
  }

  /**
   * After {@code realloc}, each reference lies in the old block or in the new one, but not in both.
   */
  private void move(Address block) {
    boolean leaked =
        memory.read().flags.contains(Aliases.Flag.LEAKED)
            && block.base.blocks.meets(tracking.pointers.escaped());
    memory.clobber(Address.of(block.base));
    for (Region region : List.copyOf(memory.read().hidden.keySet())) {
      if (region.blocks().meets(block.base.blocks)) {
        Integer count = Objects.requireNonNull(memory.write().hidden.remove(region));
        memory
            .write()
            .hidden
            .merge(
                new Region(region.blocks().union(tracking.pointers.block(edge)), region.member()),
                count,
                (some, more) -> Aliases.MANY);
      }
    }
    if (leaked) {
      memory.scatter(tracking.pointers.block(edge));
    }
  }
}
