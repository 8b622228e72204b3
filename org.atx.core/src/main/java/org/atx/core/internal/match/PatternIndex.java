package org.atx.core.internal.match;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Value;
import org.atx.core.word.Word;
import org.jspecify.annotations.Nullable;

/**
 * Picks, from thousands of patterns, the few that may match at the start of a window. Patterns that
 * start with a literal are in a trie. One that starts with an event is found by its type, and by
 * the first field that must have a given value: {@code code(404, _)} by the 404. It is immutable.
 */
public final class PatternIndex {
  /** A longer prefix tells patterns apart no better, and would be read again at each letter. */
  private static final int DEEPEST = 64;

  /** With a negative field, all events of a type. */
  private record Key(EventType type, int field, Term value) {}

  private static final class Trie {
    Map<Letter, Trie> children = Map.of();
    List<Integer> patterns = List.of();
  }

  private final Trie root = new Trie();
  private final Map<Key, List<Integer>> byKey = new HashMap<>();
  private final Map<EventType, Set<Integer>> keyFields = new HashMap<>();

  public PatternIndex(List<Program> patterns) {
    for (int i = 0; i < patterns.size(); i++) {
      add(patterns.get(i).pattern(), Value.TRUE, i);
    }
  }

  private void add(Word first, Term condition, int pattern) {
    if (first instanceof Word.Concat concat) {
      add(
          concat.parts().get(concat.parts().get(0) instanceof Word.Lookaround ? 1 : 0),
          condition,
          pattern);
    } else if (first instanceof Word.Longest longest) {
      add(longest.body(), condition, pattern);
    } else if (first instanceof Word.Capture capture) {
      add(capture.body(), condition, pattern);
    } else if (first instanceof Word.Where where) {
      add(where.body(), where.condition(), pattern);
    } else if (first instanceof Word.Event event) {
      Key key = key(event.shape(), condition);
      byKey.computeIfAbsent(key, same -> new ArrayList<>()).add(pattern);
      keyFields.computeIfAbsent(key.type, same -> new LinkedHashSet<>()).add(key.field);
    } else {
      Trie node = root;
      List<Letter> letters = first instanceof Word.Literal literal ? literal.letters() : List.of();
      for (Letter letter : letters.subList(0, Math.min(DEEPEST, letters.size()))) {
        node.children = node.children.isEmpty() ? new HashMap<>(2) : node.children;
        node = node.children.computeIfAbsent(letter, same -> new Trie());
      }
      node.patterns = node.patterns.isEmpty() ? new ArrayList<>(1) : node.patterns;
      node.patterns.add(pattern);
    }
  }

  private static Key key(Letter shape, Term condition) {
    for (int field = 0; field < shape.fields().size(); field++) {
      Term own = shape.fields().get(field);
      Value value = own instanceof Value constant ? constant : required(own, condition);
      if (value != null && value.type() == shape.type().fields().get(field).type()) {
        return new Key(shape.type(), field, value);
      }
    }
    return new Key(shape.type(), -1, Term.WILDCARD);
  }

  /** The value that a condition such as {@code $x == 404 && …} demands of a parameter. */
  private static @Nullable Value required(Term parameter, Term condition) {
    for (Term part : condition instanceof Term.All all ? all.conditions() : List.of(condition)) {
      if (part instanceof Term.Compare test
          && test.relation() == Term.Relation.EQUAL
          && test.left().equals(parameter)
          && test.right() instanceof Value value) {
        return value;
      }
    }
    return null;
  }

  /**
   * Adds the candidates to a list, in no order.
   *
   * @return the number of letters that it has read, or -1 if it needs more
   */
  public int candidates(Window window, List<Integer> found) {
    Letter first = window.get(window.start());
    for (int field : keyFields.getOrDefault(first.type(), Set.of())) {
      Term value = field < 0 ? Term.WILDCARD : first.fields().get(field);
      found.addAll(byKey.getOrDefault(new Key(first.type(), field, value), List.of()));
    }
    int read = 0;
    for (Trie node = root;
        node != null;
        node = node.children.get(window.get(window.start() + read++))) {
      found.addAll(node.patterns);
      if (node.children.isEmpty()) {
        break;
      } else if (window.start() + read == window.end()) {
        return -1;
      }
    }
    return read;
  }
}
