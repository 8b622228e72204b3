package org.atx.analysis.alias;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.atx.analysis.graph.CType;
import org.atx.analysis.graph.Callee;
import org.atx.analysis.graph.Scope;
import org.atx.analysis.graph.Variable;
import org.atx.analysis.pointer.Blocks;
import org.atx.analysis.pointer.Member;
import org.atx.analysis.pointer.PointsTo;
import org.atx.core.c.Expr;
import org.atx.core.c.Expr.Form;

/** Evaluates expressions to addresses, and learns the cells that it reads. */
public record Evaluator(Memory memory, Scope scope) {
  private static final Pattern INTEGER =
      Pattern.compile("(0[xX]\\p{XDigit}{1,15}|0[0-7]{0,15}|[1-9]\\d{0,15})[uUlL]*");

  /** The value that a key stands for. */
  public Address key(Expr expression) {
    return type(expression).isRecord() ? place(expression).asValue() : value(expression);
  }

  /** The value of a key that is no expression, such as the name of a label. */
  public Address name(String text) {
    return memory.tracking.constant(text, Blocks.NONE, true);
  }

  /** The value of a key, if it is the same all through a run, and no null pointer. */
  public Optional<Address> constantKey(Expr expression) {
    return Optional.of(key(expression))
        .filter(value -> value.isConstant() && !(type(expression).isAddress() && isNull(value)));
  }

  static boolean isNull(Address value) {
    return Objects.equals(value.base.name, 0L) && value.path.isEmpty();
  }

  CType type(Expr expression) {
    return memory.tracking.typing.of(expression);
  }

  Address value(Expr expression) {
    CType type = type(expression);
    Optional<Variable> variable =
        expression.form() == Form.ATOM ? scope.find(expression.symbol()) : Optional.empty();
    OptionalLong number = number(expression);
    if (number.isPresent()) {
      return memory.tracking.constant(
          number.getAsLong(),
          type.isAddress() && number.getAsLong() != 0
              ? memory.tracking.pointers.fixed()
              : Blocks.NONE,
          true);
    } else if (expression.form() == Form.ATOM && variable.isEmpty()) {
      return literal(expression);
    } else if (expression.form() == Form.POINTER_CAST) {
      return value(expression.operand(0));
    } else if (expression.is(Form.PREFIX, "&")) {
      Expr operand = expression.operand(0);
      return type(operand).sort() == CType.Sort.FUNCTION
          ? value(operand)
          : place(operand).asValue();
    } else if (type.sort() == CType.Sort.FUNCTION && expression.is(Form.PREFIX, "*")) {
      return value(expression.operand(0));
    } else if (!PointsTo.isPlace(expression)) {
      return computed(expression);
    } else if (type.sort() == CType.Sort.ARRAY) {
      return place(expression).asValue();
    }
    Address place = place(expression);
    Address loaded = memory.load(place, type);
    return type.sort() == CType.Sort.UNKNOWN && variable.isEmpty() && !isUndeclared(place)
        ? mixed(expression, List.of(place, loaded))
        : loaded;
  }

  private static boolean isUndeclared(Address place) {
    return place.base.blocks.isEmpty();
  }

  private Address literal(Expr atom) {
    Tracking tracking = memory.tracking;
    Optional<Callee> function = tracking.typing.function(atom);
    if (function.isPresent()) {
      return tracking.addressOf(function.get());
    } else if (tracking.typing.isForeign(atom)) {
      return memory.foreign();
    } else if (!tracking.typing.sources(atom).isEmpty()) {
      return mixed(atom, tracking.typing.sources(atom).stream().map(this::value).toList());
    }
    // A character, a size or a fraction may equal a number that is spelled otherwise.
    return tracking.constant(
        atom.symbol(),
        type(atom).isAddress() ? tracking.pointers.fixed() : Blocks.NONE,
        type(atom).sort() != CType.Sort.NUMBER);
  }

  /** A value that is made of others in a way that is not followed. */
  private Address mixed(Expr expression, List<Address> parts) {
    return memory.unknown(
        memory.tracking.pointers.targets(expression, scope),
        parts.stream().anyMatch(part -> memory.read().mayBeInside(part.base)));
  }

  private Address computed(Expr expression) {
    List<Expr> operands = expression.operands();
    boolean adds = expression.is(Form.BINARY, "+");
    if (adds || expression.is(Form.BINARY, "-")) {
      for (int i = 0; i < (adds ? 2 : 1); i++) {
        if (type(operands.get(i)).isAddress()
            && type(operands.get(1 - i)).sort() == CType.Sort.NUMBER) {
          Expr amount = operands.get(1 - i);
          return element(operands.get(i), adds ? amount : Expr.of(Form.PREFIX, "-", amount))
              .asValue();
        }
      }
    } else if (expression.form() == Form.CAST
        && memory.tracking.tracksNumbers
        && expression.symbol().matches("(unsigned )?(long ?)*(int)?")
        && type(operands.get(0)).name().equals("int")) {
      return value(operands.get(0));
    }
    Optional<Selector.Element> pure =
        memory.tracking.tracksNumbers
                && memory.tracking.pointers.targets(expression, scope).isEmpty()
            ? index("", expression)
            : Optional.empty();
    return pure.map(index -> memory.tracking.constant("", Blocks.NONE, false).then(index))
        .orElseGet(() -> mixed(expression, operands.stream().map(this::value).toList()));
  }

  /** The address of a place. */
  Address place(Expr place) {
    if (place.form() == Form.ATOM) {
      return scope
          .find(place.symbol())
          .map(memory.tracking::addressOf)
          .orElseGet(() -> literal(place));
    } else if (place.form() == Form.INDEX) {
      int pointer = type(place.operand(1)).isAddress() ? 1 : 0;
      return element(place.operand(pointer), place.operand(1 - pointer));
    } else if (place.form() != Form.MEMBER) {
      return place.is(Form.PREFIX, "*")
          ? value(place.operand(0))
          : mixed(place, List.of(value(place)));
    }
    CType owner = type(place.operand(1));
    String name = place.operand(1).symbol();
    Address whole = place.symbol().equals("->") ? value(place.operand(0)) : place(place.operand(0));
    return memory
        .cell(whole, owner.name())
        .then(
            new Selector.Field(
                type(place).name(),
                owner.sort() == CType.Sort.STRUCT ? new Member(owner.name(), name) : Member.ANY,
                name));
  }

  private Address element(Expr pointer, Expr amount) {
    Address start = value(pointer);
    String type = type(pointer).element();
    Optional<Selector.Element> index = index(type, amount);
    Selector last = start.last();
    if (index.isEmpty()
        || (last instanceof Selector.Field && !last.type().startsWith(type + "["))) {
      return index.filter(Selector.Element::isFirst).isPresent() ? start : memory.derived(start);
    }
    Address cell = memory.cell(start, type);
    if (!(cell.last() instanceof Selector.Element before) || index.get().isFirst()) {
      return cell;
    } else if (before.isFirst()) {
      return cell.parent().then(index.get());
    }
    return before.isConstant() && index.get().isConstant()
        ? cell.parent()
            .then(
                Selector.Element.at(
                    type, Long.parseLong(before.index()) + Long.parseLong(index.get().index())))
        : memory.derived(start);
  }

  /** An index that is a constant, or that can change only by an assignment to a variable's name. */
  private Optional<Selector.Element> index(String type, Expr amount) {
    OptionalLong number = number(amount);
    if (number.isPresent()) {
      return Optional.of(Selector.Element.at(type, number.getAsLong()));
    }
    Set<Variable> variables = new HashSet<>();
    for (Expr part : amount.parts().toList()) {
      if (PointsTo.isPlace(part) && number(part).isEmpty()) {
        Optional<Variable> variable =
            scope
                .find(part.symbol())
                .filter(
                    found ->
                        part.form() == Form.ATOM
                            && found.type().isPresent()
                            && !memory.tracking.untracked.contains(found.name()));
        if (variable.isEmpty()) {
          return Optional.empty();
        }
        variables.add(variable.get());
      }
    }
    return variables.isEmpty()
        ? Optional.empty()
        : Optional.of(new Selector.Element(type, amount.toString(), variables, 0));
  }

  OptionalLong number(Expr expression) {
    if (expression.is(Form.PREFIX, "-")) {
      return number(expression.operand(0)).stream().map(value -> -value).findFirst();
    } else if (expression.form() != Form.ATOM || expression.symbol().isEmpty()) {
      return OptionalLong.empty();
    } else if (!Character.isDigit(expression.symbol().charAt(0))) {
      return scope
          .find(expression.symbol())
          .map(Variable::constantValue)
          .orElse(OptionalLong.empty());
    }
    Matcher integer = INTEGER.matcher(expression.symbol());
    return integer.matches()
        ? OptionalLong.of(Long.decode(integer.group(1)))
        : OptionalLong.empty();
  }
}
