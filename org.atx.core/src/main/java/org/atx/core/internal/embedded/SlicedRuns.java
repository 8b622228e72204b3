package org.atx.core.internal.embedded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Runs whose events may carry only a part of the key: trace slicing after Chen and Rosu.
 *
 * <p>A run for some parts stands for all keys that agree with it and have no run of their own. When
 * an event brings further parts, the run is copied, and the copy is kept only if it then differs.
 * So {@code update(1)} makes no run while the initial state ignores it, and {@code create(1, 10)}
 * makes one for (1, 10).
 *
 * <p>Several runs may agree with a key, such as (1, ?) and (?, 10) with (1, 10). The key is in the
 * state of the one that left their common origin first, since it ignored the event that made the
 * other. A run's <em>lineage</em> has the moments of these departures.
 *
 * <p>An event finds the runs that react to it by an index, so its cost follows their number. A set
 * of parts is a bit mask.
 */
public abstract class SlicedRuns extends TimedRuns {
  /** A part of a key that is not known. It is equal to no value. */
  protected static final Object UNKNOWN = List.of();

  private static final int UNFILED = -2;

  private static final class Slice extends Deadlines.Timed {
    private final List<Object> parts;
    private final int known;
    private final List<Long> lineage;

    /** The state under which the index has it. */
    private int filed = UNFILED;

    private boolean kept;

    /** Runs that could be forgotten, if their keys would not then fall to this one. */
    private Set<Slice> dependents = Set.of();

    Slice(List<Object> key, long started, List<Long> lineage) {
      super(key, started);
      this.parts = key;
      this.known = knownIn(key);
      this.lineage = lineage;
    }

    @Override
    public boolean isWhole() {
      return known == (1 << parts.size()) - 1;
    }

    @Override
    public List<Long> lineage() {
      return lineage;
    }

    boolean departedBefore(Slice other) {
      for (int i = 0; i < lineage.size() && i < other.lineage.size(); i++) {
        if (!lineage.get(i).equals(other.lineage.get(i))) {
          return lineage.get(i) < other.lineage.get(i);
        }
      }
      return lineage.size() > other.lineage.size();
    }
  }

  /** The runs that know some parts, and share those that an event carries. */
  private record Bucket(int event, int carried, int known, List<Object> shared) {}

  private final int[][] carried;
  private final int[][] reacting;
  private final boolean keepsAll;
  private final Slice origin = new Slice(List.of(), 0, List.of());
  private final Map<Bucket, Set<Slice>> index = new HashMap<>();

  /** How many runs know each set of parts. */
  private final Map<Integer, Integer> census = new TreeMap<>();

  /**
   * Without {@code rests}, each key that the parts so far join to has a run, and so has each part.
   *
   * @param carried for each type of event, the sets of parts that it may carry, and their unions.
   *     Without any types, keys come whole, and this class adds nothing.
   * @param reacting for each type of event, the states that do not ignore it, in ascending order
   */
  protected SlicedRuns(
      String[][] states,
      boolean keyed,
      boolean looksAhead,
      int initial,
      boolean rests,
      boolean broadcasts,
      int[][] carried,
      int[][] reacting) {
    super(states, keyed, looksAhead, initial, rests, broadcasts);
    this.carried = carried;
    this.reacting = reacting;
    this.keepsAll = !rests;
    // The origin counts as a run: it stands for the keys that have not come.
    this.started = carried.length == 0 ? 0 : 1;
  }

  @Override
  protected final Run create(Object key, long number, List<Long> lineage) {
    return carried.length == 0
        ? super.create(key, number, lineage)
        : new Slice(List.copyOf((List<?>) key), number, lineage);
  }

  /** Hands a letter to the runs of all keys that agree with one of the parts that it carries. */
  protected final void toParts(Object letter, int event, List<List<Object>> sites) {
    List<Slice> found = new ArrayList<>();
    Map<List<Object>, Slice> sources = new LinkedHashMap<>();
    for (List<Object> part : joins(sites)) {
      for (Slice run : agreeing(event, part)) {
        List<Object> key = run.equals(origin) ? part : join(run.parts, part);
        if (knownIn(key) == run.known) {
          found.add(run);
        } else if (runs.get(key).equals(absent) && standingFor(key).equals(run)) {
          sources.put(key, run);
        }
      }
    }
    List<Slice> addressed = new ArrayList<>(sites.size() > 1 ? new HashSet<>(found) : found);
    addressed.sort(Comparator.comparingLong(run -> run.started));
    Set<List<Object>> changed = new HashSet<>();
    try {
      sources.forEach((key, source) -> addressed.add(copy(source, key)));
      for (Slice run : addressed) {
        int state = run.state;
        Object[] values = run.values;
        move(run, letter);
        if (state != run.state || !Arrays.equals(values, run.values)) {
          changed.add(run.parts);
        }
      }
    } finally {
      // A listener may have thrown, and the other runs go on after that.
      for (Slice run : addressed) {
        if (!run.kept && (keepsAll || extendsAny(run, changed))) {
          keep(run);
        }
      }
      addressed.forEach(this::review);
    }
  }

  /**
   * A copy that has stayed as it was is needed too, if a run for fewer of its parts has changed.
   */
  private boolean extendsAny(Slice run, Set<List<Object>> keys) {
    for (int some = run.known; some > 0; some = (some - 1) & run.known) {
      if (keys.contains(project(run.parts, some))) {
        return true;
      }
    }
    return false;
  }

  private Slice copy(Slice source, List<Object> key) {
    List<Long> lineage = new ArrayList<>(source.lineage);
    // Of the copies that one event makes, a key follows the one with the most parts.
    lineage.add(position * Integer.SIZE - Integer.bitCount(knownIn(key)));
    Slice copy = new Slice(key, started++, List.copyOf(lineage));
    if (source.equals(origin)) {
      launch(copy);
    } else {
      copy.state = source.state;
      copy.values = source.values;
    }
    return copy;
  }

  /** The runs that agree with a part and react to an event, in the order in which they started. */
  private List<Slice> agreeing(int event, List<Object> part) {
    int parts = knownIn(part);
    List<Slice> found = new ArrayList<>();
    if (reacts(initial, event)) {
      found.add(origin);
    }
    for (int known : census.keySet()) {
      if ((known & ~parts) != 0) {
        found.addAll(
            index.getOrDefault(new Bucket(event, parts, known, project(part, known)), Set.of()));
      } else if (runs.get(project(part, known)) instanceof Slice run && reacts(run.state, event)) {
        found.add(run);
      }
    }
    found.sort(Comparator.comparingLong(run -> run.started));
    return found;
  }

  private boolean reacts(int state, int event) {
    return state != UNFILED && (keepsAll || Arrays.binarySearch(reacting[event], state) >= 0);
  }

  /**
   * Of the runs for fewer parts, the one in whose state a key would be without a run of its own.
   */
  private Slice standingFor(List<Object> key) {
    int parts = knownIn(key);
    Slice first = origin;
    for (int known : census.keySet()) {
      if (known != parts
          && (known & ~parts) == 0
          && runs.get(project(key, known)) instanceof Slice run
          && run.departedBefore(first)) {
        first = run;
      }
    }
    return first;
  }

  private void keep(Slice run) {
    run.kept = true;
    runs.add(run);
    census.merge(run.known, 1, Integer::sum);
  }

  private void review(Slice run) {
    if (run.kept && !file(run)) {
      forget(run);
    }
  }

  @Override
  final boolean file(Run filed) {
    if (!(filed instanceof Slice run)) {
      return super.file(filed);
    }
    reindex(run, run.state);
    if (super.file(run)) {
      return true;
    }
    Slice heir = standingFor(run.parts);
    if (!heir.equals(origin)) {
      heir.dependents = heir.dependents.isEmpty() ? new HashSet<>() : heir.dependents;
      heir.dependents.add(run);
      return true;
    }
    // The keys that it stands for may have ignored the events that made runs for their other parts.
    return census.keySet().stream()
        .anyMatch(other -> (other & ~run.known) != 0 && (run.known & ~other) != 0);
  }

  @Override
  final void forget(Run forgotten) {
    super.forget(forgotten);
    if (!(forgotten instanceof Slice run)) {
      return;
    }
    run.kept = false;
    reindex(run, UNFILED);
    census.merge(run.known, -1, Integer::sum);
    census.remove(run.known, 0);
    run.dependents.stream()
        .filter(this::isResting)
        .sorted(Comparator.comparingLong(each -> each.started))
        .forEach(this::review);
  }

  @Override
  protected final void adopt(List<Run> saved) {
    if (carried.length == 0) {
      super.adopt(saved);
      return;
    }
    saved.forEach(run -> keep((Slice) run));
    saved.forEach(this::file);
  }

  private void reindex(Slice run, int state) {
    for (int event = 0; event < carried.length && state != run.filed; event++) {
      boolean reacts = reacts(state, event);
      for (int parts : carried[event]) {
        if (reacts != reacts(run.filed, event) && (run.known & ~parts) != 0) {
          Bucket bucket = new Bucket(event, parts, run.known, project(run.parts, parts));
          Set<Slice> members = index.computeIfAbsent(bucket, same -> new LinkedHashSet<>(2));
          if (reacts) {
            members.add(run);
          } else if (members.remove(run) && members.isEmpty()) {
            index.remove(bucket);
          }
        }
      }
    }
    run.filed = state;
  }

  /** The parts, and the joins of all that agree with each other. */
  private static Collection<List<Object>> joins(List<List<Object>> sites) {
    if (sites.size() == 1) {
      return sites;
    }
    Set<List<Object>> joins = new LinkedHashSet<>();
    for (List<Object> part : sites) {
      for (List<Object> other : List.copyOf(joins)) {
        if (join(part, other).equals(join(other, part))) {
          joins.add(join(part, other));
        }
      }
      joins.add(part);
    }
    return joins;
  }

  /** Where both know a part, it is that of the first. */
  private static List<Object> join(List<Object> first, List<Object> second) {
    Object[] joined = first.toArray();
    Arrays.setAll(joined, i -> joined[i] instanceof List ? second.get(i) : joined[i]);
    return List.of(joined);
  }

  private static List<Object> project(List<Object> key, int parts) {
    Object[] some = new Object[key.size()];
    Arrays.setAll(some, i -> (parts >> i & 1) == 0 ? UNKNOWN : key.get(i));
    return List.of(some);
  }

  private static int knownIn(List<Object> key) {
    int known = 0;
    for (int i = 0; i < key.size(); i++) {
      known |= key.get(i) instanceof List ? 0 : 1 << i;
    }
    return known;
  }
}
