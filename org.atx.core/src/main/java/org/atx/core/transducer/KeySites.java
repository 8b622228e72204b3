package org.atx.core.transducer;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.atx.core.c.CAlphabet;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/** Finds where the patterns of a transducer have its key. */
final class KeySites {
  private final List<String> names;
  private final Set<Keying.Site> sites = new LinkedHashSet<>();
  private final Map<Integer, Type> types = new TreeMap<>();

  private KeySites(List<String> names) {
    this.names = names;
  }

  static <I, W> Keying of(TransducerBuilder<I, W> builder) {
    if (builder.keys.isEmpty()) {
      return Keying.NONE;
    }
    KeySites found = new KeySites(builder.keys);
    builder.knownSites.forEach(site -> found.add(site, Origin.NONE));
    for (StateBuilder<I, W> state : builder.states.values()) {
      state.transitions.forEach(
          transition -> found.visit(transition.trigger.pattern(), transition.origin));
    }
    if (found.types.size() < builder.keys.size()) {
      throw new InvalidTransducerException(
          "no pattern has "
              + found.key()
              + " in the fields of an event, so no run would ever start",
          Origin.NONE);
    }
    return new Keying(builder.keys, List.copyOf(found.types.values()), found.sites);
  }

  private String key() {
    return names.stream().map(name -> "$" + name).collect(Collectors.joining(", "));
  }

  private void visit(Word pattern, Origin origin) {
    if (pattern instanceof Word.Event event) {
      List<Integer> fields =
          names.stream()
              .map(name -> event.shape().fields().indexOf(Terms.parameter(name)))
              .toList();
      if (fields.stream().anyMatch(field -> field >= 0)) {
        add(Keying.Site.of(event.shape(), names), origin);
      }
    } else if ((pattern instanceof Word.Capture capture && names.contains(capture.name()))
        || (pattern instanceof Word.Insert
            && !Collections.disjoint(Words.parameters(pattern), names))) {
      throw new InvalidTransducerException(
          "the key " + key() + " is bound by the fields of events, not by whole letters", origin);
    }
    Words.operands(pattern).forEach(operand -> visit(operand, origin));
  }

  private void add(Keying.Site site, Origin origin) {
    if (!site.isWhole() && CAlphabet.describes(site.event())) {
      throw new InvalidTransducerException(
          "an operation of C has all of the key " + key() + ", or none", origin);
    }
    boolean fits = true;
    for (int part = 0; part < names.size(); part++) {
      int field = site.fields().get(part);
      if (field >= 0) {
        Type own = site.event().fields().get(field).type();
        fits &= types.computeIfAbsent(part, same -> own) == own;
      }
    }
    if (!fits) {
      throw new InvalidTransducerException(
          "the key "
              + key()
              + " has one type in "
              + sites.iterator().next().event().name()
              + ", and another in "
              + site.event().name(),
          origin);
    }

    sites.add(site);
  }
}
