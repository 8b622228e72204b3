package org.atx.dsl.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPath;
import javax.xml.xpath.XPathFactory;
import org.atx.core.LimitExceededException;
import org.atx.core.testing.Fixtures;
import org.atx.core.testing.RandomOperation;
import org.atx.core.testing.RandomTransducers;
import org.atx.core.testing.RandomWords;
import org.atx.core.transducer.StateBuilder;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.TransducerBuilder;
import org.atx.core.word.Word;
import org.atx.core.word.Words;
import org.atx.dsl.Spec;
import org.atx.dsl.draw.Diagram;
import org.atx.dsl.draw.DiagramLayout;
import org.atx.dsl.draw.DotWriter;
import org.atx.dsl.draw.SvgWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

class DiagramTest {
  @ParameterizedTest
  @MethodSource("org.atx.dsl.tests.Specs#examples")
  void nothingOverlapsInTheExamples(Path example) throws IOException {
    Spec spec = Spec.load(example);
    spec.transducerNames().forEach(name -> assertLegible(spec.transducer(name)));
  }

  @Test
  void nothingOverlapsInSeededTransducers() {
    IntStream.range(0, 40)
        .forEach(
            seed ->
                assertLegible(
                    RandomOperation.doubled(
                        new RandomTransducers(RandomWords.TEXT, false).make(seed), seed)));
  }

  /** A line for many rules stands for all whose places it lists. */
  private static Stream<Object> transitionsOf(Diagram.Text label, Transducer<?> transducer) {
    for (Transducer<?> stage : transducer.stages()) {
      if (label.transition().filter(stage.transitions()::contains).isPresent()) {
        return label.indices().stream()
            .map(stage.transitions(label.transition().orElseThrow().source())::get);
      }
    }
    return Stream.empty();
  }

  private static void assertLegible(Transducer<?> transducer) {
    Diagram diagram = DiagramLayout.of(transducer);
    List<Diagram.Text> labels =
        diagram.arrows().stream().flatMap(arrow -> arrow.texts().stream()).toList();
    assertThat(labels.stream().flatMap(label -> transitionsOf(label, transducer)))
        .containsExactlyInAnyOrderElementsOf(
            transducer.stages().stream()
                .<Object>flatMap(stage -> stage.transitions().stream())
                .toList());
    List<Rectangle2D> boxes =
        Stream.concat(
                diagram.nodes().stream().map(Diagram.Node::box),
                labels.stream().map(Diagram.Text::box))
            .<Rectangle2D>map(
                box ->
                    new Rectangle2D.Double(
                        box.x() + 0.1, box.y() + 0.1, box.width() - 0.2, box.height() - 0.2))
            .toList();
    for (int i = 0; i < boxes.size(); i++) {
      assertThat(boxes.subList(0, i)).as(transducer.name()).noneMatch(boxes.get(i)::intersects);
    }
    assertThat(boxes)
        .allMatch(new Rectangle2D.Double(0, 0, diagram.width(), diagram.height())::contains);
    for (Diagram.Arrow arrow : diagram.arrows()) {
      for (int i = 1; i < arrow.route().size(); i++) {
        Diagram.Point from = arrow.route().get(i - 1);
        Diagram.Point to = arrow.route().get(i);
        assertThat(boxes)
            .as(transducer.name())
            .noneMatch(box -> box.intersectsLine(from.x(), from.y(), to.x(), to.y()));
      }
    }
  }

  private static Transducer<Word> marked() {
    TransducerBuilder<Word, Word> builder = Fixtures.textBuilder();
    StateBuilder<Word, Word> first = builder.state("\"><b>\u0001").accepting().concern("Leak");
    builder.start(first, Words.text("go"));
    first.eps().to(builder.state("q"));
    first.on(Words.text("</text>")).emit(Words.text("&lt;\\"));
    return builder.build();
  }

  @Test
  void svgMarksItsPartsAndKeepsTextAsText() throws Exception {
    Document svg =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(SvgWriter.write(DiagramLayout.of(marked())))));
    XPath path = XPathFactory.newInstance().newXPath();
    assertThat(
            path.evaluate("//g[@class='atx-state atx-accepting atx-has-concern']/@data-state", svg))
        .isEqualTo("\"><b>\uFFFD");
    assertThat(path.evaluate("//text[@class='atx-concern']", svg)).isEqualTo("! Leak");
    assertThat(path.evaluate("//g[@class='atx-arrow atx-start']/text", svg)).isEqualTo("/ \"go\"");
    assertThat(
            path.evaluate(
                "//g[@class='atx-arrow atx-epsilon'][@data-target='q']/path/@stroke-dasharray",
                svg))
        .isEqualTo("5 4");
    assertThat(path.evaluate("//text[@data-transition='1']", svg))
        .isEqualTo("\"</text>\" / \"&lt;\\\\\"");
  }

  @Test
  void dotMarksItsPartsAndKeepsTextAsText() {
    assertThat(DotWriter.write(marked()))
        .contains(
            "s0 [label=\"\\\"><b> \\n! Leak\\n\", peripheries=2, color=firebrick];",
            "s0 -> s1 [label=\"ε\\l\", style=dashed];",
            "\\\"&amp;lt;\\\\\\\\\\\"");
  }

  @Test
  void tooLargeATransducerIsRefused() {
    TransducerBuilder<Word, Word> builder = Fixtures.textBuilder();
    IntStream.range(0, DiagramLayout.MOST_PARTS).forEach(i -> builder.state("q" + i));
    assertThatThrownBy(() -> DiagramLayout.of(builder.build()))
        .isInstanceOf(LimitExceededException.class)
        .hasMessageContaining("DOT");
  }
}
