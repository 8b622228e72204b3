package org.atx.core.c;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Notation;
import org.atx.core.term.Syntax;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.atx.core.word.Alphabet;

/** The letters that Yarn transducers emit: statements and assumptions, each with its C as text. */
public final class Yarn {
  public static final EventType STATEMENT =
      EventType.of("<c statement>", new EventType.Field("code", Type.STRING));
  public static final EventType ASSUME =
      EventType.of("<c assume>", new EventType.Field("condition", Type.STRING));
  public static final Alphabet ALPHABET = Alphabet.events(STATEMENT, ASSUME);

  // Around a hole next to an operator. They become parentheses if its value needs them.
  private static final String OPEN = "\1";
  private static final String CLOSE = "\2";

  static {
    ALPHABET
        .types()
        .forEach(type -> new Notation("c", Yarn::print, Yarn::settled).register(type.name()));
  }

  private Yarn() {}

  /** Whether the letters of this type are statements or assumptions. */
  public static boolean describes(EventType type) {
    return type.name().startsWith("<c ");
  }

  /**
   * A statement or an assumption whose holes are filled with terms.
   *
   * @throws CSyntaxException if the text is no statement, or no condition
   */
  public static Letter letter(EventType type, String text, Function<String, Term> holes) {
    String code = type.equals(ASSUME) ? Expr.parse(text).toString() : statement(text);
    List<Token> tokens = Token.split(code);
    List<Term> parts = new ArrayList<>();
    int copied = 0;
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      if (token.isHole()) {
        boolean alone =
            (i == 0 || List.of("(", "[", ",", "=").contains(tokens.get(i - 1).text()))
                && (i + 1 == tokens.size()
                    || List.of(")", "]", ",", ";").contains(tokens.get(i + 1).text()));
        parts.add(Value.of(code.substring(copied, token.start()) + (alone ? "" : OPEN)));
        parts.add(holes.apply(token.text().substring(1)));
        parts.add(Value.of(alone ? "" : CLOSE));
        copied = token.end();
      }
    }
    parts.add(Value.of(code.substring(copied)));
    return type.with(Terms.concat(parts));
  }

  /** The C of a concrete letter. */
  public static String code(Letter letter) {
    return ((Value) letter.fields().get(0)).spelled();
  }

  /** Whether a statement declares a variable. */
  public static boolean isDeclaration(List<Token> statement) {
    String first = statement.get(0).text();
    return Parser.TYPE_WORDS.contains(first)
        || List.of("static", "extern", "typedef").contains(first)
        || (statement.size() > 2
            && !Parser.STATEMENT_WORDS.contains(first)
            && !first.equals("sizeof")
            && statement.get(0).isName()
            && (statement.get(1).isName()
                || (statement.get(1).text().equals("*") && statement.get(2).isName())));
  }

  /** An expression statement is parsed. Of any other, only the tokens and brackets are checked. */
  private static String statement(String text) {
    List<Token> tokens = Token.split(text);
    if (tokens.isEmpty() || !List.of(";", "}").contains(tokens.get(tokens.size() - 1).text())) {
      throw new CSyntaxException(
          "a statement ends with ';'; a condition stands in assume(`...`)",
          text.length(),
          text.length());
    }
    Deque<Token> open = new ArrayDeque<>();
    for (Token token : tokens) {
      if (token.text().equals("...")) {
        throw token.fault("'...' stands only in patterns");
      } else if ("([{".contains(token.text())) {
        open.push(token);
      } else if (")]}".contains(token.text())
          && (open.isEmpty() || "([{".indexOf(open.pop().text()) != ")]}".indexOf(token.text()))) {
        throw token.fault("this '" + token.text() + "' closes nothing");
      }
    }
    if (!open.isEmpty()) {
      throw open.element().fault("this '" + open.element().text() + "' is not closed");
    }
    boolean simple =
        !isDeclaration(tokens)
            && !Parser.STATEMENT_WORDS.contains(tokens.get(0).text())
            && tokens.stream().filter(token -> ";{".contains(token.text())).count() == 1
            && !tokens.get(0).text().equals("{");
    return simple ? new Parser(text, 0).statement() + ";" : text.strip();
  }

  /** The C of a letter once all its holes are filled. */
  private static String settled(String code) {
    StringBuilder text = new StringBuilder(code);
    for (int open = text.lastIndexOf(OPEN); open >= 0; open = text.lastIndexOf(OPEN, open - 1)) {
      int close = text.indexOf(CLOSE, open);
      if (close > 0) {
        String value = text.substring(open + 1, close);
        text.replace(
            open,
            close + 1,
            Expr.tryParse(value).filter(Expr::isPrimary).isPresent() ? value : "(" + value + ")");
      }
    }
    return text.toString();
  }

  /** A letter as a spec writes it. */
  private static String print(Letter letter) {
    Term field = letter.fields().get(0);
    StringBuilder code = new StringBuilder();
    for (Term part : field instanceof Term.Concat concat ? concat.parts() : List.of(field)) {
      code.append(
          part instanceof Value value
              ? value.spelled()
              : part.equals(Term.WILDCARD) ? "$_" : Syntax.print(part));
    }
    String quoted = LetterPrinter.quote(settled(code.toString()));
    return letter.type().equals(ASSUME) ? "assume(" + quoted + ")" : quoted;
  }
}
