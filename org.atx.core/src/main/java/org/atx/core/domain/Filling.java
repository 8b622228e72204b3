package org.atx.core.domain;

import java.util.ArrayList;
import java.util.List;
import org.atx.core.term.Bindings;
import org.atx.core.term.Letter;
import org.atx.core.term.Syntax;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/** Puts the values of parameters into the leaves of a word. */
final class Filling {
  private Filling() {}

  /** A term as a word: spelled out in text, and as the captured events among events. */
  static Word insert(Term term, Alphabet alphabet) {
    if (alphabet.isText()) {
      return spell(term);
    } else if (term instanceof Term.Sequence sequence) {
      return Words.concat(sequence.letters().stream().map(Words::letter).toList());
    } else if (term instanceof Value value && !value.equals(Value.of(""))) {
      throw new IllegalArgumentException(Syntax.print(value) + " is not a sequence of events");
    }
    return Words.insert(term);
  }

  /** Splits as far as it can, so that equal strings are made of equal pieces. */
  private static Word spell(Term term) {
    if (term instanceof Term.Concat concat) {
      return Words.concat(concat.parts().stream().map(Filling::spell).toList());
    } else if (term instanceof Term.Call call && call.argument() instanceof Term.Concat concat) {
      return Words.concat(
          concat.parts().stream().map(part -> spell(Terms.call(call.function(), part))).toList());
    }
    return Words.insert(term instanceof Term.Sequence ? Terms.concat(List.of(term)) : term);
  }

  static Word event(Letter shape, Bindings bindings) {
    List<Term> fields = new ArrayList<>(shape.fields().size());
    for (int i = 0; i < shape.fields().size(); i++) {
      Term value = bindings.apply(shape.fields().get(i));
      boolean spelled =
          value instanceof Term.Sequence && shape.type().fields().get(i).type() == Type.STRING;
      fields.add(spelled ? Terms.concat(List.of(value)) : value);
    }
    return Words.letter(Letter.of(shape.type(), fields));
  }
}
