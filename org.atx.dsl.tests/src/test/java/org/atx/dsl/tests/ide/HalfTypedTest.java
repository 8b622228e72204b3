package org.atx.dsl.tests.ide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.atx.dsl.ide.Document;
import org.atx.dsl.ide.Edit;
import org.atx.dsl.ide.Unavailable;
import org.atx.dsl.ide.Workspace;
import org.atx.dsl.ide.editing.Action;
import org.atx.dsl.ide.editing.Completion;
import org.atx.dsl.ide.editing.Formatting;
import org.atx.dsl.ide.editing.Renaming;
import org.atx.dsl.ide.editing.Signatures;
import org.atx.dsl.ide.reading.Colouring;
import org.atx.dsl.ide.reading.Folding;
import org.atx.dsl.ide.reading.Hovers;
import org.atx.dsl.ide.reading.Navigation;
import org.atx.dsl.ide.reading.Outline;
import org.atx.dsl.ide.running.Lenses;
import org.atx.dsl.ide.running.Playground;
import org.atx.dsl.ide.running.Tests;
import org.atx.dsl.ide.running.TypedInputs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** No service may throw, or point outside the text, whatever state the text is in. */
class HalfTypedTest {
  private static final int EDITS = Integer.getInteger("seeds", 40);
  private static final List<String> PIECES =
      List.of(
          "\"", "(", ")", "{", "}", "$", "${", "/*", "[", "`", "😀", "\r\n", "->", " state ",
          " on ", " test ", " word ", "@allow(", "^", ",", ":", "\\");

  @ParameterizedTest
  @MethodSource("org.atx.dsl.tests.Specs#examples")
  void validatesAndCompletesEveryPrefix(Path example) throws IOException {
    String text = Files.readString(example);
    for (int end = 0; end <= text.length(); end++) {
      Document document = document(example, text.substring(0, end));
      int cursor = end;
      assertThatCode(() -> validateAndComplete(document, cursor))
          .as(document.text())
          .doesNotThrowAnyException();
    }
  }

  @ParameterizedTest
  @MethodSource("org.atx.dsl.tests.Specs#examples")
  void servesRandomEdits(Path example) throws IOException {
    String text = Files.readString(example);
    for (int seed = 0; seed < EDITS; seed++) {
      Random random = new Random(seed * 7919L + text.length());
      int start = random.nextInt(text.length());
      int end = Math.min(text.length(), start + random.nextInt(3) * random.nextInt(12));
      int from = random.nextInt(text.length());
      String piece =
          random.nextBoolean()
              ? PIECES.get(random.nextInt(PIECES.size()))
              : text.substring(
                  from, Math.min(text.length(), from + random.nextInt(3) * random.nextInt(15)));
      Document document = document(example, Edit.apply(text, List.of(new Edit(start, end, piece))));
      assertThatCode(
              () -> {
                serve(document, start + piece.length());
                serve(document, random.nextInt(document.text().length()));
              })
          .as(document.text())
          .doesNotThrowAnyException();
    }
  }

  private static Document document(Path example, String text) {
    Workspace workspace = new Workspace();
    URI uri = URI.create("untitled:" + example.getFileName());
    workspace.setText(uri, text);
    return workspace.read(uri);
  }

  private static void validateAndComplete(Document document, int cursor) {
    assertThat(document.diagnostics())
        .allMatch(
            each ->
                each.range().start() <= each.range().end()
                    && each.range().end() <= document.text().length());
    assertThat(Completion.at(document, cursor))
        .allMatch(each -> each.start() <= cursor && !each.plainText().isEmpty());
  }

  private static void serve(Document document, int cursor) {
    validateAndComplete(document, cursor);
    Signatures.at(document, cursor)
        .ifPresent(signature -> assertThat(signature.active()).isNotNegative());
    Hovers.at(document, cursor).ifPresent(hover -> assertThat(hover.heading()).isNotEmpty());
    assertThat(Navigation.references(document, cursor, true))
        .allMatch(place -> !place.range().text().isBlank());
    Unavailable.orEmpty(() -> Renaming.rename(document, cursor, "fresh"))
        .ifPresent(files -> assertThat(files).hasSize(1));
    assertThat(Outline.of(document))
        .allMatch(
            entry ->
                entry.range().contains(entry.nameRange())
                    && entry.children().stream()
                        .allMatch(child -> child.range().contains(child.nameRange())));
    assertThat(Folding.of(document)).allMatch(fold -> fold.firstLine() < fold.lastLine());
    List<Colouring.Span> spans = Colouring.of(document);
    assertThat(IntStream.range(1, spans.size()))
        .allMatch(i -> spans.get(i - 1).end() <= spans.get(i).start());
    assertThat(Tests.run(document, Optional.empty())).hasSameSizeAs(Tests.list(document));
    for (Lenses.Lens lens : Lenses.of(document)) {
      if (lens.task() == Lenses.Task.RUN) {
        Unavailable.orEmpty(
                () ->
                    Playground.run(
                        document,
                        lens.transducer(),
                        TypedInputs.example(document, lens.transducer())))
            .ifPresent(trace -> assertThat(trace.verdict()).isNotEmpty());
      }
    }
    assertThat(
            Formatting.of(document.withText(Edit.apply(document.text(), Formatting.of(document)))))
        .isEmpty();
    for (Action action : Action.in(document, cursor, document.text().length())) {
      Document changed = document.withText(Edit.apply(document.text(), action.edits()));
      assertThat(changed.file().syntaxErrors())
          .as(action.title())
          .hasSizeLessThanOrEqualTo(document.file().syntaxErrors().size());
    }
  }
}
