package org.atx.dsl.ide.reading;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.atx.core.Budget;
import org.atx.core.decide.Decider;
import org.atx.core.decide.Nondeterminism;
import org.atx.core.decide.Verdict;
import org.atx.core.domain.OutputDomain;
import org.atx.core.tooling.Wording;
import org.atx.core.transducer.Closure;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.atx.dsl.atx.Argument;
import org.atx.dsl.atx.Call;
import org.atx.dsl.atx.Capture;
import org.atx.dsl.atx.ControlState;
import org.atx.dsl.atx.Declaration;
import org.atx.dsl.atx.EventDeclaration;
import org.atx.dsl.atx.Field;
import org.atx.dsl.atx.Parameter;
import org.atx.dsl.atx.TransducerDeclaration;
import org.atx.dsl.diagnostic.Explanations;
import org.atx.dsl.diagnostic.SourceRange;
import org.atx.dsl.ide.Document;
import org.atx.dsl.ide.Unavailable;
import org.atx.dsl.validation.Budgets;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;

/** Explains the name under the pointer. */
public final class Hovers {
  /**
   * An explanation. All of it is plain text.
   *
   * @param heading in the language's syntax
   * @param facts what atx has worked out, one sentence each
   */
  public record Explanation(
      SourceRange range, String heading, String documentation, List<String> facts) {}

  private Hovers() {}

  public static Optional<Explanation> at(Document document, int offset) {
    return Occurrences.at(document, offset)
        .map(
            name ->
                name.kind() == NameKind.PARAMETER
                    ? parameter(name)
                    : new Explanation(
                        name.range(),
                        Headings.of(name.target()),
                        Headings.documentation(name.target(), document),
                        Unavailable.orEmpty(() -> facts(document, name.target()))
                            .orElse(List.of())));
  }

  private static Explanation parameter(Occurrence name) {
    EObject parent = name.target().eContainer();
    String heading = "$" + name.bare().text();
    String fact =
        "It is first mentioned on line %d.".formatted(name.definition().orElseThrow().line());
    if (name.target() instanceof Parameter && parent instanceof Declaration owner) {
      fact =
          "It is a %s of %s."
              .formatted(
                  owner.getParameters().contains(name.target()) ? "parameter" : "key",
                  owner.getName());
    } else if (name.target() instanceof Parameter && parent instanceof ControlState state) {
      fact = "It is a parameter of the state %s.".formatted(state.getName());
    } else if (parent instanceof Capture capture && capture.getVariable() == name.target()) {
      fact = "It holds what %s matched.".formatted(Headings.written(capture.getOperand()));
    } else if (parent instanceof Argument argument
        && argument.eContainer() instanceof Call call
        && call.getTarget() instanceof EventDeclaration event) {
      int index =
          argument.getField() != null
              ? event.getFields().indexOf(argument.getField())
              : call.getArguments().indexOf(argument);
      if (index >= 0 && index < event.getFields().size()) {
        Field field = event.getFields().get(index);
        heading += ": " + Headings.detail(field);
        fact = "It holds the field %s of %s.".formatted(field.getName(), event.getName());
      }
    }
    return new Explanation(name.range(), heading, "", List.of(fact));
  }

  private static List<String> facts(Document document, EObject target) {
    TransducerDeclaration owner =
        EcoreUtil2.getContainerOfType(target, TransducerDeclaration.class);
    if (owner == null || !owner.getParameters().isEmpty()) {
      return List.of();
    }
    Transducer<?> transducer = document.analysis().lowered(owner).transducer();
    Budget budget = document.budget().times(Budgets.UNASKED_SHARE);
    if (target instanceof ControlState state) {
      return transducer
          .state(state.getName())
          .map(found -> facts(transducer, found, budget))
          .orElse(List.of());
    }
    return target == owner ? facts(transducer, budget) : List.of();
  }

  private static <W> List<String> facts(Transducer<W> transducer, Budget budget) {
    Verdict<Nondeterminism<W>> verdict = Decider.within(budget).determinism(transducer);
    String determinism =
        verdict instanceof Verdict.Unknown<?> unknown
            ? "unknown, because " + unknown.reason()
            : verdict.counterexample().map(found -> "no; " + Explanations.of(found)).orElse("yes");
    OptionalInt lookahead = transducer.lookahead();
    return List.of(
        "Deterministic: " + determinism,
        "Lookahead: "
            + (lookahead.isPresent() ? Wording.count(lookahead.getAsInt(), "letter") : "unbounded"),
        "Size: "
            + Wording.count(transducer.states().size(), "state")
            + ", "
            + Wording.count(transducer.transitions().size(), "transition"));
  }

  private static <W> List<String> facts(Transducer<W> transducer, State state, Budget budget) {
    OutputDomain<W> outputs = transducer.outputs();
    List<String> facts = new ArrayList<>();
    if (!state.parameters().isEmpty()) {
      facts.add("Remembers: " + state.signature());
    }
    if (!transducer.entryOutput(state).equals(outputs.empty())) {
      facts.add("Emits on entry: " + Explanations.output(outputs, transducer.entryOutput(state)));
    }
    Closure.regular(transducer, budget)
        .of(state)
        .forEach(
            (reached, output) ->
                facts.add(
                    "Closure: %s, with the output %s"
                        .formatted(
                            reached.name(),
                            Explanations.output(outputs, outputs.simplify(output)))));
    return facts;
  }
}
