package org.atx.core.testing;

import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.atx.core.domain.Domains;
import org.atx.core.run.Runner;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.transducer.State;
import org.atx.core.transducer.StateBuilder;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.TransducerBuilder;
import org.atx.core.transducer.Transition;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Word;
import org.atx.core.word.WordPrinter;
import org.atx.core.word.Words;

/** Shorthands for transducers that tests write out. */
public final class Fixtures {
  public static final Word IT = Words.insert(Term.IT);

  private Fixtures() {}

  public static TransducerBuilder<Word, Word> textBuilder() {
    return Transducer.builder("T", Domains.textInput(), Domains.textOutput());
  }

  /** A transducer over text with one accepting state. */
  public static Transducer<Word> oneState(Consumer<StateBuilder<Word, Word>> transitions) {
    return oneState(Alphabet.TEXT, Alphabet.TEXT, transitions);
  }

  public static Transducer<Word> oneState(
      Alphabet input, Alphabet output, Consumer<StateBuilder<Word, Word>> transitions) {
    TransducerBuilder<Word, Word> builder =
        Transducer.builder("T", Domains.input(input), Domains.output(output));
    transitions.accept(builder.state("q").accepting());
    return builder.build();
  }

  /** A transducer over text that replaces each match and copies the rest. */
  public static Transducer<Word> replacing(Word pattern, Word output) {
    return oneState(
        state -> {
          state.take(pattern).emit(output);
          state.otherwise().emit(IT);
        });
  }

  public static Word letters(String charClass) {
    return Words.charClass(CodePointSet.parse(charClass));
  }

  /** The join of the final outputs, in the syntax of the language. */
  public static <W> String printed(Transducer<W> transducer, String input) {
    return transducer.outputs().print(Runner.of(transducer).run(input).output());
  }

  public static String spelled(List<Letter> text) {
    return text.stream()
        .map(letter -> Character.toString(letter.codePoint()))
        .collect(Collectors.joining());
  }

  /** A transducer's parts, for the message of a failed assertion. */
  public static String describe(Transducer<Word> transducer) {
    Function<Word, String> print = WordPrinter::print;
    StringJoiner text = new StringJoiner("\n");
    transducer
        .starts()
        .forEach(
            start -> text.add("start " + print.apply(start.output()) + " -> " + start.state()));
    for (State state : transducer.states()) {
      text.add(
          state
              + (state.isAccepting() ? " accepting " + state.concerns() : "")
              + " emits "
              + print.apply(transducer.entryOutput(state)));
      for (Transition<Word> transition : transducer.transitions(state)) {
        text.add(
            "  "
                + transition
                + " emit "
                + print.apply(transition.output())
                + " then "
                + print.apply(transition.lastOutput())
                + " unless "
                + transition.trigger().unless().size());
      }
    }
    return text.toString();
  }
}
