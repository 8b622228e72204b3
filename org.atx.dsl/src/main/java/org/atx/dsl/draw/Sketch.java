package org.atx.dsl.draw;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.atx.core.domain.Domains;
import org.atx.core.domain.OutputDomain;
import org.atx.core.transducer.Deadline;
import org.atx.core.transducer.State;
import org.atx.core.transducer.StateBuilder;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.TransducerBuilder;
import org.atx.core.transducer.Transition;
import org.atx.core.word.Word;
import org.atx.core.word.WordPrinter;
import org.atx.dsl.print.Listing;

/** What a picture shows, before anything is placed. */
record Sketch(List<Vertex> vertices, List<Bundle> bundles) {
  /** An arrow with more transitions than this shows how many they are. */
  private static final int MOST_LINES = 24;

  record Caption(
      Diagram.Role role, String text, Optional<Transition<?>> transition, List<Integer> indices) {
    Caption(Diagram.Role role, String text) {
      this(role, text, Optional.empty(), List.of());
    }
  }

  record Vertex(State state, List<Caption> captions) {}

  /** The transitions that share an arrow; without a source, a start. */
  record Bundle(Optional<State> source, State target, boolean epsilon, List<Caption> captions) {}

  private record Ends(State target, boolean epsilon) {}

  static Sketch of(Transducer<?> transducer) {
    return transducer.isComposition() ? ofStages(transducer.stages()) : ofStates(transducer);
  }

  /** Each stage as it is drawn alone, with its number and its name on the arrow of its start. */
  private static Sketch ofStages(List<Transducer<?>> stages) {
    // The writers tell states apart by their indices and names, so each gets new ones.
    TransducerBuilder<Word, Word> all =
        Transducer.builder("stages", Domains.textInput(), Domains.textOutput());
    for (int i = 0; i < stages.size(); i++) {
      for (State state : stages.get(i).states()) {
        StateBuilder<Word, Word> copy = all.state((i + 1) + "." + state.name()).kind(state.kind());
        state.concerns().forEach(copy::concern);
        if (state.isAccepting()) {
          copy.accepting();
        }
      }
    }
    List<State> copies = all.build().states();
    List<Vertex> vertices = new ArrayList<>();
    List<Bundle> bundles = new ArrayList<>();
    for (int i = 0; i < stages.size(); i++) {
      int before = vertices.size();
      UnaryOperator<State> copy = state -> copies.get(before + state.index());
      Sketch own = ofStates(stages.get(i));
      own.vertices.forEach(each -> vertices.add(new Vertex(copy.apply(each.state), each.captions)));
      for (Bundle each : own.bundles) {
        List<Caption> captions = new ArrayList<>(each.captions);
        if (each.source.isEmpty()) {
          captions.add(0, new Caption(Diagram.Role.NAME, (i + 1) + ". " + stages.get(i).name()));
        }
        bundles.add(
            new Bundle(each.source.map(copy), copy.apply(each.target), each.epsilon, captions));
      }
    }
    return new Sketch(vertices, bundles);
  }

  private static <W> Sketch ofStates(Transducer<W> transducer) {
    OutputDomain<W> outputs = transducer.outputs();
    List<Vertex> vertices = new ArrayList<>();
    List<Bundle> bundles = new ArrayList<>();
    for (Transducer.Start<W> start : transducer.starts()) {
      bundles.add(
          new Bundle(
              Optional.empty(),
              start.state().control(),
              false,
              Stream.concat(
                      start.arguments().isEmpty()
                          ? Stream.empty()
                          : Stream.of(
                              new Caption(
                                  Diagram.Role.OUTPUT, Transition.listed(start.arguments()))),
                      outputCaption(outputs, start.output()).stream())
                  .toList()));
    }
    for (State state : transducer.states()) {
      List<Caption> captions =
          new ArrayList<>(
              List.of(new Caption(Diagram.Role.NAME, state.name() + Listing.parameters(state))));
      state
          .concerns()
          .forEach(concern -> captions.add(new Caption(Diagram.Role.CONCERN, "! " + concern)));
      captions.addAll(outputCaption(outputs, transducer.entryOutput(state)));
      vertices.add(new Vertex(state, captions));
      transitionCaptions(transducer, state)
          .forEach(
              (ends, lines) ->
                  bundles.add(
                      new Bundle(Optional.of(state), ends.target, ends.epsilon, folded(lines))));
    }
    return new Sketch(vertices, bundles);
  }

  private static <W> Map<Ends, List<Caption>> transitionCaptions(
      Transducer<W> transducer, State state) {
    OutputDomain<W> outputs = transducer.outputs();
    Listing<W> listing = Listing.of(transducer, state);
    Map<Ends, List<Caption>> captions = new LinkedHashMap<>();
    int rank = 0;
    int index = 0;
    for (Listing.Line<W> line : listing.lines()) {
      Transition<W> transition = line.transition();
      String text =
          (listing.ordered() && line.pattern().isPresent() ? ++rank + ". " : "")
              + (transition.isTake() ? "take " : "")
              + line.pattern()
                  .map(WordPrinter::print)
                  .or(() -> transition.deadline().map(Deadline::toString))
                  .orElse(transition.isEpsilon() ? "ε" : "else")
              + output(" / ", outputs, transition.output())
              + output(" then ", outputs, transition.lastOutput())
              + transition.concerns().stream()
                  .map(concern -> " ! " + concern)
                  .collect(Collectors.joining())
              + (transition.isLoop() || transition.arguments().isEmpty()
                  ? ""
                  : " → " + Transition.listed(transition.arguments()));
      captions
          .computeIfAbsent(
              new Ends(transition.target(), transition.isEpsilon()), key -> new ArrayList<>())
          .add(
              new Caption(
                  Diagram.Role.TRANSITION, text, Optional.of(transition), List.of(index++)));
    }
    return captions;
  }

  /** One line for many rules, followed by the {@code else}. */
  private static List<Caption> folded(List<Caption> lines) {
    Map<Boolean, List<Caption>> byElse =
        lines.stream().collect(Collectors.partitioningBy(line -> line.text.startsWith("else")));
    List<Caption> rules = byElse.getOrDefault(false, List.of());
    if (rules.size() <= MOST_LINES) {
      return lines;
    }
    Caption summary =
        new Caption(
            Diagram.Role.TRANSITION,
            String.format(Locale.ROOT, "%,d rules", rules.size()),
            rules.get(0).transition,
            rules.stream().flatMap(rule -> rule.indices.stream()).toList());
    return Stream.concat(Stream.of(summary), byElse.getOrDefault(true, List.of()).stream())
        .toList();
  }

  private static <W> List<Caption> outputCaption(OutputDomain<W> outputs, W word) {
    String text = output("/ ", outputs, word);
    return text.isEmpty() ? List.of() : List.of(new Caption(Diagram.Role.OUTPUT, text));
  }

  private static <W> String output(String mark, OutputDomain<W> outputs, W word) {
    return word.equals(outputs.empty()) ? "" : mark + outputs.print(word);
  }
}
