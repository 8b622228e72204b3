package org.atx.core.transducer;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.atx.core.c.CAlphabet;
import org.atx.core.term.Bindings;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/**
 * How {@code per} slices an input: one run for each value of the key.
 *
 * <p>An event type carries the key wherever a pattern of the transducer has the key's parameters in
 * its fields. Such an event goes to the run of each key that it carries, and any other to every run
 * that has started. An event may carry only a part of the key, and then goes to the run of each key
 * that agrees with it.
 *
 * @param names the key's parameters; none if the transducer has a single run
 * @param types their types
 */
public record Keying(List<String> names, List<Type> types, Set<Site> sites) {
  /** A single run. */
  public static final Keying NONE = new Keying(List.of(), List.of(), Set.of());

  /**
   * For each part of the key, the field of an event that holds it, or -1.
   *
   * @param guard the values that other fields must have. All operations of C are of one event type,
   *     so there it takes more than the type to tell whether a letter carries the key.
   */
  public record Site(EventType event, List<Integer> fields, Map<Integer, Value> guard) {
    public Site {
      fields = List.copyOf(fields);
      guard = Collections.unmodifiableMap(new TreeMap<>(guard));
    }

    /** A site of all letters of a type. */
    public Site(EventType event, List<Integer> fields) {
      this(event, fields, Map.of());
    }

    /** The site of a pattern that has some of the key. */
    public static Site of(Letter pattern, List<String> names) {
      Map<Integer, Value> guard = new HashMap<>();
      for (int i = 0; CAlphabet.describes(pattern.type()) && i < pattern.fields().size(); i++) {
        if (pattern.fields().get(i) instanceof Value value) {
          guard.put(i, value);
        }
      }
      return new Site(
          pattern.type(),
          names.stream().map(name -> pattern.fields().indexOf(Terms.parameter(name))).toList(),
          guard);
    }

    /** The condition under which a letter of this event type carries the key here. */
    public Term carries(Letter letter) {
      return guard.isEmpty()
          ? Value.TRUE
          : Terms.all(
              guard.entrySet().stream()
                  .map(field -> Terms.equal(letter.fields().get(field.getKey()), field.getValue()))
                  .toList());
    }

    /** Whether all parts of the key stand here. */
    public boolean isWhole() {
      return !fields.contains(-1);
    }

    /**
     * The key that a letter of this event type carries here, with a wildcard for a missing part.
     */
    public List<Term> key(Letter letter) {
      return fields.size() == 1
          ? List.of(letter.fields().get(fields.get(0)))
          : fields.stream()
              .map(field -> field < 0 ? Term.WILDCARD : letter.fields().get(field))
              .toList();
    }
  }

  public Keying {
    names = List.copyOf(names);
    types = List.copyOf(types);
    sites = Collections.unmodifiableSet(new LinkedHashSet<>(sites));
  }

  /** Whether there is a run for each key. */
  public boolean isKeyed() {
    return !names.isEmpty();
  }

  /** Whether some event carries only a part of the key. */
  public boolean isPartial() {
    return sites.stream().anyMatch(site -> !site.isWhole());
  }

  /** Where an event type carries the key; nowhere if it goes to every run. */
  public List<Site> sitesOf(EventType event) {
    return sites.stream().filter(site -> site.event.equals(event)).toList();
  }

  /** Whether some letters of a type may carry no key, and so go to every run. */
  public boolean mayLackKey(EventType event) {
    return sitesOf(event).stream().noneMatch(site -> site.guard.isEmpty());
  }

  /** Whether another transducer's runs see the same slices, whatever it calls its key. */
  public boolean slicesLike(Keying other) {
    return types.equals(other.types) && sites.equals(other.sites);
  }

  /** The key's parameters, with these values. */
  public Bindings bind(List<? extends Term> key) {
    Map<String, Term> values = new HashMap<>();
    IntStream.range(0, names.size()).forEach(i -> values.put(names.get(i), key.get(i)));
    return new Bindings(values);
  }

  /** A pattern of one letter that carries the key at a site. */
  public Word pattern(Site site) {
    Term[] fields = new Term[site.event.fields().size()];
    Arrays.fill(fields, Term.WILDCARD);
    site.guard.forEach((field, value) -> fields[field] = value);
    IntStream.range(0, names.size())
        .filter(i -> site.fields.get(i) >= 0)
        .forEach(i -> fields[site.fields.get(i)] = Terms.parameter(names.get(i)));
    return Words.event(site.event, fields);
  }

  /** A key of which nothing is known: the variables with the lowest numbers. */
  public List<Term.Variable> variables() {
    return IntStream.range(0, types.size())
        .mapToObj(i -> new Term.Variable(i, types.get(i)))
        .toList();
  }
}
