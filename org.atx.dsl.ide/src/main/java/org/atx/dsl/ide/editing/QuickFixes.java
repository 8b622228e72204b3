package org.atx.dsl.ide.editing;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.atx.core.run.Runner;
import org.atx.core.term.Syntax;
import org.atx.core.transducer.Transducer;
import org.atx.dsl.atx.Any;
import org.atx.dsl.atx.Assertion;
import org.atx.dsl.atx.Call;
import org.atx.dsl.atx.ControlState;
import org.atx.dsl.atx.Declaration;
import org.atx.dsl.atx.Modifier;
import org.atx.dsl.atx.Repetition;
import org.atx.dsl.atx.Sequence;
import org.atx.dsl.atx.Start;
import org.atx.dsl.atx.Test;
import org.atx.dsl.atx.TransducerDeclaration;
import org.atx.dsl.atx.Transition;
import org.atx.dsl.diagnostic.Diagnostic;
import org.atx.dsl.diagnostic.SourceRange;
import org.atx.dsl.ide.Document;
import org.atx.dsl.ide.Edit;
import org.atx.dsl.ide.Unavailable;
import org.atx.dsl.ide.reading.Occurrence;
import org.atx.dsl.ide.reading.Occurrences;
import org.atx.dsl.ide.running.TypedInputs;
import org.atx.dsl.syntax.Lexeme;
import org.atx.dsl.syntax.Lexemes;
import org.atx.dsl.syntax.Ranges;
import org.atx.dsl.validation.Analysis;
import org.eclipse.emf.ecore.EObject;

/**
 * The ways to answer a diagnostic. One that removes something is offered only if it is proved to
 * change no behaviour.
 */
public final class QuickFixes {
  private final Document document;
  private final Diagnostic diagnostic;
  private final Rewrites rewrites;
  private final List<Action> actions = new ArrayList<>();

  private QuickFixes(Document document, Diagnostic diagnostic) {
    this.document = document;
    this.diagnostic = diagnostic;
    rewrites = new Rewrites(document);
  }

  /** The fixes for one of a document's diagnostics, the best first. */
  public static List<Action> of(Document document, Diagnostic diagnostic) {
    QuickFixes fixes = new QuickFixes(document, diagnostic);
    fixes.collect();
    return List.copyOf(fixes.actions);
  }

  private void collect() {
    switch (diagnostic.code()) {
      case SYNTAX -> escapeKeyword();
      case UNKNOWN_NAME -> createState();
      case GREEDY_REPEAT -> here(Repetition.class).ifPresent(this::stopAtFirst);
      case NONDETERMINISTIC -> {
        order();
        here(TransducerDeclaration.class)
            .ifPresent(
                owner ->
                    testWitness(
                        owner,
                        Syntax.name(owner.getName()),
                        () -> document.transducer(owner.getName())));
      }
      case EQUIVALENT_STATES -> here(ControlState.class).ifPresent(this::merge);
      case UNREACHABLE_STATE -> here(ControlState.class).ifPresent(this::removeState);
      case DEAD_TRANSITION ->
          here(Transition.class)
              .ifPresent(
                  move ->
                      offerIfHarmless("Remove this transition", List.of(rewrites.remove(move))));
      case TEST_FAILED ->
          here(Test.class)
              .flatMap(test -> Unavailable.orEmpty(() -> unstick(test)))
              .ifPresent(actions::addAll);
      case ASSERTION_FAILED ->
          here(Assertion.class)
              .ifPresent(
                  claim ->
                      Stream.of(claim.getSubject(), claim.getOther())
                          .filter(Objects::nonNull)
                          .forEach(
                              call ->
                                  testWitness(
                                      claim,
                                      Ranges.of(call).text(),
                                      () ->
                                          document.analysis().lowered(claim, call).transducer())));
      default -> {}
    }
    if (!diagnostic.isError()) {
      here(ControlState.class)
          .ifPresentOrElse(
              state -> allow(state, "state " + state.getName()),
              () -> here(Declaration.class).ifPresent(owner -> allow(owner, owner.getName())));
    }
  }

  private <T extends EObject> Optional<T> here(Class<T> type) {
    return document.elementAt(diagnostic.range().start(), type);
  }

  private <T extends EObject> Optional<T> atFirstNote(Class<T> type) {
    return diagnostic.notes().stream()
        .findFirst()
        .map(Diagnostic.Note::range)
        .filter(range -> range.source().equals(document.source()))
        .flatMap(range -> document.elementAt(range.start(), type));
  }

  private void offer(String title, List<Edit> edits) {
    actions.add(new Action(title, edits, Optional.of(diagnostic)));
  }

  private void offerIfHarmless(String title, List<Edit> edits) {
    if (here(TransducerDeclaration.class)
        .filter(owner -> rewrites.preserve(owner, edits))
        .isPresent()) {
      offer(title, edits);
    }
  }

  private void escapeKeyword() {
    String escaped = "^" + diagnostic.range().text();
    if (diagnostic.message().endsWith("write " + escaped)) {
      offer("Write " + escaped, List.of(Edit.replace(diagnostic.range(), escaped)));
    }
  }

  private void stopAtFirst(Repetition repeat) {
    if (repeat.getOperand() instanceof Any && repeat.eContainer() instanceof Sequence sequence) {
      sequence.getOperands().stream()
          .skip(sequence.getOperands().indexOf(repeat) + 1L)
          .findFirst()
          .map(Ranges::of)
          .ifPresent(
              stop -> {
                String fix =
                    (diagnostic.range().text().contains("+") ? "any " : "")
                        + "until("
                        + stop.text()
                        + ")";
                offer(
                    "Write " + fix,
                    List.of(
                        Edit.replace(document.range(diagnostic.range().start(), stop.end()), fix)));
              });
    }
  }

  private void createState() {
    boolean isTarget =
        here(Call.class).isEmpty()
            && (here(Transition.class).isPresent() || here(Start.class).isPresent());
    String name = diagnostic.range().text();
    here(TransducerDeclaration.class)
        .filter(owner -> isTarget)
        .ifPresent(
            owner ->
                offer(
                    "Create state " + name,
                    List.of(rewrites.append(owner, "state " + name + " {}"))));
  }

  private void order() {
    List<Transition> rivals =
        Stream.of(here(Transition.class), atFirstNote(Transition.class))
            .flatMap(Optional::stream)
            .filter(each -> each.getPattern() != null)
            .toList();
    if (rivals.size() == 2
        && rivals.get(0).eContainer() instanceof ControlState state
        && rivals.get(1).eContainer() == state
        && !state.getModifiers().contains(Modifier.LONGEST)
        && !state.getModifiers().contains(Modifier.ORDERED)) {
      int name = Ranges.ofName(state).start();
      Lexeme keyword =
          Lexemes.of(document.file()).stream()
              .filter(each -> each.start() < name)
              .reduce((earlier, later) -> later)
              .orElseThrow();
      offer(
          "Make state %s ordered".formatted(state.getName()),
          List.of(Edit.insert(keyword.start(), "ordered ")));
      offer(
          "Let the longest match win in state " + state.getName(),
          List.of(Edit.insert(keyword.start(), "longest ")));
    }
  }

  private void merge(ControlState state) {
    atFirstNote(ControlState.class)
        .ifPresent(
            kept -> {
              List<Edit> edits = new ArrayList<>(List.of(rewrites.remove(state)));
              usesOutside(state)
                  .forEach(use -> edits.add(Edit.replace(use, Ranges.ofName(kept).text())));
              offerIfHarmless(
                  "Merge state %s into %s".formatted(state.getName(), kept.getName()), edits);
            });
  }

  private void removeState(ControlState state) {
    List<Edit> edits = new ArrayList<>(List.of(rewrites.remove(state)));
    usesOutside(state)
        .flatMap(use -> document.elementAt(use.start(), Transition.class).stream())
        .forEach(move -> edits.add(rewrites.remove(move)));
    offerIfHarmless("Remove state " + state.getName(), edits);
  }

  private Stream<SourceRange> usesOutside(ControlState state) {
    return Occurrences.of(document).stream()
        .filter(each -> each.target() == state)
        .map(Occurrence::range)
        .filter(range -> !Ranges.of(state).contains(range));
  }

  /** An {@code else} for each state of this file in which a test's run gets stuck. */
  private List<Action> unstick(Test test) {
    Analysis analysis = document.analysis();
    return Runner.of(analysis.lowered(test, test.getSubject()).transducer())
        .run(analysis.input(test))
        .stuck()
        .stream()
        .flatMap(stuck -> stuck.states().stream())
        .flatMap(
            state ->
                state.origin() instanceof SourceRange range
                        && range.source().equals(document.source())
                    ? document.elementAt(range.start(), ControlState.class).stream()
                    : Stream.empty())
        .flatMap(state -> rewrites.addElse(state, Optional.of(diagnostic)).stream())
        .toList();
  }

  private void testWitness(EObject after, String subject, Supplier<Transducer<?>> transducer) {
    diagnostic
        .witness()
        .flatMap(witness -> Unavailable.orEmpty(() -> testLine(subject, transducer.get(), witness)))
        .ifPresent(
            line ->
                offer(
                    "Add the witness as a test of " + subject,
                    List.of(rewrites.addClaim(after, line))));
  }

  private String testLine(String subject, Transducer<?> transducer, String witness) {
    return TestLines.giving(
        document, subject, transducer, TypedInputs.read(document, subject, transducer, witness));
  }

  private void allow(EObject owner, String name) {
    offer(
        "Allow %s in %s".formatted(diagnostic.code().id(), name),
        List.of(rewrites.allow(owner, diagnostic.code())));
  }
}
