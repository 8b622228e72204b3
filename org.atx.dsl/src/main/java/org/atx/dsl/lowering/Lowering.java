package org.atx.dsl.lowering;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.atx.core.Budget;
import org.atx.core.c.Yarn;
import org.atx.core.decide.Decider;
import org.atx.core.domain.Domains;
import org.atx.core.domain.InputDomain;
import org.atx.core.domain.RegularOutput;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Word;
import org.atx.dsl.atx.Argument;
import org.atx.dsl.atx.Assertion;
import org.atx.dsl.atx.Call;
import org.atx.dsl.atx.EventDeclaration;
import org.atx.dsl.atx.Expression;
import org.atx.dsl.atx.TransducerDeclaration;
import org.atx.dsl.scoping.Imports;
import org.atx.dsl.scoping.Predefined;
import org.atx.dsl.scoping.Role;
import org.atx.dsl.scoping.Symbols;
import org.atx.dsl.syntax.AtxResource;
import org.atx.dsl.syntax.Refusal;
import org.eclipse.emf.ecore.EObject;

/**
 * Lowers the transducers that one file can name. Its methods throw a {@link Refusal} with the
 * errors that they find, or {@link Abandoned} on meeting one that is reported already.
 */
public final class Lowering {
  /** What can stand before the arrow in a transducer's heading. */
  public static final List<String> INPUT_DOMAINS = List.of("text", "events", "c");

  /** What can stand after it. */
  public static final List<String> OUTPUT_DOMAINS = List.of("text", "events", "c", "set");

  private final AtxResource file;
  private final Budget budget;
  private final Decider decider;
  private final Expansion expansion;
  private final Map<TransducerDeclaration, Lowered<?>> lowered = new HashMap<>();
  private final Map<TransducerDeclaration, Refusal> refused = new HashMap<>();

  /**
   * A lowering for a file without syntax errors.
   *
   * @param isFaulty tells the declarations whose names or forms are wrong
   */
  public Lowering(AtxResource file, Predicate<EObject> isFaulty, Budget budget) {
    this.file = file;
    this.budget = budget;
    this.decider = Decider.within(budget);
    int length =
        Imports.closure(file).stream().mapToInt(each -> each.source().text().length()).sum();
    expansion =
        new Expansion(
            isFaulty, length, Suppliers.memoize(() -> CLowering.alphabet(file)), this::expression);
  }

  /** The letters and operators that have been written out so far. */
  public long expandedSize() {
    return expansion.fileSize();
  }

  /** A transducer that is no template. */
  public Lowered<?> declared(TransducerDeclaration declaration) {
    expansion.requireSound(declaration);
    Refusal earlier = refused.get(declaration);
    if (earlier != null) {
      throw earlier;
    }
    Lowered<?> result = lowered.get(declaration);
    if (result == null) {
      try {
        result = instance(declaration, Environment.TOP);
      } catch (Refusal refusal) {
        refused.put(declaration, refusal);
        throw refusal;
      }
      lowered.put(declaration, result);
    }
    return result;
  }

  /** The transducer that a test or an assertion names. */
  public Lowered<?> called(Call call) {
    return expression(call, Environment.TOP);
  }

  private Lowered<?> expression(Expression expression, Environment environment) {
    Call call = (Call) ValueLowering.resolve(expression, environment).expression();
    expansion.startWord();
    return expansion.nested(call, () -> call(call, environment));
  }

  private Lowered<?> call(Call call, Environment environment) {
    if (call.getTarget() instanceof TransducerDeclaration target) {
      return expansion.call(
          call,
          environment,
          inner -> target.getParameters().isEmpty() ? declared(target) : instance(target, inner));
    }
    if (isIdentity(call)) {
      return Composition.identity(lettersAround(call, environment), expansion);
    }
    List<Lowered<?>> operands = new ArrayList<>();
    for (Argument argument : call.getArguments()) {
      if (Role.of(argument.getValue()) == Role.TRANSDUCER) {
        operands.add(expression(argument.getValue(), environment));
      }
    }
    return Predefined.of(call.getTarget()).orElseThrow() == Predefined.COMPOSE
        ? Composition.of(call, operands, budget.renewed())
        : new Derivation<>(call, environment, operands.get(0), budget.renewed()).apply(operands);
  }

  private static boolean isIdentity(Expression expression) {
    return ValueLowering.resolve(expression, Environment.TOP).expression() instanceof Call call
        && Predefined.of(call.getTarget()).equals(Optional.of(Predefined.IDENTITY));
  }

  /**
   * What an {@code identity} reads: what the stage before it emits, or else what the transducer
   * beside it reads, or else text.
   */
  private Alphabet lettersAround(Call identity, Environment environment) {
    List<Expression> row = List.of(identity);
    boolean stages = false;
    if (identity.eContainer() instanceof Assertion claim && claim.getOther() != null) {
      row = List.of(claim.getSubject(), claim.getOther());
    } else if (identity.eContainer().eContainer() instanceof Call operation) {
      row =
          operation.getArguments().stream()
              .map(Argument::getValue)
              .filter(value -> Role.of(value) == Role.TRANSDUCER)
              .toList();
      stages = Predefined.of(operation.getTarget()).equals(Optional.of(Predefined.COMPOSE));
    }
    for (int i = row.indexOf(identity) - 1; stages && i >= 0; i--) {
      if (!isIdentity(row.get(i))
          && expression(row.get(i), environment).transducer().outputs()
              instanceof RegularOutput emitted) {
        return emitted.alphabet();
      }
    }
    return row.stream()
        .filter(each -> !isIdentity(each))
        .findFirst()
        .map(each -> expression(each, environment).transducer().alphabet())
        .orElse(Alphabet.TEXT);
  }

  private Lowered<?> instance(TransducerDeclaration declaration, Environment environment) {
    if (declaration.getDerivation() != null) {
      return named(expression(declaration.getDerivation(), environment), declaration.getName());
    }
    InputDomain<Word> inputs =
        switch (declaration.getInput()) {
          case "text" -> Domains.textInput();
          case "c" -> Domains.input(expansion.operations().alphabet());
          default -> Domains.eventInput(events());
        };
    OutputSide<?> outputs =
        switch (declaration.getOutput()) {
          case "text" -> new OutputSide.Regular(Domains.textOutput(), Kind.STRING);
          case "events" -> new OutputSide.Regular(Domains.eventOutput(events()), Kind.EVENTS);
          case "c" -> new OutputSide.Regular(Domains.output(Yarn.ALPHABET), Kind.CODE);
          default -> new OutputSide.Sets(expansion);
        };
    return new BodyLowering<>(declaration, environment, expansion, decider, inputs, outputs)
        .lower();
  }

  private static <W> Lowered<W> named(Lowered<W> lowered, String name) {
    return lowered.with(lowered.transducer().named(name));
  }

  /** All transducers read the events of the whole file, so that any two can be compared. */
  private Alphabet events() {
    List<EventDeclaration> events = Symbols.of(file).events();
    events.forEach(expansion::requireSound);
    return new Alphabet(events.stream().map(Events::type).toList());
  }
}
