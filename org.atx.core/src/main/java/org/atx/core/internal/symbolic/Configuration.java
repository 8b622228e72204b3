package org.atx.core.internal.symbolic;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.atx.core.LimitExceededException;
import org.atx.core.internal.machine.Machine;
import org.atx.core.term.Term;
import org.atx.core.transducer.Closure;
import org.atx.core.transducer.Transducer;

/**
 * The locations of all runs of one transducer: a transducer state without its outputs.
 *
 * @param <W> the output words
 */
public record Configuration<W>(List<RunLocation<W>> locations)
    implements Symbolic<Configuration<W>> {
  /** A way from a location of one configuration to a location of the next, both by index. */
  public record Link<W>(int source, RunLocation.Way<W> way, int target) {}

  /** The next configuration, and how the runs get there. */
  public record Advance<W>(Configuration<W> next, List<Link<W>> links) {}

  /** The initial configuration, in the order of {@link Closure#initial()}. */
  public static <W> Configuration<W> initial(Transducer<W> transducer) {
    if (transducer.hasParameters() || transducer.hasDeadlines()) {
      throw new LimitExceededException(transducer + " has " + transducer.extension().orElseThrow());
    }
    return new Configuration<>(
        Closure.regular(transducer).initial().keySet().stream()
            .<RunLocation<W>>map(RunLocation.At::new)
            .toList());
  }

  public Advance<W> advance(Machine<W> machine, Branch branch) {
    List<List<RunLocation.Way<W>>> ways =
        locations.stream().map(location -> location.ways(machine, branch)).toList();
    List<RunLocation<W>> targets =
        ways.stream()
            .flatMap(List::stream)
            .flatMap(way -> way.target().stream())
            .distinct()
            .sorted(Comparator.comparingInt(location -> location.state().index()))
            .toList();
    List<Link<W>> links = new ArrayList<>();
    for (int source = 0; source < ways.size(); source++) {
      for (RunLocation.Way<W> way : ways.get(source)) {
        branch.budget().spend(targets.size());
        if (way.target().isPresent()) {
          links.add(new Link<>(source, way, targets.indexOf(way.target().get())));
        }
      }
    }
    return new Advance<>(new Configuration<>(targets), links);
  }

  /** The indices of the locations, grouped into the states that an observer sees. */
  public List<List<Integer>> views() {
    Map<Object, List<Integer>> views = new LinkedHashMap<>();
    IntStream.range(0, locations.size())
        .forEach(
            i -> views.computeIfAbsent(locations.get(i).view(), view -> new ArrayList<>()).add(i));
    return List.copyOf(views.values());
  }

  public boolean isAccepting() {
    return locations.stream().anyMatch(RunLocation::isAccepting);
  }

  public Set<String> concerns() {
    return locations.stream()
        .filter(RunLocation::isAccepting)
        .flatMap(location -> location.state().concerns().stream())
        .collect(Collectors.toSet());
  }

  @Override
  public Configuration<W> map(UnaryOperator<Term> image) {
    return new Configuration<>(locations.stream().map(location -> location.map(image)).toList());
  }
}
