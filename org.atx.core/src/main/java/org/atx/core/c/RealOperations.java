package org.atx.core.c;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.atx.core.c.COperation.Kind;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Regex;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.word.Alphabet;

/**
 * Leads from the letters that a solver makes up to operations, since only those show something
 * about programs.
 */
public final class RealOperations {
  private static final Regex NAME = Regex.parse("[a-z]+");
  private static final String QUOTE = "`";
  private static final List<Kind> PLAIN_KINDS =
      List.of(Kind.ACCESS, Kind.RETURN, Kind.ASSUME, Kind.ENTRY, Kind.EXIT, Kind.LABEL, Kind.SKIP);

  private RealOperations() {}

  /** Conditions that make it likely that a letter is an operation; none for any other event. */
  public static List<Term> wishes(Letter letter) {
    if (!CAlphabet.describes(letter.type())) {
      return List.of();
    }
    Map<String, Term> fields = CAlphabet.fields(letter);
    Function<String, Term> field = name -> Objects.requireNonNull(fields.get(name));
    Function<Kind, Term> is =
        kind -> Terms.equal(field.apply(CAlphabet.KIND), CAlphabet.kindOf(kind));
    List<Term> wishes = new ArrayList<>();
    Function<String, Term> statement =
        flag -> Terms.all(List.of(is.apply(Kind.ASSIGN), field.apply(flag)));
    // The solver tries the first of them first.
    List<Term> kinds = new ArrayList<>(List.of(statement.apply(CAlphabet.ASSIGNS)));
    PLAIN_KINDS.stream().map(is).forEach(kinds::add);
    kinds.add(statement.apply(CAlphabet.CALLS));
    wishes.add(Terms.some(kinds));
    letter.type().fields().stream()
        .map(EventType.Field::name)
        .filter(name -> name.startsWith(CAlphabet.TEXT))
        .forEach(name -> wishes.add(Terms.matches(field.apply(name), NAME)));
    return wishes;
  }

  /** The letter that one gets by reading what a letter is printed as; any other event as it is. */
  public static Optional<Letter> readBack(Letter letter) {
    if (!CAlphabet.describes(letter.type())) {
      return Optional.of(letter);
    }
    String printed = CAlphabet.print(letter);
    String code = printed.substring(printed.indexOf(QUOTE) + 1, printed.lastIndexOf(QUOTE));
    try {
      COperation operation =
          printed.startsWith(QUOTE)
              ? COperation.parse(code)
              : COperation.parse(
                  Kind.valueOf(printed.substring(0, printed.indexOf('(')).toUpperCase(Locale.ROOT)),
                  code);
      return Optional.of(CAlphabet.of(Alphabet.events(letter.type())).letter(operation));
    } catch (CSyntaxException noOperation) {
      return Optional.empty();
    }
  }
}
