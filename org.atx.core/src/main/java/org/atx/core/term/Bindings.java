package org.atx.core.term;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The values of parameters, by name. What a transition consumed is bound to {@link Term#IT}. */
public record Bindings(Map<String, Term> values) {
  /** Binds nothing. */
  public static final Bindings NONE = new Bindings(Map.of());

  public Bindings {
    values =
        values.size() <= 1
            ? Map.copyOf(values)
            : Collections.unmodifiableMap(new TreeMap<>(values));
  }

  /** Binds one parameter. */
  public static Bindings of(String name, Term value) {
    return new Bindings(Map.of(name, value));
  }

  /** These bindings and one more, which replaces any of that name. */
  public Bindings with(String name, Term value) {
    Map<String, Term> extended = new HashMap<>(values);
    extended.put(name, value);
    return new Bindings(extended);
  }

  /** The value of a parameter, if it is bound. */
  public Optional<Term> get(String name) {
    return Optional.ofNullable(values.get(name));
  }

  /** The term with each bound parameter replaced by its value, and constants folded. */
  public Term apply(Term term) {
    return Terms.replace(
        term,
        leaf -> leaf instanceof Term.Parameter p ? values.getOrDefault(p.name(), leaf) : leaf);
  }
}
