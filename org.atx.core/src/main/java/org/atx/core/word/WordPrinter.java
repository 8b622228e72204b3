package org.atx.core.word;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import org.atx.core.LimitExceededException;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.Letter;
import org.atx.core.term.Syntax;
import org.atx.core.term.Term;

/** Writes a word in the syntax of the language, as it stands and with few parentheses. */
public final class WordPrinter {
  private static final long MAX_SIZE = 50_000_000;

  /** How tightly a form binds, from the loosest to the tightest. */
  private enum Level {
    WHERE,
    UNION,
    AND,
    NOT,
    CONCAT,
    CAPTURE,
    REPEAT,
    ATOM
  }

  private final StringBuilder text = new StringBuilder();
  // What is still to be written, next piece first. Outputs can nest deeper than the call stack.
  private final Deque<Runnable> pending = new ArrayDeque<>();
  private int endOfBareName = -1;

  private WordPrinter() {}

  /**
   * Text that parses back to the same language.
   *
   * @throws LimitExceededException if the word has more than 50 million letters and operators
   */
  public static String print(Word word) {
    if (word.size() > MAX_SIZE) {
      throw new LimitExceededException(
          String.format(
              Locale.ROOT,
              "writing the word down takes more than %,d letters and operators",
              MAX_SIZE));
    }
    WordPrinter printer = new WordPrinter();
    printer.write(word, Level.WHERE);
    while (!printer.pending.isEmpty()) {
      printer.pending.pop().run();
    }
    return printer.text.toString();
  }

  private void write(Word word, Level context) {
    if (level(word).compareTo(context) < 0) {
      if (endOfBareName >= 0 && endOfBareName == text.length() - 1) {
        // A name before a parenthesis is always applied.
        text.insert(endOfBareName, "()");
      }
      around("(", word, Level.WHERE, ")");
    } else if (word instanceof Word.Where where) {
      around("", where.body(), Level.UNION, " where " + Syntax.print(where.condition()));
    } else if (word instanceof Word.Union union) {
      infix(union.parts(), " | ", Level.AND);
    } else if (word instanceof Word.And and) {
      infix(and.operands(), " and ", Level.NOT);
    } else if (word instanceof Word.Not not) {
      around("not ", not.body(), Level.NOT, "");
    } else if (word instanceof Word.Concat concat) {
      infix(concat.parts(), " ", Level.CONCAT);
    } else if (word instanceof Word.Capture capture) {
      around("", capture.body(), Level.REPEAT, " as $" + capture.name());
    } else if (word instanceof Word.Repeat repeat) {
      around("", repeat.body(), Level.ATOM, quantifier(repeat.min(), repeat.max()));
    } else if (word instanceof Word.Forever forever) {
      around("forever(", forever.body(), Level.WHERE, ")");
    } else if (word instanceof Word.Lookaround look) {
      String name =
          look.behind()
              ? (look.negated() ? "notBehind" : "behind")
              : look.negated() ? "notAhead" : "ahead";
      around(name + "(", look.body(), Level.WHERE, ")");
    } else if (word instanceof Word.Longest longest) {
      // A spec says it of the whole state.
      write(longest.body(), context);
    } else {
      leaf(word);
    }
  }

  private void leaf(Word word) {
    if (word instanceof Word.Literal literal) {
      literal(literal);
    } else if (word instanceof Word.Event event) {
      event(event.shape());
    } else if (word instanceof Word.CharClass charClass) {
      text.append(charClass.set().equals(CodePointSet.ALL) ? "any" : charClass.set());
    } else if (word instanceof Word.Insert insert) {
      text.append(Syntax.print(insert.term()));
    } else {
      text.append(word instanceof Word.Any ? "any" : word instanceof Word.End ? "end" : "none");
    }
  }

  private void literal(Word.Literal literal) {
    if (isText(literal)) {
      StringBuilder string = new StringBuilder(literal.letters().size());
      literal.letters().forEach(letter -> string.appendCodePoint(letter.codePoint()));
      text.append(Syntax.quote(string.toString()));
      return;
    }
    String separator = "";
    for (Letter letter : literal.letters()) {
      text.append(separator);
      event(letter);
      separator = " ";
    }
  }

  private void event(Letter event) {
    if (event.fields().stream().allMatch(Term.WILDCARD::equals)
        && !event.type().name().startsWith("<")) {
      text.append(Syntax.name(event.type().name()));
      endOfBareName = text.length();
    } else {
      text.append(Syntax.print(event));
    }
  }

  private void around(String before, Word operand, Level context, String after) {
    text.append(before);
    pending.push(() -> text.append(after));
    pending.push(() -> write(operand, context));
  }

  private void infix(List<Word> operands, String operator, Level context) {
    for (int i = operands.size() - 1; i >= 0; i--) {
      Word operand = operands.get(i);
      String separator = i == 0 ? "" : operator;
      pending.push(
          () -> {
            text.append(separator);
            write(operand, context);
          });
    }
  }

  private static String quantifier(int min, int max) {
    if (max == Word.Repeat.UNBOUNDED) {
      return min == 0 ? "*" : min == 1 ? "+" : "{" + min + ",}";
    }
    return min == max ? "{" + min + "}" : max == 1 ? "?" : "{" + min + "," + max + "}";
  }

  private static boolean isText(Word.Literal literal) {
    return literal.letters().stream().allMatch(Letter::isCodePoint);
  }

  private static Level level(Word word) {
    if (word instanceof Word.Where) {
      return Level.WHERE;
    } else if (word instanceof Word.Union) {
      return Level.UNION;
    } else if (word instanceof Word.And) {
      return Level.AND;
    } else if (word instanceof Word.Not) {
      return Level.NOT;
    } else if (word instanceof Word.Capture) {
      return Level.CAPTURE;
    } else if (word instanceof Word.Repeat) {
      return Level.REPEAT;
    }
    boolean several =
        word instanceof Word.Concat
            || (word instanceof Word.Literal literal && literal.size() > 1 && !isText(literal))
            || (word instanceof Word.Insert insert && insert.term() instanceof Term.Sequence);
    return several ? Level.CONCAT : Level.ATOM;
  }
}
