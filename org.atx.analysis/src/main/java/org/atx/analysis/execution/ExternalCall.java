package org.atx.analysis.execution;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.atx.analysis.formula.IntTerm;
import org.atx.analysis.formula.IntTerms;
import org.atx.analysis.graph.Callee;
import org.atx.analysis.graph.DataType;
import org.atx.analysis.graph.DataType.Integral;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.graph.Link;
import org.atx.analysis.graph.Variable;
import org.atx.analysis.pointer.CLibrary;
import org.atx.core.c.Expr;

/** Executes a call of a function without a body, by what {@link CLibrary} knows of it. */
final class ExternalCall {
  /** A witness counts on no larger allocation to succeed. */
  private static final long LARGEST_ALLOCATION = 1 << 24;

  private static final Pattern COUNTING_FORMAT = Pattern.compile("(?s)\".*%[hljzt]*n.*");

  private final Execution execution;
  private final ProgramModel model;
  private final IntTerms terms;
  private final SymbolicState state;
  private final Edge edge;
  private final boolean last;
  private final CExpressions values;
  private final Optional<Callee> function;
  private final String name;
  private final List<Operand> arguments;
  private final DataType type;

  /** The {@code last} call of a witness may be the fault. */
  ExternalCall(Execution execution, SymbolicState state, Edge edge, boolean last) {
    this.execution = execution;
    this.model = execution.model;
    this.terms = model.terms();
    this.state = state;
    this.edge = edge;
    this.last = last;
    this.values = execution.values(state, edge.scope());
    Expr call = edge.operation().value();
    this.function = model.typing.function(call.operand(0));
    this.name = call.operand(0).symbol().replace("__builtin_", "");
    this.arguments = call.operands().stream().skip(1).map(values::value).toList();
    this.type = function.map(model.types()::resultOf).orElse(DataType.UNKNOWN);
  }

  /** Does all that the call does, and gives its value. */
  Operand result() {
    CLibrary role = CLibrary.of(edge);
    execution.require(state, terms.of(!edge.isSilent()));
    if (role == CLibrary.ASSUMES && !arguments.isEmpty()) {
      execution.assume(state, model.conversions.truth(arguments.get(0)));
    } else if (execution.isForWitness() && function.filter(Execution::isStub).isPresent()) {
      return input();
    } else if (role != CLibrary.CHOOSES) {
      return known().orElseGet(() -> unknown(role));
    }
    return model.conversions.any(type);
  }

  /** A harness returns a number, or else null or a new block. */
  private Operand input() {
    if (type instanceof DataType.Pointer) {
      IntTerm present = terms.truth(execution.input(function, Integral.BOOL));
      IntTerm block = state.allocate();
      state.setSize(block, terms.of(Harness.BLOCK_BYTES));
      return new Operand(type, terms.choice(present, block, terms.of(0)));
    }
    execution.require(state, terms.of(Harness.spelling(type).isPresent()));
    return type instanceof Integral
        ? new Operand(type, execution.input(function, type))
        : model.conversions.any(type);
  }

  private IntTerm pointer(int index) {
    return model.conversions.convert(arguments.get(index), model.anyPointer).term();
  }

  private IntTerm size(int index) {
    return model.conversions.convert(arguments.get(index), model.platform().word(false)).term();
  }

  /** The functions whose whole effect a formula can say. */
  private Optional<Operand> known() {
    switch (edge.link() instanceof Link.External ? name + "/" + arguments.size() : "") {
      case "expect/2" -> {
        return Optional.of(
            model.conversions.convert(arguments.get(0), model.platform().named("long")));
      }
      case "malloc/1", "alloca/1" -> {
        return Optional.of(allocate(size(0), block -> {}));
      }
      case "calloc/2" -> {
        IntTerm bytes =
            new CArithmetic(model.conversions, defined -> {})
                .binary(
                    new Operand(Integral.UNBOUNDED, size(0)),
                    "*",
                    new Operand(Integral.UNBOUNDED, size(1)))
                .term();
        return Optional.of(
            allocate(
                bytes, block -> state.setBytes(block, terms.of(0), terms.of(Addresses.REACH))));
      }
      case "free/1" -> {
        if (execution.isForWitness() && !last) {
          IntTerm block = pointer(0);
          IntTerm allocated =
              terms.and(
                  terms.less(terms.of(Addresses.HEAP), block),
                  terms.less(terms.of(0), state.sizeOf(block)));
          execution.require(state, terms.choice(terms.truth(block), allocated, terms.of(true)));
          state.setSize(block, terms.of(0));
        }
        return Optional.of(model.conversions.any(type));
      }
      case "memcpy/3", "memmove/3" -> {
        requireValid(0);
        requireValid(1);
        state.copyBytes(pointer(0), pointer(1), size(2), values.state());
        return Optional.of(new Operand(model.anyPointer, pointer(0)));
      }
      case "memset/3" -> {
        requireValid(0);
        state.setBytes(
            pointer(0), model.conversions.convert(arguments.get(1), Integral.BYTE).term(), size(2));
        return Optional.of(new Operand(model.anyPointer, pointer(0)));
      }
      default -> {
        return Optional.empty();
      }
    }
  }

  private void requireValid(int index) {
    if (execution.isForWitness() && !last) {
      execution.require(state, values.isValid(pointer(index), size(2)));
    }
  }

  private Operand allocate(IntTerm size, Consumer<IntTerm> contents) {
    IntTerm block = state.allocate();
    contents.accept(block);
    if (execution.isForWitness()) {
      execution.require(
          state, terms.between(BigInteger.ONE, size, BigInteger.valueOf(LARGEST_ALLOCATION)));
      state.setSize(block, size);
    }
    boolean succeeds = execution.isForWitness() || name.equals("alloca");
    return new Operand(
        model.anyPointer, succeeds ? block : terms.choice(terms.newFlag(), block, terms.of(0)));
  }

  /** Forgets all that the function may change. */
  private Operand unknown(CLibrary role) {
    List<Operand> written =
        switch (role) {
          case COPIES, COMPARES, REALLOCATES -> arguments.stream().limit(1).toList();
          case FILLS ->
              arguments.stream().limit(name.matches("st[rp].*|v?sn?printf") ? 1 : 2).toList();
          case PARSES -> arguments.stream().skip(1).limit(1).toList();
          case SCANS, RECEIVES, OPENS -> arguments;
          case READS -> name.startsWith("pthread_") || countsLetters() ? arguments : List.of();
          default -> List.of();
        };
    for (Operand argument : written) {
      if (!(argument.type() instanceof Integral)) {
        state.forgetBlock(model.conversions.convert(argument, model.anyPointer).term());
      }
    }
    boolean system = edge.link() instanceof Link.External call && call.system();
    state.forget(
        role == CLibrary.OTHER ? address -> model.hasEscaped(address, system) : model::isOfLibrary);
    if (role == CLibrary.OTHER && !system) {
      execution.forgetStatics(state, Variable::isExported);
    }
    if (execution.isForWitness() && !last) {
      requireHarmless(role);
    }
    return name.matches("strn?dup") && execution.isForWitness()
        ? allocate(terms.of(1), block -> {})
        : model.conversions.any(type);
  }

  /** A witness gives a function of the library no pointer on which it might crash. */
  private void requireHarmless(CLibrary role) {
    execution.require(state, terms.of(role != CLibrary.OTHER || arguments.isEmpty()));
    for (int i = 0; i < arguments.size(); i++) {
      Operand argument = arguments.get(i);
      boolean stream = edge.operation().value().operand(i + 1).symbol().matches("std(in|out|err)");
      boolean optional = argument.term().isZero() && name.matches("time|fflush|realloc");
      if (argument.type() instanceof DataType.Pointer && !stream && !optional) {
        execution.require(state, values.isValid(argument.term(), terms.of(1)));
      }
    }
  }

  private boolean countsLetters() {
    return name.contains("printf")
        && edge.operation().value().operands().stream()
            .anyMatch(argument -> COUNTING_FORMAT.matcher(argument.symbol()).matches());
  }
}
