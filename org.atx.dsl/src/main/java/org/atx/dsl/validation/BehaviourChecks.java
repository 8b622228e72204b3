package org.atx.dsl.validation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.atx.core.Budget;
import org.atx.core.term.Syntax;
import org.atx.core.tooling.Reachability;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.atx.dsl.atx.Assertion;
import org.atx.dsl.atx.ControlState;
import org.atx.dsl.atx.Specification;
import org.atx.dsl.atx.TransducerDeclaration;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.diagnostic.Diagnostic;
import org.atx.dsl.diagnostic.SourceRange;
import org.atx.dsl.scoping.Elements;
import org.atx.dsl.syntax.Ranges;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;

/**
 * Warns of what the transducers of a file do. Results of operations are left alone, since their
 * states are nobody's writing. Instances of templates are checked for what arguments can spoil.
 */
final class BehaviourChecks {
  /** Comparing all pairs would take quadratic time in a generated file. */
  private static final int MOST_NEIGHBOURS = 100;

  private final Specification specification;
  private final Findings findings;
  private final Budget budget;
  private final CheckCache cache;
  private final Twins twins;

  BehaviourChecks(Specification specification, Findings findings, Budget budget, CheckCache cache) {
    this.specification = specification;
    this.findings = findings;
    this.budget = budget.times(Budgets.UNASKED_SHARE);
    this.cache = cache;
    twins = new Twins(this.budget, cache);
  }

  /** A clean transducer is only compared with the others. */
  void check(Map<TransducerDeclaration, Transducer<?>> transducers, Set<EObject> clean) {
    Map<TransducerDeclaration, Transducer<?>> written = new LinkedHashMap<>();
    transducers.forEach(
        (declaration, transducer) ->
            body(declaration)
                .ifPresent(
                    body -> {
                      if (!clean.contains(declaration)) {
                        check(declaration, body, transducer);
                      }
                      if (!Findings.allows(declaration, Code.EQUIVALENT_TRANSDUCERS)) {
                        findTwin(declaration, transducer, written);
                        written.put(declaration, transducer);
                      }
                    }));
  }

  /** The declaration that holds the states: this one, or the template that it is an instance of. */
  private static Optional<TransducerDeclaration> body(TransducerDeclaration declaration) {
    if (declaration.getDerivation() == null) {
      return Optional.of(declaration);
    }
    return declaration.getDerivation().getTarget() instanceof TransducerDeclaration target
            && !target.getParameters().isEmpty()
        ? body(target)
        : Optional.empty();
  }

  private <W> void check(
      TransducerDeclaration declaration, TransducerDeclaration body, Transducer<W> transducer) {
    TransducerChecks<W> checks =
        new TransducerChecks<>(transducer, Budgets.sized(budget, transducer));
    Shape shape = Shape.of(transducer);
    List<Finding> found =
        new ArrayList<>(cache.get(List.of(Code.EPSILON_LOOP, shape), checks::loops));
    if (!Findings.allows(declaration, Code.NONDETERMINISTIC)
        && !Findings.allows(body, Code.NONDETERMINISTIC)) {
      Set<String> names =
          body.getStates().stream()
              .filter(state -> Findings.allows(state, Code.NONDETERMINISTIC))
              .map(ControlState::getName)
              .collect(Collectors.toSet());
      Set<State> tolerated =
          transducer.states().stream()
              .filter(state -> names.contains(state.name()))
              .collect(Collectors.toSet());
      found.addAll(
          cache.get(
              List.of(Code.NONDETERMINISTIC, shape, names), () -> checks.determinism(tolerated)));
    }
    if (body == declaration) {
      found.addAll(cache.get(List.of(Code.DEAD_TRANSITION, shape), checks::usage));
      found.addAll(
          cache.get(
              List.of(KeyChecks.class, shape),
              () -> new KeyChecks<>(transducer, budget).findings()));
      if (!Findings.allows(declaration, Code.EQUIVALENT_STATES)) {
        found.addAll(cache.get(List.of(Code.EQUIVALENT_STATES, shape), checks::equivalentStates));
      }
    }
    SourceRange whole = Ranges.of(declaration);
    for (Finding finding : found) {
      EObject part =
          finding.part().rangeIn(transducer).map(range -> elementAt(body, range)).orElse(body);
      if (!Findings.isSilenced(part, finding.code())) {
        findings.add(
            declaration, finding.located(transducer, whole::contains, Ranges.ofName(declaration)));
      }
    }
  }

  private static EObject elementAt(TransducerDeclaration body, SourceRange range) {
    return NodeModelUtils.findActualSemanticObjectFor(
        NodeModelUtils.findLeafNodeAtOffset(NodeModelUtils.getNode(body), range.start()));
  }

  private void findTwin(
      TransducerDeclaration declaration,
      Transducer<?> transducer,
      Map<TransducerDeclaration, Transducer<?>> earlier) {
    for (var entry :
        earlier.entrySet().stream().skip(Math.max(0, earlier.size() - MOST_NEIGHBOURS)).toList()) {
      TransducerDeclaration twin = entry.getKey();
      if (twins.areEquivalent(entry.getValue(), transducer)
          && !areAssertedAlike(twin, declaration)) {
        String message =
            "%1$s is equivalent to %2$s; if that is meant, say so with: assert %1$s equiv %2$s"
                .formatted(Syntax.name(declaration.getName()), Syntax.name(twin.getName()));
        findings.add(
            declaration,
            Diagnostic.of(Code.EQUIVALENT_TRANSDUCERS, Ranges.ofName(declaration), message)
                .withNote(Ranges.ofName(twin), "it does the same as this"));
        return;
      }
    }
  }

  /** Whether a chain of assertions leads from one transducer to the other. */
  private boolean areAssertedAlike(TransducerDeclaration one, TransducerDeclaration other) {
    List<List<TransducerDeclaration>> mentions =
        specification.getClaims().stream()
            .filter(Assertion.class::isInstance)
            .map(Elements::transducersIn)
            .toList();
    return Reachability.from(
            List.of(one),
            (TransducerDeclaration named) ->
                mentions.stream()
                    .filter(each -> each.contains(named))
                    .flatMap(List::stream)
                    .toList())
        .contains(other);
  }
}
