package org.atx.dsl.print;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.atx.core.c.CAlphabet;
import org.atx.core.c.Yarn;
import org.atx.core.decide.Decider;
import org.atx.core.domain.OutputDomain;
import org.atx.core.domain.RegularOutput;
import org.atx.core.domain.SetDomain;
import org.atx.core.term.EventType;
import org.atx.core.term.Syntax;
import org.atx.core.tooling.EventSource;
import org.atx.core.tooling.WordForms;
import org.atx.core.transducer.Keying;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;
import org.atx.core.transducer.Trigger;
import org.atx.core.word.Patterns;
import org.atx.core.word.Word;
import org.atx.core.word.WordPrinter;
import org.atx.core.word.Words;

/**
 * Writes a transducer as a self-contained spec in the standard layout, which reads back as an
 * equivalent transducer.
 */
public final class SpecPrinter<W> {
  private static final Pattern NAME = Pattern.compile("[A-Za-z_][A-Za-z_0-9]*");
  private static final int LINE_WIDTH = 100;

  private final Transducer<W> transducer;
  private final OutputDomain<W> outputs;
  private final List<String> stateNames;
  private final Map<Word, Boolean> neverMatching = new HashMap<>();
  private final Set<Keying.Site> mentioned = new HashSet<>();
  private final StringBuilder text = new StringBuilder();

  private SpecPrinter(Transducer<W> transducer) {
    this.transducer = transducer;
    this.outputs = transducer.outputs();
    this.stateNames = stateNames(transducer.states());
  }

  /**
   * The spec of a transducer. A name of a state or of the transducer that the language cannot spell
   * is replaced.
   *
   * @throws IllegalArgumentException if the language cannot say what the transducer does. That
   *     takes one that was built in Java, an {@code apply}, or rivals for the longest match
   */
  public static String print(Transducer<?> transducer) {
    return print(transducer, List.of());
  }

  /** The spec of a transducer, whose events say how to find them in a log. */
  public static String print(Transducer<?> transducer, List<EventSource> sources) {
    SpecPrinter<?> printer = new SpecPrinter<>(transducer);
    printer.events(sources);
    if (transducer.isComposition()) {
      printer.stages();
    } else {
      printer.body();
    }
    return printer.text.toString();
  }

  private void stages() {
    String whole = spellable(transducer.name());
    List<String> names = new ArrayList<>();
    for (Transducer<?> stage : transducer.stages()) {
      names.add(whole + "_" + (names.size() + 1));
      SpecPrinter<?> printer = new SpecPrinter<>(stage.named(names.get(names.size() - 1)));
      printer.body();
      text.append(printer.text).append('\n');
    }
    text.append(
        "transducer %s = compose(%s)\n".formatted(Syntax.name(whole), String.join(", ", names)));
  }

  private void events(List<EventSource> sources) {
    Set<EventType> events = new LinkedHashSet<>(transducer.alphabet().types());
    if (outputs instanceof RegularOutput words) {
      events.addAll(words.alphabet().types());
    } else if (!(outputs instanceof SetDomain)) {
      throw new IllegalArgumentException("a spec cannot name the domain " + outputs.name());
    }
    transducer.stages().forEach(stage -> events.addAll(stage.alphabet().types()));
    events.removeIf(
        type ->
            type.equals(EventType.CODE_POINT) || CAlphabet.describes(type) || Yarn.describes(type));
    for (EventType event : events) {
      Optional<EventSource> source =
          sources.stream().filter(each -> each.event().equals(event)).findFirst();
      text.append(EventPrinter.print(event, source, SpecPrinter::exactName)).append('\n');
    }
    text.append(events.isEmpty() ? "" : "\n");
  }

  private void body() {
    text.append(
        "transducer %s : %s -> %s%s {\n"
            .formatted(
                Syntax.name(spellable(transducer.name())),
                transducer.alphabet().domain(),
                outputs.name(),
                keys()));
    List<State> declared =
        transducer.states().stream().filter(state -> !isPredeclared(state)).toList();
    for (Transducer.Start<W> start : transducer.starts()) {
      String output = output(" emit ", start.output());
      if (transducer.starts().size() > 1
          || !output.isEmpty()
          || !start.arguments().isEmpty()
          || declared.indexOf(start.state().control()) != 0) {
        text.append("  start")
            .append(output)
            .append(" -> ")
            .append(name(start.state().control()) + Transition.listed(start.arguments()))
            .append('\n');
      }
    }
    declared.forEach(this::state);
    unmentionedSites();
    text.append("}\n");
  }

  private String keys() {
    List<String> names = transducer.keying().names();
    return names.isEmpty() ? "" : " per $" + String.join(", $", names);
  }

  /**
   * A spec says which events carry the key only by its patterns, and an operation may have removed
   * those.
   */
  private void unmentionedSites() {
    Keying keying = transducer.keying();
    List<Word> sites =
        keying.sites().stream()
            .filter(site -> !mentioned.contains(site))
            .map(keying::pattern)
            .toList();
    if (!sites.isEmpty()) {
      String name = "keys";
      while (stateNames.contains(name)) {
        name += "_";
      }
      text.append("  // Only says which events carry the key.\n  @allow(unreachable-state)\n");
      text.append("  state %s { on %s }\n".formatted(name, WordPrinter.print(Words.union(sites))));
    }
  }

  private void noteSites(Word pattern) {
    Keying keying = transducer.keying();
    if (pattern instanceof Word.Event event) {
      keying.sitesOf(event.shape().type()).stream()
          .filter(site -> site.equals(Keying.Site.of(event.shape(), keying.names())))
          .forEach(mentioned::add);
    }
    Words.operands(pattern).forEach(this::noteSites);
  }

  private void state(State state) {
    Listing<W> listing = Listing.of(transducer, state);
    String head =
        (state.isAccepting() ? "accepting " : "")
            + (listing.ordered() ? "ordered " : "")
            + (state.kind() == State.Kind.ORDINARY
                ? ""
                : state.kind().name().toLowerCase(Locale.ROOT) + " ")
            + "state "
            + name(state)
            + Listing.parameters(state)
            + concerns(state.concerns())
            + output(" emits ", transducer.entryOutput(state));
    List<String> lines = state.kind() == State.Kind.ORDINARY ? lines(state, listing) : List.of();
    String oneLine = "  " + head + (lines.isEmpty() ? " {}" : " { " + lines.get(0) + " }");
    if (lines.isEmpty() || (lines.size() == 1 && oneLine.length() <= LINE_WIDTH)) {
      text.append(oneLine).append('\n');
    } else {
      text.append("  ").append(head).append(" {\n");
      lines.forEach(line -> text.append("    ").append(line).append('\n'));
      text.append("  }\n");
    }
  }

  /** A pattern that never matches is an error in a spec, so its transition is left out. */
  private List<String> lines(State state, Listing<W> listing) {
    List<Listing.Line<W>> live = listing.lines().stream().filter(line -> !isDead(line)).toList();
    requireTakesAlike(state, live);
    live.forEach(line -> line.pattern().ifPresent(this::noteSites));
    List<String> lines = new ArrayList<>(live.stream().map(this::line).toList());
    if (live.size() < listing.lines().size()
        && !live.isEmpty()
        && live.stream().allMatch(line -> line.transition().isEpsilon())) {
      // Without a consuming transition, no run would rest in this state.
      lines.add("on any emit none");
    }
    return lines;
  }

  private boolean isDead(Listing.Line<W> line) {
    Trigger trigger = line.transition().trigger();
    Word pattern = line.pattern().orElse(Word.ANY);
    if (line.pattern().isEmpty()) {
      return false;
    } else if (trigger.unless().contains(trigger.pattern())) {
      return true;
    }
    boolean plain =
        pattern instanceof Word.CharClass
            || (pattern instanceof Word.Literal && pattern.size() > 0);
    boolean hasKey =
        !Collections.disjoint(
            Words.parameters(pattern), Listing.fixedNames(transducer, line.transition().source()));
    return !plain
        && !hasKey
        && neverMatching.computeIfAbsent(
            pattern, key -> Decider.standard().neverMatches(key, transducer.alphabet()).isYes());
  }

  /**
   * Takes of one pattern are observed as one, and would not be if they were written differently.
   */
  private void requireTakesAlike(State state, List<Listing.Line<W>> lines) {
    Map<Word, Optional<Word>> written = new HashMap<>();
    for (Listing.Line<W> line : lines) {
      Word pattern = line.transition().trigger().pattern();
      if (line.transition().isTake()
          && !Patterns.isOneLetter(pattern)
          && !written.computeIfAbsent(pattern, key -> line.pattern()).equals(line.pattern())) {
        throw new IllegalArgumentException(
            "a spec cannot give different exceptions to the takes of %s in state %s"
                .formatted(WordPrinter.print(pattern), state));
      }
    }
  }

  private String line(Listing.Line<W> line) {
    Transition<W> transition = line.transition();
    if (WordForms.needsItsSpec(transition)) {
      throw new IllegalArgumentException(
          "state %s has an 'apply' or a longest match, which cannot be written out on its own"
              .formatted(transition.source()));
    }
    boolean loops = transition.isLoop() && !transition.isEpsilon();
    return line.keyword()
        + line.pattern().map(pattern -> " " + WordPrinter.print(pattern)).orElse("")
        + transition.deadline().map(deadline -> " " + deadline).orElse("")
        + output(" emit ", transition.output())
        + output(" then ", transition.lastOutput())
        + concerns(transition.concerns())
        + (loops
            ? ""
            : " -> " + name(transition.target()) + Transition.listed(transition.arguments()));
  }

  private static String concerns(List<String> names) {
    return names.isEmpty()
        ? ""
        : names.stream()
            .map(SpecPrinter::exactName)
            .collect(Collectors.joining(", ", " concern ", ""));
  }

  private String output(String keyword, W word) {
    return word.equals(outputs.empty()) ? "" : keyword + outputs.print(word);
  }

  private String name(State state) {
    return isPredeclared(state) ? state.name() : Syntax.name(stateNames.get(state.index()));
  }

  private static boolean isPredeclared(State state) {
    return state.name().equals(Transducer.TRAP) || state.name().equals(Transducer.BOTTOM);
  }

  private static List<String> stateNames(List<State> states) {
    Set<String> taken =
        states.stream().map(State::name).collect(Collectors.toCollection(HashSet::new));
    List<String> names = new ArrayList<>();
    for (State state : states) {
      String wanted = spellable(state.name());
      String name = wanted;
      for (int n = 2; !name.equals(state.name()) && !taken.add(name); n++) {
        name = wanted + "_" + n;
      }
      names.add(name);
    }
    return names;
  }

  private static String spellable(String name) {
    String letters = name.replaceAll("[^A-Za-z_0-9]", "_");
    return NAME.matcher(letters).matches() ? letters : "_" + letters;
  }

  /** For names that an observer sees. */
  private static String exactName(String name) {
    if (!NAME.matcher(name).matches()) {
      throw new IllegalArgumentException("a spec cannot spell the name " + Syntax.quote(name));
    }
    return Syntax.name(name);
  }
}
