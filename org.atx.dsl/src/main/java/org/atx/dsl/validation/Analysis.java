package org.atx.dsl.validation;

import com.google.common.collect.Streams;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.atx.core.Budget;
import org.atx.core.term.Letter;
import org.atx.core.transducer.Transducer;
import org.atx.dsl.atx.Assertion;
import org.atx.dsl.atx.Call;
import org.atx.dsl.atx.Claim;
import org.atx.dsl.atx.Declaration;
import org.atx.dsl.atx.Specification;
import org.atx.dsl.atx.Test;
import org.atx.dsl.atx.TransducerDeclaration;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.diagnostic.Diagnostic;
import org.atx.dsl.diagnostic.SourceRange;
import org.atx.dsl.lowering.Abandoned;
import org.atx.dsl.lowering.Lowered;
import org.atx.dsl.lowering.Lowering;
import org.atx.dsl.syntax.AtxResource;
import org.atx.dsl.syntax.Ranges;
import org.atx.dsl.syntax.Refusal;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.jspecify.annotations.Nullable;

/**
 * All checks of one version of one file, in phases: syntax, imports, names and forms, types (by
 * lowering), behaviour with the tests, and the proofs of the assertions. No phase looks at a
 * declaration that an earlier one has found faulty.
 */
public final class Analysis {
  private final AtxResource file;
  private final BooleanSupplier cancelled;
  private final Findings findings = new Findings();
  private final Map<Claim, Supplier<Optional<Diagnostic>>> checks = new LinkedHashMap<>();
  private final Map<Claim, Proof> proofs = new LinkedHashMap<>();
  private final Map<TransducerDeclaration, Transducer<?>> transducers = new LinkedHashMap<>();
  private final Map<EObject, Optional<Transducer<?>>> clean;
  private final Budget budget;
  private final CheckCache cache;
  private final Lowering lowering;
  private final List<Diagnostic> early;
  private final List<Diagnostic> blockingErrors;
  private @Nullable Map<Claim, Optional<Diagnostic>> tested;
  private boolean behaviourChecked;
  private final boolean namesChecked;

  /**
   * Runs the phases up to the types. Behaviour is checked on demand.
   *
   * @param cancelled ends a check with a {@link CancellationException} once it is true
   */
  public Analysis(AtxResource file, BooleanSupplier cancelled) {
    this(file, cancelled, Map.of());
  }

  /** Passes over the declarations and claims that are known to be clean, with their transducers. */
  Analysis(
      AtxResource file, BooleanSupplier cancelled, Map<EObject, Optional<Transducer<?>>> clean) {
    this.clean = clean;
    this.file = file;
    this.cancelled = cancelled;
    budget = Budget.standard().cancelledBy(cancelled);
    cache = file.getResourceServiceProvider().get(CheckCache.class);
    lowering = new Lowering(file, findings::isFaulty, budget);
    namesChecked = file.syntaxErrors().isEmpty() && new ImportChecks(file, findings).pass();
    if (namesChecked) {
      checkNamesAndForms(file, findings, clean.keySet());
      lowerAll();
    }
    early = found();
    blockingErrors = early.stream().filter(Diagnostic::isError).toList();
  }

  static void checkNamesAndForms(AtxResource file, Findings findings, Set<EObject> clean) {
    NameChecks names = new NameChecks(file, findings);
    CallChecks calls = new CallChecks(findings);
    FormChecks forms = new FormChecks(findings);
    Specification specification = file.specification();
    specification.eContents().stream()
        .filter(element -> !clean.contains(element))
        .flatMap(element -> Streams.stream(EcoreUtil2.eAll(element)))
        .forEach(
            element -> {
              names.check(element);
              forms.check(element);
              if (element instanceof Call call) {
                calls.check(call);
              }
            });
    names.checkEventsAgree(specification);
    UseChecks uses = new UseChecks(specification, findings);
    uses.checkRecursion();
    uses.checkUnused();
  }

  /** The transducers among declarations that are no templates. */
  public static List<TransducerDeclaration> runnable(List<Declaration> declarations) {
    return declarations.stream()
        .filter(each -> each instanceof TransducerDeclaration && each.getParameters().isEmpty())
        .map(TransducerDeclaration.class::cast)
        .toList();
  }

  private void lowerAll() {
    for (TransducerDeclaration transducer : runnable(file.specification().getDeclarations())) {
      clean
          .getOrDefault(transducer, Optional.empty())
          .ifPresent(known -> transducers.put(transducer, known));
      attempt(
          transducer,
          () -> transducers.put(transducer, lowering.declared(transducer).transducer()));
    }
    Claims prepared = new Claims(lowering, budget);
    for (Claim claim : file.specification().getClaims()) {
      attempt(
              claim,
              claim instanceof Test test
                  ? () -> checks.put(claim, prepared.prepare(test))
                  : () -> proofs.put(claim, Assertions.prepare((Assertion) claim, lowering, cache)))
          .ifPresent(error -> checks.put(claim, () -> Optional.of(error)));
    }
  }

  /** Lowers an element unless it is faulty, and gives the first error that this adds. */
  private Optional<Diagnostic> attempt(EObject element, Runnable lower) {
    if (cancelled.getAsBoolean()) {
      throw new CancellationException();
    }
    try {
      if (!findings.isFaulty(element) && !clean.containsKey(element)) {
        lower.run();
      }
      return Optional.empty();
    } catch (Refusal refusal) {
      refusal.diagnostics().forEach(findings::addUnsilenced);
      return Optional.of(refusal.diagnostics().get(0));
    } catch (Abandoned reportedElsewhere) {
      return Optional.empty();
    }
  }

  /** The errors that keep every transducer of the file from running. */
  public List<Diagnostic> blockingErrors() {
    return blockingErrors;
  }

  /**
   * A transducer that is no template, from a file without blocking errors.
   *
   * @throws Refusal if it cannot be lowered
   */
  public Transducer<?> transducer(TransducerDeclaration declaration) {
    try {
      return lowering.declared(declaration).transducer();
    } catch (Abandoned pastTheLimit) {
      throw new Refusal(
          Code.LIMIT, Ranges.ofName(declaration), "written out, the file is too large");
    }
  }

  /**
   * A transducer of the file that is no template. Errors in what it does not use do no harm.
   *
   * @throws Refusal if it cannot be lowered
   */
  public Lowered<?> lowered(TransducerDeclaration declaration) {
    return despiteOtherErrors(declaration, () -> lowering.declared(declaration));
  }

  /**
   * The transducer that a call in a claim names. Errors in what it does not use do no harm.
   *
   * @throws Refusal if it cannot be lowered
   */
  public Lowered<?> lowered(Claim claim, Call call) {
    return despiteOtherErrors(claim, () -> lowering.called(call));
  }

  /**
   * The input of a test.
   *
   * @throws Refusal if it cannot be lowered
   */
  public List<Letter> input(Test test) {
    return despiteOtherErrors(
        test, () -> lowering.called(test.getSubject()).input(test.getInput()));
  }

  private <T> T despiteOtherErrors(EObject element, Supplier<T> lower) {
    if (!namesChecked || findings.isFaulty(element)) {
      List<Diagnostic> own =
          blockingErrors.stream()
              .filter(error -> Ranges.of(element).contains(error.range()))
              .toList();
      throw new Refusal(own.isEmpty() ? blockingErrors : own);
    }
    try {
      return lower.get();
    } catch (Abandoned reportedElsewhere) {
      throw blockingErrors.isEmpty()
          ? new Refusal(Code.LIMIT, Ranges.of(element), "written out, the file is too large")
          : new Refusal(blockingErrors);
    }
  }

  /** The findings of the phases up to the types, in the order of their places. */
  public List<Diagnostic> earlyFindings() {
    return early;
  }

  /** The findings of all phases but the proofs, in the order of their places. */
  public List<Diagnostic> findingsBeforeProofs() {
    tested();
    if (!behaviourChecked) {
      new BehaviourChecks(file.specification(), findings, budget, cache)
          .check(transducers, clean.keySet());
      behaviourChecked = true;
    }
    return found();
  }

  /** The proofs that the assertions ask for. None of them has been started. */
  public List<Proof> proofs() {
    return List.copyOf(proofs.values());
  }

  /** The assertions that were passed over, since they are known to hold. */
  public List<SourceRange> settledAssertions() {
    return clean.keySet().stream().filter(Assertion.class::isInstance).map(Ranges::of).toList();
  }

  Optional<Proof> proof(EObject claim) {
    return Optional.ofNullable(proofs.get(claim));
  }

  /** The outcomes of the tests, and of the claims that could not be lowered. */
  private Map<Claim, Optional<Diagnostic>> tested() {
    if (tested == null) {
      Map<Claim, Optional<Diagnostic>> results = new HashMap<>();
      checks.forEach((claim, check) -> results.put(claim, check.get()));
      results.values().forEach(problem -> problem.ifPresent(findings::addUnsilenced));
      tested = results;
    }
    return tested;
  }

  private Optional<Diagnostic> prove(Proof proof, double effort) {
    return proof.problem(
        proof.known().filter(any -> effort == 1).orElseGet(() -> proof.attempt(effort, cancelled)));
  }

  /**
   * For some tests and assertions, by their ranges: why each is not known to hold, if it is not.
   *
   * @param effort multiplies the budget of each assertion
   */
  public Map<SourceRange, Optional<Diagnostic>> claims(Predicate<Claim> wanted, double effort) {
    Map<SourceRange, Optional<Diagnostic>> results = new LinkedHashMap<>();
    for (Claim claim : file.specification().getClaims().stream().filter(wanted).toList()) {
      if (proofs.containsKey(claim)) {
        // A vacuous claim is worth a warning, but it holds.
        results.put(
            Ranges.of(claim),
            prove(proofs.get(claim), effort).filter(each -> each.code() != Code.VACUOUS));
      } else if (checks.containsKey(claim)) {
        results.put(Ranges.of(claim), tested().get(claim));
      }
    }
    return results;
  }

  /** The findings of all phases, in the order of their places. */
  public List<Diagnostic> diagnostics() {
    return Stream.concat(
            findingsBeforeProofs().stream(),
            proofs.values().stream().flatMap(proof -> prove(proof, 1).stream()))
        .sorted(Comparator.comparingInt(each -> each.range().start()))
        .toList();
  }

  /**
   * The declarations and claims that went through their checks, proofs aside, without a finding.
   */
  Map<EObject, Optional<Transducer<?>>> clean() {
    SortedSet<Integer> places = new TreeSet<>();
    findingsBeforeProofs().forEach(each -> places.add(each.range().start()));
    tested()
        .forEach(
            (claim, problem) -> problem.ifPresent(found -> places.add(Ranges.of(claim).start())));
    Map<EObject, Optional<Transducer<?>>> result = new LinkedHashMap<>();
    for (EObject element : namesChecked ? file.specification().eContents() : List.<EObject>of()) {
      boolean lowers =
          element instanceof Claim
              || (element instanceof TransducerDeclaration declared
                  && declared.getParameters().isEmpty());
      boolean complete =
          !lowers
              || clean.containsKey(element)
              || checks.containsKey(element)
              || proofs.containsKey(element)
              || transducers.containsKey(element);
      if (complete && (places.isEmpty() || isFree(Ranges.of(element), places))) {
        result.put(element, Optional.ofNullable(transducers.get(element)));
      }
    }
    return result;
  }

  private static boolean isFree(SourceRange range, SortedSet<Integer> places) {
    return places.subSet(range.start(), range.end()).isEmpty();
  }

  /** The letters and operators that have been written out. */
  long expandedSize() {
    return lowering.expandedSize();
  }

  private List<Diagnostic> found() {
    return file.syntaxErrors().isEmpty() ? findings.sorted() : file.syntaxErrors();
  }
}
