package org.atx.dsl.ide.checking;

import java.net.URI;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.atx.dsl.atx.Assertion;
import org.atx.dsl.diagnostic.Diagnostic;
import org.atx.dsl.diagnostic.SourceRange;
import org.atx.dsl.ide.Document;
import org.atx.dsl.ide.checking.CheckReport.Standing;
import org.atx.dsl.ide.checking.CheckReport.Status;
import org.atx.dsl.ide.checking.ProofLane.Attempt;
import org.atx.dsl.syntax.Ranges;
import org.atx.dsl.validation.Analysis;
import org.atx.dsl.validation.Proof;

/**
 * Reports on a file in stages: its errors, then its warnings and tests, then each assertion as its
 * proof ends. A proof goes on for as long as some file asks its question. It is safe to share
 * between threads.
 */
public final class StagedChecks {
  /** The latest version of a file, as far as it has been checked. */
  private record Version(
      Document document,
      List<String> errors,
      List<Diagnostic> findings,
      boolean warned,
      List<Proof> proofs,
      List<SourceRange> settled,
      Set<Object> questions,
      Consumer<CheckReport> listener) {}

  private final ProofLane lane = new ProofLane(this::changed);
  private final Map<URI, Version> versions = new HashMap<>();
  private final Map<Object, Attempt> attempts = new HashMap<>();

  /**
   * Checks a document on this thread, and leaves its proofs to others. The listener is called for
   * one report at a time, until the file is checked again; it must not block.
   *
   * @throws java.util.concurrent.CancellationException if the document's signal turns true
   */
  public void check(Document document, Consumer<CheckReport> listener) {
    Analysis analysis =
        document.checked(early -> enter(document, early, early.earlyFindings(), false, listener));
    enter(document, analysis, analysis.findingsBeforeProofs(), true, listener);
  }

  private void enter(
      Document document,
      Analysis analysis,
      List<Diagnostic> findings,
      boolean warned,
      Consumer<CheckReport> listener) {
    Set<Object> questions =
        analysis.proofs().stream()
            .map(Proof::question)
            .collect(Collectors.toCollection(HashSet::new));
    Version next =
        new Version(
            document,
            analysis.blockingErrors().stream().map(Diagnostic::message).toList(),
            findings,
            warned,
            analysis.proofs(),
            analysis.settledAssertions(),
            questions,
            listener);
    enter(next, !document.file().syntaxErrors().isEmpty());
  }

  private synchronized void enter(Version next, boolean halfTyped) {
    Optional<Version> last = Optional.ofNullable(versions.put(next.document.uri(), next));
    if (halfTyped) {
      // What a file with syntax errors asks is unknown, and most often what it asked before.
      last.ifPresent(before -> next.questions.addAll(before.questions));
    }
    dropUnasked();
    next.proofs.stream()
        .filter(proof -> !attempts.containsKey(proof.question()))
        .forEach(this::begin);
    // A report without the warnings makes them flicker, which only news about errors is worth.
    if (next.warned || !next.errors.equals(last.map(Version::errors).orElse(List.of()))) {
      next.listener.accept(report(next));
    }
  }

  private void begin(Proof proof) {
    Attempt attempt = new Attempt(proof, 1);
    attempt.outcome = proof.known();
    attempts.put(proof.question(), attempt);
    if (attempt.outcome.isEmpty()) {
      lane.start(attempt);
    }
  }

  private void dropUnasked() {
    Set<Object> unasked = new HashSet<>(attempts.keySet());
    versions.values().forEach(version -> unasked.removeAll(version.questions));
    unasked.forEach(question -> Objects.requireNonNull(attempts.remove(question)).drop());
  }

  private synchronized void changed(Attempt attempt) {
    for (Version version : versions.values()) {

      if (version.proofs.stream().anyMatch(proof -> attempt.equals(attemptAt(proof)))) {
        version.listener.accept(report(version));
      }
    }
  }

  private Attempt attemptAt(Proof proof) {
    return Objects.requireNonNull(attempts.get(proof.question()));
  }

  private CheckReport report(Version version) {
    List<Diagnostic> diagnostics = new ArrayList<>(version.findings);
    List<Standing> assertions = new ArrayList<>();
    version.settled.forEach(range -> assertions.add(new Standing(range, Status.PROVED, 1)));
    for (Proof proof : version.proofs) {
      Attempt attempt = attemptAt(proof);
      Optional<Proof.Outcome> outcome = attempt.outcome;
      outcome.flatMap(proof::problem).ifPresent(diagnostics::add);
      assertions.add(
          new Standing(
              proof.range(),
              outcome.map(StagedChecks::status).orElse(Status.RUNNING),
              attempt.effort));
    }
    diagnostics.sort(Comparator.comparingInt(each -> each.range().start()));
    assertions.sort(Comparator.comparingInt(each -> each.range().start()));
    return new CheckReport(version.document, diagnostics, assertions, version.warned);
  }

  private static Status status(Proof.Outcome outcome) {
    return switch (outcome.kind()) {
      case YES -> Status.PROVED;
      case NO -> Status.REFUTED;
      case UNKNOWN -> Status.UNKNOWN;
    };
  }

  /** The assertions of a document. Until its version has been checked, all count as running. */
  public List<Standing> assertions(Document document) {
    return latest(document.uri())
        .filter(report -> report.document().text().equals(document.text()))
        .map(CheckReport::assertions)
        .orElseGet(
            () ->
                document.file().specification().getClaims().stream()
                    .filter(
                        claim ->
                            claim instanceof Assertion && document.file().syntaxErrors().isEmpty())
                    .map(claim -> new Standing(Ranges.of(claim), Status.RUNNING, 1))
                    .toList());
  }

  /** What is known of a file, unless it or an import has changed since it was last checked. */
  private synchronized Optional<CheckReport> latest(URI uri) {
    return Optional.ofNullable(versions.get(uri))
        .filter(version -> version.document.isCurrent())
        .map(this::report);
  }

  /** Tries the assertion in a line again with more effort, if it is unknown. Lines count from 1. */
  public synchronized void tryHarder(URI uri, int line) {
    latest(uri).stream()
        .flatMap(report -> report.assertions().stream())
        .filter(standing -> standing.range().line() == line && standing.canTryHarder())
        .forEach(
            standing ->
                proofsOf(uri)
                    .filter(proof -> proof.range().equals(standing.range()))
                    .forEach(
                        proof ->
                            lane.start(
                                replace(
                                    new Attempt(
                                        proof, standing.effort() * ProofLane.EFFORT_STEP)))));
  }

  /** Ends the running proofs of a file as unknown. */
  public synchronized void giveUp(URI uri) {
    proofsOf(uri)
        .map(this::attemptAt)
        .filter(running -> running.outcome.isEmpty())
        .forEach(
            running -> {
              Attempt stopped = new Attempt(running.proof, running.effort);
              stopped.outcome = Optional.of(Proof.Outcome.unknown("the proof was cancelled"));
              replace(stopped);
            });
  }

  private Stream<Proof> proofsOf(URI uri) {
    return Stream.ofNullable(versions.get(uri)).flatMap(version -> version.proofs.stream());
  }

  private Attempt replace(Attempt next) {
    attemptAt(next.proof).drop();
    attempts.put(next.proof.question(), next);
    changed(next);
    return next;
  }

  /** Stops reporting on a file, and the proofs that only it asks for. */
  public synchronized void forget(URI uri) {
    versions.remove(uri);
    dropUnasked();
  }

  /** As {@link #forget(URI)}, unless a later version has been checked. */
  public synchronized void forget(Document document) {
    versions.values().removeIf(version -> version.document.equals(document));
    dropUnasked();
  }

  /** Whether a proof that a file asks for has not ended. */
  public synchronized boolean isProving(URI uri) {
    return proofsOf(uri).anyMatch(proof -> attemptAt(proof).outcome.isEmpty());
  }

  /** Ends all work for good. */
  public synchronized void stop() {
    versions.clear();
    dropUnasked();
    lane.stop();
  }
}
