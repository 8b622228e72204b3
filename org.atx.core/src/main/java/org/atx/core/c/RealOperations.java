package org.atx.core.c;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.atx.core.c.COperation.Kind;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Regex;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Value;
import org.atx.core.word.Alphabet;

/**
 * Leads from the letters that a solver makes up to operations, since only those show something
 * about programs.
 */
public final class RealOperations {
  private static final Regex NAME = Regex.parse("[a-z]+");
  private static final Value CALL = CAlphabet.formOf(Expr.parse("f()"));
  private static final String QUOTE = "`";
  private static final List<Kind> PLAIN_KINDS =
      List.of(Kind.ACCESS, Kind.RETURN, Kind.ASSUME, Kind.ENTRY, Kind.EXIT, Kind.LABEL, Kind.SKIP);

  private RealOperations() {}

  /** The condition that a call is assigned to, as in no program; false for any other event. */
  public static Term assignsToCall(Letter letter) {
    if (!CAlphabet.describes(letter.type())) {
      return Value.FALSE;
    }
    return Terms.all(
        List.of(
            Terms.equal(
                field(letter, CAlphabet.TEXT + CAlphabet.RESULT),
                field(letter, CAlphabet.TEXT + CAlphabet.VALUE)),
            Terms.equal(field(letter, CAlphabet.FORM + CAlphabet.VALUE), CALL)));
  }

  private static Term field(Letter letter, String name) {
    List<String> names = letter.type().fields().stream().map(EventType.Field::name).toList();
    return letter.fields().get(names.indexOf(name));
  }

  /** Conditions that make it likely that a letter is an operation; none for any other event. */
  public static List<Term> wishes(Letter letter) {
    if (!CAlphabet.describes(letter.type())) {
      return List.of();
    }

    Function<Kind, Term> is =
        kind -> Terms.equal(field(letter, CAlphabet.KIND), CAlphabet.kindOf(kind));
    List<Term> wishes = new ArrayList<>();
    Function<String, Term> statement =
        flag -> Terms.all(List.of(is.apply(Kind.ASSIGN), field(letter, flag)));
    // The solver tries the first of them first.
    List<Term> kinds = new ArrayList<>(List.of(statement.apply(CAlphabet.ASSIGNS)));
    PLAIN_KINDS.stream().map(is).forEach(kinds::add);
    kinds.add(statement.apply(CAlphabet.CALLS));
    wishes.add(Terms.some(kinds));
    texts(letter).forEach(name -> wishes.add(Terms.matches(field(letter, name), NAME)));
    return wishes;
  }

  /**
   * Changes to the values of some letters that may make operations of them, the first of which
   * changes nothing. Where a place has a form that its text lacks, all that equals this text may
   * have to take on that form.
   */
  public static Stream<UnaryOperator<Term>> repairs(List<Letter> letters) {
    Stream<UnaryOperator<Term>> repairs =
        letters.stream()
            .filter(letter -> CAlphabet.describes(letter.type()))
            .flatMap(RealOperations::misfits)
            .distinct()
            .map(misfit -> value -> value.equals(misfit.getKey()) ? misfit.getValue() : value);
    return Stream.concat(Stream.of(UnaryOperator.identity()), repairs);
  }

  /** Each text that is not what its place is printed as, with what that is. */
  private static Stream<Map.Entry<Term, Term>> misfits(Letter letter) {
    LetterPrinter printer = new LetterPrinter(CAlphabet.fields(letter));
    return texts(letter)
        .map(
            name ->
                Map.<Term, Term>entry(
                    field(letter, name),
                    Value.of(printer.at(name.substring(CAlphabet.TEXT.length())).toString())))
        .filter(texts -> !texts.getKey().equals(texts.getValue()));
  }

  private static Stream<String> texts(Letter letter) {
    return letter.type().fields().stream()
        .map(EventType.Field::name)
        .filter(name -> name.startsWith(CAlphabet.TEXT));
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
      // The edge back from a function is printed like the call.
      if (operation.kind() == Kind.CALL
          && operation.assigns()
          && field(letter, CAlphabet.CALLS).equals(Value.FALSE)) {
        operation = new COperation(Kind.CALL_BACK, operation.result(), operation.value());
      }
      return Optional.of(CAlphabet.of(Alphabet.events(letter.type())).letter(operation));
    } catch (CSyntaxException noOperation) {
      return Optional.empty();
    }
  }
}
