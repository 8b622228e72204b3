package org.atx.analysis.pointer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.atx.analysis.graph.CType;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.graph.Link;
import org.atx.analysis.graph.Routine;
import org.atx.analysis.graph.Scope;
import org.atx.analysis.graph.Typing;
import org.atx.analysis.graph.Variable;
import org.atx.core.c.Expr;
import org.atx.core.c.Expr.Form;

/**
 * Andersen's analysis: the blocks that each expression may point into, at any time and in any call.
 * It keeps the members of a struct apart, but not the elements of an array. Numbers can point too,
 * since a pointer can be cast to one, or copied in bytes.
 *
 * <p>One block stands for all that is <i>foreign</i>: the memory of code outside the program, and
 * each block that has <i>escaped</i> to that code. After {@code p = malloc(1); keep(p); q = get();}
 * the block of that {@code malloc} has escaped, so {@code q} may point into it.
 */
public final class PointsTo {
  private static final Set<String> STREAMS = Set.of("stdin", "stdout", "stderr");

  private final Typing typing;
  private final List<Object> owners = new ArrayList<>();
  private final Map<Object, Blocks> blocks = new HashMap<>();
  private final List<Map<Member, Blocks>> contents = new ArrayList<>();
  private final Set<Routine> called = new HashSet<>();
  private final Blocks foreign = block("foreign");
  private final Blocks fixed = block("fixed");
  private Blocks escaped = foreign;
  private boolean sharesGlobals;
  private boolean changed;

  /** An analysis of a program that starts with a function, to be {@link #solve}d. */
  public PointsTo(Typing typing, Routine start) {
    this.typing = typing;
    sharesGlobals = typing.isOpen();
    called.addAll(List.of(start, typing.initializers()));
    store(Region.of(fixed), fixed);
    start
        .parameters()
        .forEach(each -> store(Region.of(block(each)), typing.isOpen() ? foreign : fixed));
  }

  /** Takes in the edges of the program. It may be called again when there are more. */
  public PointsTo solve(List<Edge> edges) {
    do {
      changed = false;
      for (Edge edge : edges) {
        if (isLive(edge)) {
          apply(edge);
        }
      }
      for (int block = 0; block < owners.size(); block++) {
        expose(block);
      }
    } while (changed);
    return this;
  }

  /** Whether the function of an edge may be called. */
  public boolean isLive(Edge edge) {
    // What an earlier call of another function has left in a static variable counts too.
    return typing.isOpen() || called.contains(edge.routine());
  }

  /** The block of a variable, a function, or the edge of a call. */
  public Blocks block(Object owner) {
    return blocks.computeIfAbsent(
        owner,
        key -> {
          owners.add(key);
          contents.add(new HashMap<>(2));
          return Blocks.of(owners.size() - 1);
        });
  }

  /** The block of string literals, of the C library's own memory, and of absolute addresses. */
  public Blocks fixed() {
    return fixed;
  }

  /** The blocks that code outside the program can reach. */
  public Blocks escaped() {
    return escaped;
  }

  /** Whether an expression may have a value that no code of the program has made. */
  public boolean mayBeForeign(Blocks targets) {
    return targets.meets(foreign);
  }

  /** Those of some blocks that can be freed. */
  public Blocks onHeap(Blocks targets) {
    Blocks heap = targets.meets(foreign) ? foreign : Blocks.NONE;
    for (Edge call : owners(targets, Edge.class)) {
      heap = heap.union(block(call));
    }
    return heap;
  }

  /** The variables, functions or calls among the owners of some blocks. */
  public <T> List<T> owners(Blocks some, Class<T> kind) {
    return Arrays.stream(some.numbers())
        .mapToObj(owners::get)
        .filter(kind::isInstance)
        .map(kind::cast)
        .toList();
  }

  /** What an expression may point into. */
  public Blocks targets(Expr expression, Scope scope) {
    return spelledOut(value(expression, scope));
  }

  /** What the pointers in a region may point into. */
  public Blocks targets(Region region) {
    return spelledOut(load(region));
  }

  /** Some blocks, and all from which pointers may lead to them. */
  public Blocks leadingTo(Blocks goals) {
    Blocks found = goals;
    for (Blocks before = Blocks.NONE; !before.equals(found); ) {
      before = found;
      for (int block = 0; block < owners.size(); block++) {
        if (targets(Region.of(Blocks.of(block))).meets(found)) {
          found = found.union(Blocks.of(block));
        }
      }
    }
    return found;
  }

  private Blocks spelledOut(Blocks targets) {
    return targets.meets(foreign) ? targets.union(escaped) : targets;
  }

  private void expose(int block) {
    if (owners.get(block) instanceof Variable variable) {
      if (typing.undefined().contains(variable) && STREAMS.contains(variable.name())) {
        store(Region.of(block(variable)), block(variable.name()));
      } else if (typing.undefined().contains(variable)
          || (sharesGlobals && variable.isExported())) {
        escape(block(variable));
      }
    }
    if (escaped.meets(Blocks.of(block))) {
      contents.get(block).values().forEach(this::escape);
    }
  }

  private void apply(Edge edge) {
    Expr value = edge.operation().value();
    switch (edge.operation().kind()) {
      case ASSIGN -> assign(edge, value(value, edge.scope()));
      case RETURN -> store(Region.of(block(edge.routine().result())), value(value, edge.scope()));
      case CALL_BACK -> assign(edge, load(Region.of(block(edge.source().routine().result()))));
      case CALL_INTO -> enter(edge);
      case CALL -> assign(edge, call(edge));
      // So that each variable that is read has a block by the time the analysis is solved.
      default -> value(value, edge.scope());
    }
  }

  private void assign(Edge edge, Blocks value) {
    if (edge.operation().assigns()) {
      Region place = place(edge.operation().result(), edge.scope());
      store(place, value);
      if (typing.isOpen() && !edge.routine().equals(typing.initializers())) {
        // An earlier call may have done this, with objects that are none of this call's.
        owners(place.blocks(), Variable.class).stream()
            .filter(variable -> variable.owner().isEmpty())
            .forEach(
                variable ->
                    store(
                        new Region(block(variable), place.member()),
                        value.meets(onHeap(value)) ? foreign : Blocks.NONE));
      }
    }
  }

  private void enter(Edge edge) {
    Routine callee = edge.target().routine();
    changed |= called.add(callee);
    List<Expr> operands = edge.operation().value().operands();
    for (int i = 1; i < operands.size(); i++) {
      // What va_arg gives is foreign, so the arguments for it escape.
      store(
          Region.of(
              i <= callee.parameters().size() ? block(callee.parameters().get(i - 1)) : foreign),
          value(operands.get(i), edge.scope()));
    }
  }

  /** Applies a call of a function without a body, and gives its result. */
  private Blocks call(Edge edge) {
    List<Expr> operands = edge.operation().value().operands();
    List<Blocks> arguments =
        operands.stream().skip(1).map(each -> value(each, edge.scope())).toList();
    Blocks first = arguments.isEmpty() ? Blocks.NONE : arguments.get(0);
    Blocks second = arguments.size() < 2 ? Blocks.NONE : arguments.get(1);
    CLibrary role = CLibrary.of(edge);
    switch (role) {
      case REALLOCATES -> {
        for (int block : first.numbers()) {
          Map.copyOf(contents.get(block))
              .forEach((member, held) -> store(new Region(block(edge), member), held));
        }
        store(Region.of(block(edge)), first.meets(escaped) ? foreign : Blocks.NONE);
      }
      case COPIES -> store(Region.of(first), load(Region.of(second)));
      case PARSES -> store(Region.of(second), first);
      case RECEIVES -> store(Region.of(buffer(edge, first, second)), foreign);
      case SENDS -> escape(load(Region.of(buffer(edge, first, second))));
      case OTHER -> {
        arguments.forEach(this::escape);
        escape(block(edge));
        if (!sharesGlobals
            && !(edge.link() instanceof Link.External external && external.system())) {
          sharesGlobals = true;
          changed = true;
        }
      }
      default -> {}
    }
    return switch (role) {
      case ALLOCATES, OPENS, REALLOCATES -> block(edge);
      case OTHER -> foreign;
      case CHOOSES -> returnsAddress(edge) ? foreign : Blocks.NONE;
      case COMPARES -> second;
      case COPIES, FILLS, SEARCHES ->
          returnsAddress(edge) || role == CLibrary.SEARCHES ? first : Blocks.NONE;
      default -> returnsAddress(edge) ? fixed : Blocks.NONE;
    };
  }

  private boolean returnsAddress(Edge call) {
    return typing.of(call.operation().result()).sort() != CType.Sort.NUMBER;
  }

  /**
   * Of the first two arguments of a call that receives or sends, the one that points to the bytes.
   */
  public static <T> T buffer(Edge call, T first, T second) {
    return call.operation().value().operand(0).symbol().matches("(__builtin_)?f.*")
        ? first
        : second;
  }

  private void escape(Blocks more) {
    Blocks all = escaped.union(more);
    changed |= !all.equals(escaped);
    escaped = all;
  }

  private void store(Region region, Blocks value) {
    if (value.isEmpty()) {
      return;
    }
    for (int block : region.blocks().numbers()) {
      Blocks before = contents.get(block).getOrDefault(region.member(), Blocks.NONE);
      Blocks after = before.union(value);
      if (!after.equals(before)) {
        contents.get(block).put(region.member(), after);
        changed = true;
      }
    }
  }

  private Blocks load(Region region) {
    // Foreign code gets many literals, and writes to none.
    Blocks found = region.blocks().minus(fixed).meets(escaped) ? foreign : Blocks.NONE;
    for (int block : region.blocks().numbers()) {
      for (Map.Entry<Member, Blocks> part : contents.get(block).entrySet()) {
        if (part.getKey().mayOverlap(region.member())) {
          found = found.union(part.getValue());
        }
      }
    }
    return found;
  }

  private Blocks value(Expr expression, Scope scope) {
    CType type = typing.of(expression);
    if (expression.form() == Form.ATOM && scope.find(expression.symbol()).isEmpty()) {
      return literal(expression, scope);
    } else if (expression.is(Form.PREFIX, "&")) {
      Expr operand = expression.operand(0);
      return typing.of(operand).sort() == CType.Sort.FUNCTION
          ? value(operand, scope)
          : place(operand, scope).blocks();
    } else if (isPlace(expression)) {
      Region place = place(expression, scope);
      if (type.sort() == CType.Sort.ARRAY || type.sort() == CType.Sort.FUNCTION) {
        return place.blocks();
      }
      boolean mayBeArray = type.sort() == CType.Sort.UNKNOWN && expression.form() != Form.ATOM;
      return load(place).union(mayBeArray ? place.blocks() : Blocks.NONE);
    } else if (expression.isComparison() || expression.is(Form.PREFIX, "!")) {
      return Blocks.NONE;
    }
    return combined(expression.operands(), scope);
  }

  /** An offset that is added to a pointer does not say where the sum points. */
  private Blocks combined(List<Expr> operands, Scope scope) {
    boolean hasAddress = operands.stream().anyMatch(each -> typing.of(each).isAddress());
    Blocks found = Blocks.NONE;
    for (Expr operand : operands) {
      if (!hasAddress || typing.of(operand).sort() != CType.Sort.NUMBER) {
        found = found.union(value(operand, scope));
      }
    }
    return found;
  }

  private Blocks literal(Expr atom, Scope scope) {
    if (typing.isForeign(atom)) {
      return foreign;
    }
    Blocks found =
        typing
            .function(atom)
            .map(this::block)
            .orElse(typing.of(atom).isAddress() && !atom.equals(Expr.ZERO) ? fixed : Blocks.NONE);
    for (Expr source : typing.sources(atom)) {
      found = found.union(value(source, scope));
    }
    return found;
  }

  /** Whether an expression has the form of a place in memory. */
  public static boolean isPlace(Expr expression) {
    return expression.form() == Form.ATOM
        || expression.form() == Form.INDEX
        || expression.form() == Form.MEMBER
        || expression.is(Form.PREFIX, "*");
  }

  private Region place(Expr place, Scope scope) {
    if (place.form() == Form.ATOM) {
      return Region.of(
          scope
              .find(place.symbol())
              .map(this::block)
              .orElse(typing.isForeign(place) ? foreign : fixed));
    } else if (place.form() != Form.MEMBER) {
      Region whole = Region.of(combined(place.operands(), scope));
      return place.form() == Form.INDEX
              && typing.of(place.operand(0)).sort() == CType.Sort.ARRAY
              && isScalar(place)
          ? new Region(whole.blocks(), member(place.operand(0)))
          : whole;
    }
    Expr owner = place.operand(0);
    return new Region(
        place.symbol().equals("->") ? value(owner, scope) : place(owner, scope).blocks(),
        isScalar(place) ? member(place) : Member.ANY);
  }

  private boolean isScalar(Expr place) {
    return typing.of(place).sort() == CType.Sort.POINTER
        || typing.of(place).sort() == CType.Sort.NUMBER;
  }

  private Member member(Expr place) {
    return place.form() == Form.MEMBER
            && typing.of(place.operand(1)).sort() == CType.Sort.STRUCT
            && !isInUnion(place)
        ? new Member(typing.of(place.operand(1)).name(), place.operand(1).symbol())
        : Member.ANY;
  }

  private boolean isInUnion(Expr place) {
    return place.form() == Form.MEMBER
        && (typing.of(place.operand(1)).sort() == CType.Sort.UNION
            || (place.symbol().equals(".") && isInUnion(place.operand(0))));
  }
}
