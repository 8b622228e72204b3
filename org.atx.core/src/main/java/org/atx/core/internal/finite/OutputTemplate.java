package org.atx.core.internal.finite;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.atx.core.internal.automata.PlainWords;
import org.atx.core.term.Builtin;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Value;
import org.atx.core.word.Word;

/** A plain text output as a row of constant texts and of holes for captures. */
public record OutputTemplate(List<Part> parts) {
  /** A constant, a hole or a computed value. */
  public sealed interface Part {}

  /** Text that is emitted as it is. */
  public record Constant(String text) implements Part {}

  /** A capture or {@code it}, with the built-in words that are applied to it, innermost first. */
  public record Hole(String name, List<Builtin> functions) implements Part {
    public String image(String text) {
      String image = text;
      for (Builtin function : functions) {
        image = function.apply(image);
      }
      return image;
    }
  }

  /** A value that is computed from whole captures. */
  public record Computed(Term term) implements Part {
    /** A hole for each capture that it needs. */
    public List<Hole> arguments() {
      return Terms.parameters(term).stream().map(name -> new Hole(name, List.of())).toList();
    }

    public String text(UnaryOperator<String> captures) {
      return ((Value)
              Terms.replace(term, leaf -> Value.of(captures.apply(((Term.Parameter) leaf).name()))))
          .spelled();
    }
  }

  /**
   * Takes an output apart.
   *
   * @throws org.atx.core.LimitExceededException if it is not written as one word
   */
  public static OutputTemplate of(Word output) {
    List<Part> parts = new ArrayList<>(1);
    for (Word piece :
        output instanceof Word.Literal ? List.of(output) : PlainWords.flatten(output)) {
      if (piece instanceof Word.Insert insert) {
        add(insert.term(), List.of(), parts);
      } else if (piece.size() > 0) {
        parts.add(new Constant(spell(((Word.Literal) piece).letters())));
      }
    }
    return new OutputTemplate(parts);
  }

  public static String spell(List<Letter> letters) {
    StringBuilder text = new StringBuilder();
    for (Letter letter : letters) {
      text.appendCodePoint(letter.codePoint());
    }
    return text.toString();
  }

  private static void add(Term term, List<Builtin> functions, List<Part> parts) {
    if (term instanceof Term.Concat concat) {
      concat.parts().forEach(part -> add(part, functions, parts));
    } else if (term instanceof Term.Call call) {
      add(
          call.argument(),
          Stream.concat(Stream.of(call.function()), functions.stream()).toList(),
          parts);
    } else if (!(term instanceof Value || term instanceof Term.Parameter)) {
      Term image = term;
      for (Builtin function : functions) {
        image = Terms.call(function, image);
      }
      parts.add(new Computed(image));
    } else if (term instanceof Term.Parameter parameter) {
      parts.add(new Hole(parameter.name(), functions));
    } else {
      parts.add(new Constant(new Hole("", functions).image(((Value) term).spelled())));
    }
  }

  public boolean computes() {
    return parts.stream().anyMatch(Computed.class::isInstance);
  }

  public Stream<Hole> holes() {
    return parts.stream().filter(Hole.class::isInstance).map(Hole.class::cast);
  }

  /** The text, if each hole holds the same letters. */
  public String filledWith(String letters) {
    StringBuilder text = new StringBuilder();
    for (Part part : parts) {
      text.append(
          part instanceof Computed computed
              ? computed.text(name -> letters)
              : part instanceof Hole hole ? hole.image(letters) : ((Constant) part).text);
    }
    return text.toString();
  }
}
