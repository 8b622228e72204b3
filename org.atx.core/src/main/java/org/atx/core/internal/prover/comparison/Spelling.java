package org.atx.core.internal.prover.comparison;

import java.util.List;
import java.util.stream.Stream;
import org.atx.core.term.Builtin;
import org.atx.core.term.Syntax;

/**
 * How a value is written into a text. Each code point is mapped on its own.
 *
 * @param escaped whether it is first escaped, as a string is between the quotes of a spelled event
 * @param functions the built-in words that are applied then, innermost first
 */
record Spelling(boolean escaped, List<Builtin> functions) {
  static final Spelling PLAIN = new Spelling(false, List.of());

  /** The spelling of the argument of a built-in word that is spelled like this. */
  Spelling inside(Builtin function) {
    return new Spelling(escaped, Stream.concat(Stream.of(function), functions.stream()).toList());
  }

  Spelling insideQuotes() {
    return new Spelling(true, functions);
  }

  String apply(String value) {
    String text = value;
    if (escaped) {
      String quoted = Syntax.quote(value);
      text = quoted.substring(1, quoted.length() - 1);
    }
    for (Builtin function : functions) {
      text = function.apply(text);
    }
    return text;
  }
}
