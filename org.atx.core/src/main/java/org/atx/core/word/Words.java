package org.atx.core.word;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Value;

/**
 * Builds words. Each method applies only such identities as hold for patterns and outputs alike,
 * and keeps the order of alternatives.
 */
public final class Words {
  // Runs ask for one word for each letter that they emit.
  private static final List<Word> ASCII =
      IntStream.range(0, 128)
          .<Word>mapToObj(codePoint -> new Word.Literal(List.of(Letter.of(codePoint))))
          .toList();

  private Words() {}

  /** Exactly this text. */
  public static Word text(CharSequence text) {
    return literal(Letter.text(text));
  }

  /** Exactly these concrete letters. */
  public static Word literal(List<Letter> letters) {
    for (Letter letter : letters) {
      if (!letter.isConcrete()) {
        throw new IllegalArgumentException(letter + " is not a concrete letter");
      }
    }
    return letters.isEmpty() ? Word.EMPTY : new Word.Literal(letters);
  }

  /** One letter, whose fields may be wildcards, parameters or templates. */
  public static Word letter(Letter letter) {
    if (letter.isCodePoint() && letter.codePoint() < ASCII.size()) {
      return ASCII.get(letter.codePoint());
    } else if (letter.isConcrete()) {
      return new Word.Literal(List.of(letter));
    }
    return letter.type().equals(EventType.CODE_POINT)
        ? insert(letter.fields().get(0))
        : new Word.Event(letter);
  }

  /** One event of a type, with a term for each field. */
  public static Word event(EventType type, Term... fields) {
    return letter(type.with(fields));
  }

  /** One code point of a set. */
  public static Word charClass(CodePointSet set) {
    if (set.size() <= 1) {
      return set.isEmpty() ? Word.NONE : letter(Letter.of(set.first()));
    }
    return new Word.CharClass(set);
  }

  /** {@code $name}. */
  public static Word parameter(String name) {
    return insert(Terms.parameter(name));
  }

  /** A term as a word: a parameter, {@link Term#IT}, a template string or a built-in word. */
  public static Word insert(Term term) {
    if (term instanceof Term.Concat concat) {
      return concat(concat.parts().stream().map(Words::insert).toList());
    }
    return term instanceof Value value ? text(value.spelled()) : new Word.Insert(term);
  }

  /** The parts, one after the other. */
  public static Word concat(Word... parts) {
    return concat(List.of(parts));
  }

  /** The parts, one after the other. */
  public static Word concat(List<? extends Word> parts) {
    List<Word> merged = new ArrayList<>();
    List<Letter> letters = new ArrayList<>();
    for (Word outer : parts) {
      for (Word part : outer instanceof Word.Concat nested ? nested.parts() : List.of(outer)) {
        if (part instanceof Word.None) {
          return Word.NONE;
        } else if (part instanceof Word.Literal literal) {
          letters.addAll(literal.letters());
        } else {
          flush(letters, merged);
          merged.add(part);
        }
      }
    }
    flush(letters, merged);
    return merged.isEmpty()
        ? Word.EMPTY
        : merged.size() == 1 ? merged.get(0) : new Word.Concat(merged);
  }

  private static void flush(List<Letter> letters, List<Word> parts) {
    if (!letters.isEmpty()) {
      parts.add(new Word.Literal(letters));
      letters.clear();
    }
  }

  /** Any of the alternatives. */
  public static Word union(Word... alternatives) {
    return union(List.of(alternatives));
  }

  /** Any of the alternatives. */
  public static Word union(Collection<? extends Word> alternatives) {
    Set<Word> distinct = new LinkedHashSet<>();
    for (Word alternative : alternatives) {
      if (alternative instanceof Word.Union nested) {
        distinct.addAll(nested.parts());
      } else if (!(alternative instanceof Word.None)) {
        distinct.add(alternative);
      }
    }
    if (distinct.size() <= 1) {
      return distinct.isEmpty() ? Word.NONE : distinct.iterator().next();
    }
    return new Word.Union(List.copyOf(distinct));
  }

  /** {@code body*}. */
  public static Word star(Word body) {
    return repeat(body, 0, Word.Repeat.UNBOUNDED);
  }

  /** {@code body+}. */
  public static Word plus(Word body) {
    return repeat(body, 1, Word.Repeat.UNBOUNDED);
  }

  /** {@code body?}. */
  public static Word optional(Word body) {
    return repeat(body, 0, 1);
  }

  /** The body, {@code min} to {@code max} times. */
  public static Word repeat(Word body, int min, int max) {
    if (min < 0 || max < min) {
      throw new IllegalArgumentException("cannot repeat from " + min + " to " + max + " times");
    }
    if (max == 0 || body.equals(Word.EMPTY)) {
      return Word.EMPTY;
    }
    if (body instanceof Word.None) {
      return min == 0 ? Word.EMPTY : Word.NONE;
    }
    return min == 1 && max == 1 ? body : new Word.Repeat(body, min, max);
  }

  /** {@code forever(body)}. */
  public static Word forever(Word body) {
    return body instanceof Word.None || body.equals(Word.EMPTY) ? body : new Word.Forever(body);
  }

  /** {@code body as $name}. */
  public static Word capture(Word body, String name) {
    return body instanceof Word.None ? body : new Word.Capture(body, name);
  }

  /** {@code body where condition}. */
  public static Word where(Word body, Term condition) {
    if (body instanceof Word.None || condition.equals(Value.FALSE)) {
      return Word.NONE;
    }
    return condition.equals(Value.TRUE) ? body : new Word.Where(body, condition);
  }

  /** {@code not body}. */
  public static Word not(Word body) {
    return body instanceof Word.None ? Word.ANY : new Word.Not(body);
  }

  /** {@code first and second and …}. */
  public static Word and(Word... operands) {
    return and(List.of(operands));
  }

  /** {@code first and second and …}; there must be at least one operand. */
  public static Word and(List<? extends Word> operands) {
    Set<Word> distinct = new LinkedHashSet<>();
    for (Word operand : operands) {
      distinct.addAll(operand instanceof Word.And nested ? nested.operands() : List.of(operand));
    }
    if (distinct.isEmpty()) {
      throw new IllegalArgumentException("'and' needs an operand");
    }
    if (distinct.contains(Word.NONE)) {
      return Word.NONE;
    }
    return distinct.size() == 1 ? distinct.iterator().next() : new Word.And(List.copyOf(distinct));
  }

  /** The words that this one is built from, left to right. */
  public static List<Word> operands(Word word) {
    if (word instanceof Word.Composite composite) {
      return composite.parts();
    } else if (word instanceof Word.And and) {
      return and.operands();
    } else if (word instanceof Word.Repeat repeat) {
      return List.of(repeat.body());
    } else if (word instanceof Word.Forever forever) {
      return List.of(forever.body());
    } else if (word instanceof Word.Capture capture) {
      return List.of(capture.body());
    } else if (word instanceof Word.Where where) {
      return List.of(where.body());
    } else if (word instanceof Word.Not not) {
      return List.of(not.body());
    } else if (word instanceof Word.Lookaround look) {
      return List.of(look.body());
    } else if (word instanceof Word.Longest longest) {
      return Stream.of(longest.earlier(), List.of(longest.body()), longest.later())
          .flatMap(List::stream)
          .toList();
    }
    return List.of();
  }

  /** The word with each of its {@link #operands} replaced by its image. */
  public static Word mapOperands(Word word, UnaryOperator<Word> image) {
    List<Word> mapped = operands(word).stream().map(image).toList();
    if (word instanceof Word.Concat) {
      return concat(mapped);
    } else if (word instanceof Word.Union) {
      return union(mapped);
    } else if (word instanceof Word.And) {
      return and(mapped);
    } else if (word instanceof Word.Repeat repeat) {
      return repeat(mapped.get(0), repeat.min(), repeat.max());
    } else if (word instanceof Word.Forever) {
      return forever(mapped.get(0));
    } else if (word instanceof Word.Capture capture) {
      return capture(mapped.get(0), capture.name());
    } else if (word instanceof Word.Where where) {
      return where(mapped.get(0), where.condition());
    } else if (word instanceof Word.Not) {
      return not(mapped.get(0));
    } else if (word instanceof Word.Lookaround look) {
      return new Word.Lookaround(mapped.get(0), look.behind(), look.negated());
    } else if (word instanceof Word.Longest longest) {
      int own = longest.earlier().size();
      return new Word.Longest(
          mapped.subList(0, own), mapped.get(own), mapped.subList(own + 1, mapped.size()));
    }
    return word;
  }

  /** The word with every term in it replaced by its image. The names of captures stay. */
  public static Word mapTerms(Word word, UnaryOperator<Term> image) {
    if (word instanceof Word.Insert insert) {
      return insert(image.apply(insert.term()));
    } else if (word instanceof Word.Event event) {
      return letter(event.shape().map(image));
    } else if (word instanceof Word.Where where) {
      return where(mapTerms(where.body(), image), image.apply(where.condition()));
    }
    return word instanceof Word.Literal
        ? word
        : mapOperands(word, operand -> mapTerms(operand, image));
  }

  /** The terms that stand in this word itself, not in its operands. */
  public static List<Term> terms(Word word) {
    if (word instanceof Word.Insert insert) {
      return List.of(insert.term());
    } else if (word instanceof Word.Event event) {
      return event.shape().fields();
    }
    return word instanceof Word.Where where ? List.of(where.condition()) : List.of();
  }

  /**
   * The names of all parameters and captures in the word, in the order of their first occurrence.
   */
  public static Set<String> parameters(Word word) {
    Set<String> names = new LinkedHashSet<>();
    operands(word).forEach(operand -> names.addAll(parameters(operand)));
    terms(word).forEach(term -> names.addAll(Terms.parameters(term)));
    if (word instanceof Word.Capture capture) {
      names.add(capture.name());
    }
    return names;
  }
}
