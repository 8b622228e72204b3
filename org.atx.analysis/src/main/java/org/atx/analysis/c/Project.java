package org.atx.analysis.c;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.atx.analysis.graph.Callee;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.graph.GraphBuilder;
import org.atx.analysis.graph.Link;
import org.atx.analysis.graph.Location;
import org.atx.analysis.graph.Platform;
import org.atx.analysis.graph.Position;
import org.atx.analysis.graph.ProgramException;
import org.atx.analysis.graph.Remark;
import org.atx.analysis.graph.Routine;
import org.atx.analysis.graph.Typing;
import org.atx.analysis.graph.Variable;
import org.atx.core.c.Expr;

/** Links translation units: what they share, and the graph of them all. */
final class Project {
  final GraphBuilder graph = new GraphBuilder();
  final Typing typing;
  final Types types = new Types();
  final Lifecycle lifecycle = new Lifecycle(this);
  final IndirectCalls indirect = new IndirectCalls(this);
  final List<Remark> doubts = new ArrayList<>();
  final List<Remark> unparsed = new ArrayList<>();

  /** The functions and variables with external linkage, by the names that the linker sees. */
  final Map<String, Routine> exported = new LinkedHashMap<>();

  final Map<String, Variable> variables = new HashMap<>();
  final Map<Variable, Expr> initialValues = new LinkedHashMap<>();

  /** For each temporary whose type has a spelling, its declaration in standard C. */
  final Map<String, String> declarations = new HashMap<>();

  private final Optional<String> entry;
  private final Set<Edge> callbacks = new HashSet<>();
  private int names;

  /** Without an entry, each exported function is one. */
  Project(Optional<String> entry, Supplier<Platform> platform) {
    this.entry = entry;
    this.typing = new Typing(!entry.equals(Optional.of("main")), platform);
  }

  /** A name that the program does not use. */
  String freshName(String stem) {
    return "__atx_" + stem + ++names;
  }

  Calls calls() {
    return new Calls(graph, typing, Optional.of(lifecycle.exiting()).filter(routine -> isDriven()));
  }

  /** Adds a call that code outside the program makes. */
  void addCallback(CallSite site, Callee callee) {
    Edge first = calls().add(site, callee).first();
    callbacks.add(first);
    if (first.link() instanceof Link.Into into) {
      graph.silent(into.back());
    }
  }

  boolean isCallback(Edge edge) {
    return callbacks.contains(edge);
  }

  /** Whether paths start and end in code that is not in the text. */
  private boolean isDriven() {
    return entry.isEmpty() || lifecycle.isUsed();
  }

  CProgram link(List<TranslationUnit> units) {
    units.forEach(TranslationUnit::declare);
    units.forEach(TranslationUnit::addHooks);
    List<Routine> entries = entries(units);
    List<CProgram.Unit> lowered =
        units.stream()
            .map(unit -> unit.lower(routine -> !isDriven() && entries.contains(routine)))
            .toList();
    if (entries.isEmpty()) {
      throw noEntry(units);
    }
    for (Variable variable : variables.values()) {
      if (!initialValues.containsKey(variable)) {
        variable.escape();
        typing.undefined().add(variable);
      }
    }
    Position position = entries.get(0).entry().position();
    Routine start = isDriven() ? lifecycle.start(entries, position) : entries.get(0);
    Location handled = graph.beside(lifecycle.exiting().entry());
    Optional<Edge> end =
        isDriven() ? Optional.of(lifecycle.destruct(handled, position)) : Optional.empty();
    indirect.resolve(start);
    end.ifPresent(edge -> lifecycle.finish(handled, position));
    Map<Variable, Expr> known = new LinkedHashMap<>(typing.isOpen() ? Map.of() : initialValues);
    lifecycle.counters().forEach(counter -> known.put(counter, Expr.ZERO));
    return new CProgram(
        graph.build(start.entry(), doubts, known, Optional.of(typing)),
        lowered,
        List.copyOf(unparsed),
        end,
        Map.copyOf(declarations));
  }

  private List<Routine> entries(List<TranslationUnit> units) {
    if (entry.isEmpty()) {
      return exported.values().stream().distinct().toList();
    }
    return Stream.concat(
            Stream.ofNullable(exported.get(entry.get())),
            units.stream().flatMap(unit -> Stream.ofNullable(unit.routines.get(entry.get()))))
        .limit(1)
        .toList();
  }

  private ProgramException noEntry(List<TranslationUnit> units) {
    String others =
        units.stream()
            .flatMap(unit -> unit.routines.keySet().stream())
            .limit(12)
            .collect(Collectors.joining(", "));
    return new ProgramException(
        "%s has no %s to start at%s"
            .formatted(
                units.size() == 1 ? units.get(0).name : "the program",
                entry.map("function '%s'"::formatted).orElse("exported function"),
                others.isEmpty() ? "" : "; it has " + others));
  }
}
