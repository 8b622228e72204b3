package org.atx.analysis.execution;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.atx.analysis.formula.IntTerm;
import org.atx.analysis.formula.IntTerms;
import org.atx.analysis.graph.CType;
import org.atx.analysis.graph.Callee;
import org.atx.analysis.graph.DataType;
import org.atx.analysis.graph.DataType.Integral;
import org.atx.analysis.graph.ExactTypes;
import org.atx.analysis.graph.Routine;
import org.atx.analysis.graph.Variable;
import org.atx.core.c.Expr;
import org.atx.core.c.Expr.Form;

/**
 * Evaluates expressions without effects. Their types follow from those of variables and casts by
 * C's rules, so emitted code and predicates are read as the program is.
 *
 * @param unbounded whether each integer is widened so that nothing wraps around
 * @param defined hears of each condition under which C defines the result
 */
record CExpressions(
    ProgramModel model,
    SymbolicState state,
    Function<String, Optional<Variable>> names,
    boolean unbounded,
    Consumer<IntTerm> defined) {

  private IntTerms terms() {
    return model.terms();
  }

  private CArithmetic arithmetic() {
    return new CArithmetic(model.conversions, defined);
  }

  Operand value(Expr expression) {
    Operand value = compute(expression);
    if (value.type() instanceof Integral) {
      // A cast to a pointer around a whole operand has been dropped, and has left only this mark.
      return model.typing.of(expression).equals(CType.POINTER)
              && !model.typing.isForeign(expression)
          ? model.conversions.convert(value, model.anyPointer)
          : unbounded ? new Operand(Integral.UNBOUNDED, value.term()) : value;
    }
    return value;
  }

  private Operand compute(Expr expression) {
    List<Expr> operands = expression.operands();
    return switch (expression.form()) {
      case ATOM -> constant(expression).orElseGet(() -> state.load(place(expression)));
      case MEMBER, INDEX -> load(place(expression));
      case PREFIX ->
          switch (expression.symbol()) {
            case "*" -> load(place(expression));
            case "&" -> {
              Operand place = place(operands.get(0));
              yield new Operand(model.platform().pointerTo(place.type()), place.term());
            }
            default -> arithmetic().unary(expression.symbol(), value(operands.get(0)));
          };
      case CAST, POINTER_CAST -> cast(value(operands.get(0)), castType(expression));
      case BINARY ->
          arithmetic().binary(value(operands.get(0)), expression.symbol(), value(operands.get(1)));
      case CONDITIONAL ->
          arithmetic()
              .choice(value(operands.get(0)), value(operands.get(1)), value(operands.get(2)));
      case CALL, POSTFIX -> model.conversions.any(DataType.UNKNOWN);
    };
  }

  private Operand cast(Operand value, DataType type) {
    return unbounded && value.type().isScalar() && type.isScalar()
        ? new Operand(type, value.term())
        : model.conversions.convert(value, type);
  }

  DataType castType(Expr cast) {
    return model
        .types()
        .of(cast)
        .map(ExactTypes.Known::type)
        .orElseGet(() -> model.platform().named(cast.symbol()));
  }

  private Optional<Operand> constant(Expr atom) {
    String text = atom.symbol();
    if (unbounded && text.matches("0|[1-9]\\d*")) {
      return Optional.of(new Operand(Integral.UNBOUNDED, terms().of(new BigInteger(text))));
    }
    return model
        .types()
        .of(atom)
        .or(() -> CLiterals.number(text, model.platform()))
        .map(model.conversions::of)
        .or(
            () ->
                names
                    .apply(text)
                    .filter(name -> name.constantValue().isPresent() && function(atom).isEmpty())
                    .map(
                        name ->
                            new Operand(
                                Integral.INT, terms().of(name.constantValue().getAsLong()))));
  }

  /** A predicate has only the name of a function. */
  private Optional<Callee> function(Expr atom) {
    return unbounded && names.apply(atom.symbol()).isEmpty()
        ? model.types().functions().stream()
            .filter(function -> function.name().equals(atom.symbol()))
            .findFirst()
        : model.typing.function(atom);
  }

  private Operand load(Operand place) {
    if (!(place.type() instanceof DataType.Array) && !place.type().equals(DataType.FUNCTION)) {
      requireValid(place);
    }
    return state.load(place);
  }

  /** Notes that a place must lie within a block. */
  void requireValid(Operand place) {
    defined.accept(isValid(place.term(), terms().of(Math.max(1, place.type().size()))));
  }

  /** Whether some bytes lie within a block, as far as a symbolic state can tell. */
  IntTerm isValid(IntTerm pointer, IntTerm length) {
    IntTerms terms = terms();
    Optional<IntTerm> block = Addresses.block(pointer).map(terms::of);
    if (block.isEmpty() || block.get().isZero()) {
      return terms.less(terms.of(Addresses.REACH), pointer);
    }
    Optional<Object> owner = model.addresses().owner(pointer);
    if (owner.orElse(this) instanceof Variable variable && model.isHidden(variable)) {
      return terms.of(true);
    }
    IntTerm size =
        owner
            .map(
                own ->
                    terms.of(
                        own instanceof Variable variable
                            ? model.typeOf(variable).size()
                            : own instanceof ProgramModel.Text text ? text.bytes().size() : 0))
            .orElseGet(
                () ->
                    block.get().constant().compareTo(Addresses.HEAP) > 0
                            && state.get(model.lastBlock).isConstant()
                        ? state.sizeOf(block.get())
                        : terms.of(0));
    return terms.and(
        terms.atMost(block.get(), pointer),
        terms.atMost(terms.plus(pointer, length), terms.plus(block.get(), size)));
  }

  /** The type and the address of what an expression names. */
  Operand place(Expr place) {
    if (place.form() == Form.ATOM) {
      if (model.types().isWeak(place.symbol())) {
        return model.conversions.any(DataType.UNKNOWN);
      }
      return function(place)
          .map(function -> new Operand(DataType.FUNCTION, model.addresses().of(function)))
          .or(() -> names.apply(place.symbol()).map(this::place))
          .or(() -> CLiterals.string(place.symbol()).map(this::text))
          .orElseGet(() -> new Operand(DataType.UNKNOWN, model.addresses().of(DataType.UNKNOWN)));
    } else if (place.form() == Form.INDEX) {
      return target(arithmetic().binary(value(place.operand(0)), "+", value(place.operand(1))));
    } else if (place.is(Form.PREFIX, "*")) {
      return target(value(place.operand(0)));
    } else if (place.form() != Form.MEMBER) {
      return model.conversions.any(DataType.UNKNOWN);
    }
    Operand whole =
        place.symbol().equals("->") ? target(value(place.operand(0))) : place(place.operand(0));
    return (whole.type() instanceof DataType.Struct struct
            ? struct.member(place.operand(1).symbol())
            : Optional.<DataType.Field>empty())
        .map(field -> new Operand(field.type(), terms().plus(whole.term(), field.offset())))
        .orElseGet(
            () ->
                new Operand(
                    DataType.UNKNOWN,
                    terms()
                        .plus(
                            whole.term(),
                            model.conversions.anyBetween(
                                BigInteger.ZERO, model.platform().word(false).most()))));
  }

  /** Each call in a recursion has its variables at other addresses. */
  Operand place(Variable variable) {
    return new Operand(
        model.typeOf(variable),
        variable.owner().filter(Routine::isRecursive).isPresent() && !model.isHidden(variable)
            ? model.conversions.anyBetween(Addresses.STRIDE, IntTerms.HUGE)
            : model.addresses().of(variable));
  }

  private Operand text(List<Integer> bytes) {
    return new Operand(
        new DataType.Array(model.platform().plainChar(), bytes.size()),
        model.addresses().of(new ProgramModel.Text(bytes)));
  }

  private Operand target(Operand pointer) {
    return pointer.type() instanceof DataType.Pointer own
        ? new Operand(own.target().get(), pointer.term())
        : model.conversions.any(DataType.UNKNOWN);
  }
}
