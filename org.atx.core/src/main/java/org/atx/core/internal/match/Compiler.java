package org.atx.core.internal.match;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.atx.core.LimitExceededException;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Value;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Construct;
import org.atx.core.word.Patterns;
import org.atx.core.word.Word;
import org.atx.core.word.WordPrinter;
import org.atx.core.word.Words;

/** Turns a pattern into nodes, from its end backwards, and refuses what is not a pattern. */
final class Compiler {
  private static final int MOST_NODES = 200_000;

  /**
   * What is known of the parameters at some place.
   *
   * @param bound surely bound before this place
   * @param beside surely bound by another operand of an enclosing {@code and}, perhaps later
   */
  private record Scope(Set<String> bound, Set<String> beside) {}

  private final Alphabet alphabet;
  private final ParameterUse use;
  private int nodes;

  private Compiler(Alphabet alphabet, ParameterUse use) {
    this.alphabet = alphabet;
    this.use = use;
  }

  static Program compile(Word pattern, Alphabet alphabet) {
    // A table has thousands of literals, of which few are ever stepped through.
    if (pattern instanceof Word.Literal literal
        && literal.size() <= LiteralProbe.LONGEST
        && hasLetters(alphabet, literal)) {
      return new Program(pattern, () -> entry(pattern, alphabet), Set.of());
    }
    Node entry = entry(pattern, alphabet);
    return new Program(pattern, () -> entry, Set.of());
  }

  private static boolean hasLetters(Alphabet alphabet, Word.Literal literal) {
    for (Letter letter : literal.letters()) {
      if (!alphabet.types().contains(letter.type())) {
        return false;
      }
    }
    return true;
  }

  private static Node entry(Word pattern, Alphabet alphabet) {
    if (Construct.CONTEXT.occursIn(pattern)) {
      checkContext(pattern, true, true, true, alphabet);
    }
    ParameterUse use = new ParameterUse(pattern, alphabet);
    return new Compiler(alphabet, use)
        .compile(use.pattern(), new Scope(Set.of(), Set.of()), Node.DONE);
  }

  private Node compile(Word word, Scope scope, Node next) {
    if (++nodes > MOST_NODES) {
      throw new LimitExceededException(
          String.format(
              Locale.ROOT,
              "a pattern has more than %,d letters once its repeats are written out",
              MOST_NODES));
    }
    Set<String> live = Node.union(next.live, compared(word));
    if (word instanceof Word.Literal literal && literal.letters().size() != 1) {
      return sequence(literal.letters().stream().map(Words::letter).toList(), scope, next);
    } else if (word instanceof Word.Concat concat) {
      return sequence(concat.parts(), scope, next);
    } else if (word instanceof Word.Union || word instanceof Word.None) {
      Node.Choice choice = new Node.Choice(live, next);
      Words.operands(word).forEach(part -> choice.options.add(compile(part, scope, next)));
      return choice;
    } else if (word instanceof Word.Repeat repeat) {
      return repeat(repeat, scope, next, live);
    } else if (word instanceof Word.Capture written) {
      Capture capture = use.capture(nodes, written.name());
      Set<String> atClose = Node.union(next.live, Set.of(written.name()));
      Node body = compile(written.body(), scope, new Node.Boundary(capture, false, next, atClose));
      return new Node.Boundary(capture, true, body, live);
    } else if (word instanceof Word.Where where) {
      return where(where, scope, next);
    } else if (word instanceof Word.Not not) {
      Node entry = compile(not.body(), scope, Node.DONE);
      return new Node.Avoid(new Program(not.body(), () -> entry, scope.beside), next, live);
    } else if (word instanceof Word.Lookaround look) {
      return look.behind() ? new Node.Behind(look, next) : ahead(look, scope, next, live);
    } else if (word instanceof Word.Longest longest) {
      Node.Choice race = new Node.Choice(live, next);
      longest.earlier().forEach(rival -> race.options.add(compile(rival, scope, Node.OUTMATCHED)));
      race.options.add(compile(longest.body(), scope, next));
      longest.later().forEach(rival -> race.options.add(compile(rival, scope, Node.OUTMATCHED)));
      return race;
    } else if (word instanceof Word.And and) {
      return conjunction(and.operands(), scope, next);
    }
    checkLetter(word);
    return new Node.Read(word, next, live);
  }

  /** The forbidden pattern starts at the letter that has just been read. */
  private Node ahead(Word.Lookaround look, Scope scope, Node next, Set<String> live) {
    Word onward = Words.concat(Word.ANY, look.body());
    Word forbidden = look.negated() ? onward : Words.not(onward);
    Node entry = compile(forbidden, scope, Node.DONE);
    return new Node.Ahead(new Program(forbidden, () -> entry, scope.beside), next, live);
  }

  /** Refuses context where a matcher does not know it. */
  private static void checkContext(
      Word word, boolean first, boolean last, boolean whole, Alphabet alphabet) {
    if (word instanceof Word.Longest && !whole) {
      throw new IllegalArgumentException(
          "the rivals for a longest match are those of a whole pattern");
    } else if (word instanceof Word.Lookaround look && !look.behind() && !last) {
      throw new IllegalArgumentException(
          "'ahead' and 'notAhead' stand only at the end of a pattern");
    } else if (word instanceof Word.Lookaround look && look.behind()) {
      if (!first || !alphabet.isText()) {
        throw new IllegalArgumentException(
            "'behind' and 'notBehind' stand only at the start of a pattern over text");
      }
      if (!Words.parameters(look.body()).isEmpty()
          || Patterns.mayBeEmpty(look.body())
          || Patterns.looksPastItsMatch(look.body())) {
        throw new IllegalArgumentException(
            "a pattern in 'behind' or 'notBehind' has at least one letter, and neither parameters nor lookahead");
      }
    }
    boolean once = !(word instanceof Word.Repeat repeat && repeat.max() > 1);
    List<Word> operands = Words.operands(word);
    for (int i = 0; i < operands.size(); i++) {
      List<Word> before = word instanceof Word.Concat ? operands.subList(0, i) : List.of();
      List<Word> after =
          word instanceof Word.Concat ? operands.subList(i + 1, operands.size()) : List.of();
      if (Construct.CONTEXT.occursIn(operands.get(i))) {
        checkContext(
            operands.get(i),
            first
                && once
                && !(word instanceof Word.Lookaround)
                && before.stream().allMatch(Word.Lookaround.class::isInstance),
            word instanceof Word.Lookaround
                || word instanceof Word.Not
                || (last && once && after.stream().allMatch(Word.Lookaround.class::isInstance)),
            word instanceof Word.Not,
            alphabet);
      }
    }
  }

  private Set<String> compared(Word word) {
    if (use.compared().isEmpty()) {
      return Set.of();
    }
    Set<String> names = Words.parameters(word);
    names.retainAll(use.compared());
    return names;
  }

  private Set<String> bound(Word word) {
    return use.withFlags(Patterns.bound(word));
  }

  private Node sequence(List<Word> parts, Scope scope, Node next) {
    List<Scope> scopes = new ArrayList<>();
    Scope before = scope;
    for (Word part : parts) {
      scopes.add(before);
      before = new Scope(Node.union(before.bound, bound(part)), scope.beside);
    }
    Node rest = next;
    for (int i = parts.size() - 1; i >= 0; i--) {
      rest = compile(parts.get(i), scopes.get(i), rest);
    }
    return rest;
  }

  private Node repeat(Word.Repeat repeat, Scope scope, Node next, Set<String> live) {
    Node rest = next;
    int required = repeat.min();
    if (repeat.max() == Word.Repeat.UNBOUNDED) {
      Node.Choice loop = new Node.Choice(live, next);
      Node round = compile(repeat.body(), scope, loop);
      loop.options.addAll(List.of(round, next));
      rest = required == 0 ? loop : round;
      required--;
    } else {
      for (int i = repeat.min(); i < repeat.max(); i++) {
        Node.Choice more = new Node.Choice(live, next);
        more.options.addAll(List.of(compile(repeat.body(), scope, rest), next));
        rest = more;
      }
    }
    for (int i = 0; i < required; i++) {
      rest = compile(repeat.body(), scope, rest);
    }
    return rest;
  }

  private Node where(Word.Where where, Scope scope, Node next) {
    Set<String> tested = Terms.parameters(where.condition());
    Set<String> known = Node.union(Node.union(scope.bound, scope.beside), bound(where.body()));
    for (String name : tested) {
      if (!known.contains(name)) {
        throw new IllegalArgumentException(
            "$"
                + name.replaceFirst("#.*", "")
                + " is not bound on every way to the condition that uses it");
      }
    }
    return compile(
        where.body(),
        scope,
        new Node.Check(where.condition(), next, Node.union(next.live, tested)));
  }

  private Node conjunction(List<Word> operands, Scope scope, Node next) {
    Word first = operands.get(0);
    Word others = Words.and(operands.subList(1, operands.size()));
    return new Node.Conjunction(
        operand(first, others, scope), operand(others, first, scope), next, false);
  }

  private Node operand(Word operand, Word sibling, Scope scope) {
    for (String name : ParameterUse.longCaptures(sibling)) {
      // In lockstep, the length of the capture would not be known where the operand needs it.
      if (!scope.bound.contains(name) && ParameterUse.isInserted(operand, name)) {
        throw new IllegalArgumentException(
            "$"
                + name
                + " captures several letters on one side of 'and', so the other side can use it only in a condition");
      }
    }
    return compile(
        operand, new Scope(scope.bound, Node.union(scope.beside, bound(sibling))), Node.DONE);
  }

  private void checkLetter(Word word) {
    boolean matchable =
        !(word instanceof Word.Forever)
            && Words.terms(word).stream()
                .allMatch(
                    term ->
                        term instanceof Value
                            || term instanceof Term.Wildcard
                            || term instanceof Term.Variable
                            || (term instanceof Term.Parameter && !term.equals(Term.IT)));
    if (!matchable) {
      throw new IllegalArgumentException(
          WordPrinter.print(word) + " can stand in an output, but not in a pattern");
    }
    EventType type =
        word instanceof Word.Literal literal
            ? literal.letters().get(0).type()
            : word instanceof Word.Event event
                ? event.shape().type()
                : word instanceof Word.CharClass ? EventType.CODE_POINT : null;
    if (type != null && !alphabet.types().contains(type)) {
      throw new IllegalArgumentException(WordPrinter.print(word) + " is not a letter of the input");
    }
  }
}
