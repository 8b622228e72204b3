package org.atx.core.internal.automata;

import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.atx.core.internal.solve.condition.ConditionAlgebra;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.word.Word;
import org.atx.core.word.Words;
import org.jspecify.annotations.Nullable;

/**
 * Widens a pattern by forgetting parameters, and fields of one type of event. What is forgotten
 * matches anything; under a {@code not} it matches nothing, so that the whole still only grows.
 */
public final class Forgetting {
  /** Some fields of one type of event. */
  public record Fields(EventType event, Set<String> names) {}

  private final Set<String> names;
  private final Set<String> longCaptures;
  private final @Nullable Fields fields;

  private Forgetting(Word whole, Set<String> names, @Nullable Fields fields) {
    this.names = names;
    this.longCaptures = BindingSites.longCaptures(whole);
    this.fields = fields;
  }

  /** A part of a pattern without these parameters. */
  static Word parameters(Word part, Word whole, Set<String> names) {
    return new Forgetting(whole, names, null).apply(part, true);
  }

  /**
   * The pattern with any value in some fields. Parameters stay if they are sure to keep their
   * values.
   */
  public static Word fields(Word pattern, Fields fields) {
    Set<String> lost = new HashSet<>();
    BindingSites.visit(
        pattern,
        word -> {
          if (word instanceof Word.Event event) {
            for (int i = 0; i < event.shape().fields().size(); i++) {
              if (isForgotten(event.shape(), i, fields)) {
                lost.addAll(Terms.parameters(event.shape().fields().get(i)));
              }
            }
          }
        });
    if (new Forgetting(pattern, lost, fields).apply(pattern, true).equals(pattern)) {
      return pattern;
    }
    lost.addAll(BindingSites.unsettled(pattern, Integer.MAX_VALUE));
    return new Forgetting(pattern, lost, fields).apply(pattern, true);
  }

  /** The letter with {@code _} in the forgotten fields. */
  public static Letter blank(Letter letter, @Nullable Fields fields) {
    return Letter.of(
        letter.type(),
        IntStream.range(0, letter.fields().size())
            .mapToObj(i -> isForgotten(letter, i, fields) ? Term.WILDCARD : letter.fields().get(i))
            .toList());
  }

  private static boolean isForgotten(Letter letter, int field, @Nullable Fields fields) {
    return fields != null
        && fields.event().equals(letter.type())
        && fields.names().contains(letter.type().fields().get(field).name());
  }

  private boolean isLost(Term term) {
    return !Collections.disjoint(Terms.parameters(term), names);
  }

  private Word apply(Word word, boolean widen) {
    if (word instanceof Word.Not not) {
      return Words.not(apply(not.body(), !widen));
    } else if (word instanceof Word.Capture capture && names.contains(capture.name())) {
      return widen ? apply(capture.body(), true) : Word.NONE;
    } else if (word instanceof Word.Where where && isLost(where.condition())) {
      Term kept =
          Terms.all(
              ConditionAlgebra.conjuncts(where.condition()).stream()
                  .filter(conjunct -> !isLost(conjunct))
                  .toList());
      return widen ? Words.where(apply(where.body(), true), kept) : Word.NONE;
    } else if (!Words.operands(word).isEmpty()) {
      return Words.mapOperands(word, operand -> apply(operand, widen));
    }
    Word wider = leaf(word);
    return widen || wider.equals(word) ? wider : Word.NONE;
  }

  private Word leaf(Word word) {
    if (word instanceof Word.Insert insert && isLost(insert.term())) {
      return insert.term() instanceof Term.Parameter parameter
              && !longCaptures.contains(parameter.name())
          ? Word.ANY
          : Words.star(Word.ANY);
    } else if (word instanceof Word.Event event) {
      return Words.letter(
          blank(event.shape(), fields).map(field -> isLost(field) ? Term.WILDCARD : field));
    } else if (word instanceof Word.Literal literal && fields != null) {
      return Words.concat(
          literal.letters().stream().map(letter -> Words.letter(blank(letter, fields))).toList());
    }
    return word;
  }
}
