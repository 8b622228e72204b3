package org.atx.analysis.predicate;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.atx.analysis.execution.Addresses;
import org.atx.analysis.execution.EmittedAssignment;
import org.atx.analysis.execution.Meaning;
import org.atx.analysis.execution.ProgramModel;
import org.atx.analysis.formula.IntTerm;
import org.atx.analysis.formula.IntTerms;
import org.atx.analysis.graph.Callee;
import org.atx.analysis.graph.DataType;
import org.atx.analysis.graph.DataType.Integral;
import org.atx.analysis.graph.Routine;
import org.atx.analysis.graph.Scope;
import org.atx.analysis.graph.Variable;
import org.atx.core.c.Expr;
import org.atx.core.c.Expr.Form;

/**
 * Writes predicates as C, and reads them. In a predicate no integer wraps around, a pointer that is
 * cast to {@code long} counts bytes, and {@code f::x} is the variable {@code x} of the function
 * {@code f}.
 */
final class PredicateText {
  /** The parser knows no {@code ::}. */
  private static final String QUALIFIER = "__atx_of_";

  /** An expression with its type. */
  private record Named(Expr text, DataType type) {}

  /** A term has a part that C cannot name. */
  private static final class Nameless extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private final ProgramModel model;
  private final IntTerms terms;
  private final Map<Variable, String> fullNames = new HashMap<>();
  private final Map<String, Variable> variables = new HashMap<>();

  PredicateText(ProgramModel model) {
    this.model = model;
    this.terms = model.terms();
    Map<String, Integer> uses = new HashMap<>();
    for (Variable variable : model.types().variables()) {
      String name =
          Stream.of(variable.owner().map(Routine::name).orElse("static"), variable.name())
              .map(part -> part.matches("\\w+") ? part : "unnamed")
              .collect(Collectors.joining("::"));
      int count = uses.merge(name, 1, Integer::sum);
      fullNames.put(variable, count == 1 ? name : name + "::" + count);
      variables.put(
          Objects.requireNonNull(fullNames.get(variable)).replace("::", QUALIFIER), variable);
    }
  }

  /** The condition that a text stands for at a place, if it is one. */
  Optional<IntTerm> read(String text, Scope scope) {
    return EmittedAssignment.pure(text.replace("::", QUALIFIER))
        .map(
            condition ->
                model.condition(
                    condition,
                    name ->
                        model
                            .find(name, scope)
                            .or(() -> Optional.ofNullable(variables.get(name)))));
  }

  /** The text of an atom, if all of it has names. */
  Optional<String> write(IntTerm atom, Scope scope) {
    try {
      return Optional.of(new Printing(scope).comparison(atom).toString());
    } catch (Nameless e) {
      return Optional.empty();
    }
  }

  /** Writes terms with the names of one scope. */
  private final class Printing {
    private final Scope scope;

    Printing(Scope scope) {
      this.scope = scope;
    }

    Expr comparison(IntTerm atom) {
      IntTerm difference = atom.operand(0);
      Map<IntTerm, BigInteger> positive = new HashMap<>(difference.summands());
      positive.values().removeIf(factor -> factor.signum() < 0);
      IntTerm left = terms.sum(BigInteger.ZERO, positive);
      IntTerm right = terms.minus(left, difference);
      if (atom.op() == IntTerm.Op.IS_ZERO) {
        Expr first = number(left);
        Expr second = number(right);
        return first.form() == Form.CAST && (second.form() == Form.CAST || right.isZero())
            ? Expr.binary(first.operand(0), "==", right.isZero() ? second : second.operand(0))
            : Expr.binary(first, "==", second);
      }
      return right.offset().equals(BigInteger.ONE.negate())
          ? Expr.binary(number(left), "<", number(terms.plus(right, 1)))
          : Expr.binary(number(left), "<=", number(right));
    }

    private Expr number(IntTerm term) {
      List<Map.Entry<Expr, BigInteger>> parts = new ArrayList<>();
      term.summands().forEach((summand, factor) -> parts.add(Map.entry(summand(summand), factor)));
      BigInteger constant = term.offset();
      Optional<Object> owner = model.addresses().owner(terms.of(constant.abs()));
      if (owner.orElse(this) instanceof Variable || owner.orElse(this) instanceof Callee) {
        Expr name =
            owner.orElseThrow() instanceof Variable variable
                ? name(variable)
                : Expr.atom(((Callee) owner.orElseThrow()).name());
        parts.add(
            Map.entry(
                bytes(Expr.of(Form.PREFIX, "&", name)), BigInteger.valueOf(constant.signum())));
        constant = constant.subtract(Addresses.nearestBlock(constant));
      }
      parts.sort(Comparator.comparing(part -> -part.getValue().signum()));
      Expr sum = Expr.ABSENT;
      for (Map.Entry<Expr, BigInteger> part : parts) {
        BigInteger factor = part.getValue().abs();
        sum =
            add(
                sum,
                part.getValue().signum(),
                factor.equals(BigInteger.ONE)
                    ? part.getKey()
                    : Expr.binary(Expr.atom(factor.toString()), "*", part.getKey()));
      }
      return constant.signum() == 0 && !parts.isEmpty()
          ? sum
          : add(sum, constant.signum(), Expr.atom(constant.abs().toString()));
    }

    private static Expr add(Expr sum, int sign, Expr more) {
      if (sum.equals(Expr.ABSENT)) {
        return sign < 0 ? Expr.of(Form.PREFIX, "-", more) : more;
      }
      return Expr.binary(sum, sign < 0 ? "-" : "+", more);
    }

    private static Expr bytes(Expr pointer) {
      return Expr.of(Form.CAST, "long", pointer);
    }

    private Expr summand(IntTerm term) {
      if (term.op() == IntTerm.Op.QUOTIENT) {
        BigInteger divisor = term.constant();
        boolean shifts = divisor.bitCount() == 1;
        return Expr.binary(
            number(term.operand(0)),
            shifts ? ">>" : "/",
            Expr.atom(shifts ? Integer.toString(divisor.getLowestSetBit()) : divisor.toString()));
      }
      Named named = symbol(term);
      return named.type instanceof Integral ? named.text : bytes(named.text);
    }

    private Expr name(Variable variable) {
      return Expr.atom(
          variable.name().matches("\\w+")
                  && model.find(variable.name(), scope).equals(Optional.of(variable))
              ? variable.name()
              : Optional.ofNullable(fullNames.get(variable)).orElseThrow(Nameless::new));
    }

    private Named symbol(IntTerm symbol) {
      if (symbol.name() instanceof Meaning.Register register) {
        return new Named(name(register.variable()), model.typeOf(register.variable()));
      } else if (symbol.name() instanceof Meaning.Cell cell) {
        IntTerm address = symbol.operand(0);
        return path(address, cell.type())
            .orElseGet(
                () ->
                    new Named(
                        Expr.of(
                            Form.PREFIX,
                            "*",
                            Expr.of(
                                Form.POINTER_CAST,
                                (cell.type() instanceof Integral ? cell.type() : "void *") + " *",
                                number(address))),
                        cell.type()));
      }
      throw new Nameless();
    }

    /** The members and elements that lead to a scalar, from a variable or a pointer. */
    private Optional<Named> path(IntTerm address, DataType wanted) {
      if (model.addresses().owner(address).orElse(this) instanceof Variable variable) {
        return part(
            new Named(name(variable), model.typeOf(variable)),
            terms.minus(address, model.addresses().of(variable)),
            wanted);
      }
      for (IntTerm summand : address.summands().keySet()) {
        Named pointer = summand.op() == IntTerm.Op.SYMBOL ? symbol(summand) : null;
        if (pointer != null && pointer.type instanceof DataType.Pointer own) {
          return part(
              new Named(pointer.text, new DataType.Array(own.target().get(), Long.MIN_VALUE)),
              terms.minus(address, summand),
              wanted);
        }
      }
      return Optional.empty();
    }

    private Optional<Named> part(Named whole, IntTerm offset, DataType wanted) {
      if (whole.type instanceof DataType.Array array && array.element().size() > 0) {
        BigInteger size = BigInteger.valueOf(array.element().size());
        Map<IntTerm, BigInteger> steps = new HashMap<>(offset.summands());
        steps.values().removeIf(factor -> factor.mod(size).signum() != 0);
        steps.replaceAll((summand, factor) -> factor.divide(size));
        IntTerm index = terms.sum(IntTerms.floor(offset.offset(), size), steps);
        Expr element =
            index.isZero() && array.length() == Long.MIN_VALUE
                ? Expr.of(Form.PREFIX, "*", whole.text)
                : Expr.of(Form.INDEX, "", whole.text, number(index));
        return part(
            new Named(element, array.element()),
            terms.minus(offset, terms.times(index, size)),
            wanted);
      } else if (whole.type instanceof DataType.Struct struct) {
        long at = offset.offset().longValue();
        return struct.fields().stream()
            .filter(field -> field.offset() <= at && at < field.offset() + field.type().size())
            .flatMap(
                field ->
                    part(
                        new Named(member(whole.text, field.name()), field.type()),
                        terms.plus(offset, -field.offset()),
                        wanted)
                        .stream())
            .findFirst();
      }
      boolean fits =
          wanted instanceof Integral
              ? whole.type.equals(wanted)
              : whole.type instanceof DataType.Pointer;
      return Optional.of(whole).filter(own -> fits && offset.isZero());
    }

    private static Expr member(Expr whole, String name) {
      if (name.isEmpty()) {
        return whole;
      }
      return whole.is(Form.PREFIX, "*")
          ? Expr.of(Form.MEMBER, "->", whole.operand(0), Expr.atom(name))
          : Expr.of(Form.MEMBER, ".", whole, Expr.atom(name));
    }
  }
}
