package org.atx.analysis.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.analysis.alias.Address;
import org.atx.analysis.alias.Aliases;
import org.atx.analysis.alias.Choices;
import org.atx.analysis.alias.Effects;
import org.atx.analysis.alias.Evaluator;
import org.atx.analysis.alias.Identity;
import org.atx.analysis.alias.Memory;
import org.atx.analysis.alias.Subject;
import org.atx.analysis.graph.CType;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.graph.FlowGraph;
import org.atx.analysis.graph.Link;
import org.atx.analysis.graph.Remark;
import org.atx.analysis.graph.Scope;
import org.atx.analysis.graph.Typing;
import org.atx.analysis.graph.Variable;
import org.atx.analysis.pointer.Blocks;
import org.atx.analysis.pointer.PointsTo;
import org.atx.analysis.pointer.Region;
import org.atx.analysis.transducer.KeyUse;
import org.atx.analysis.transducer.Mention;
import org.atx.analysis.transducer.Move;
import org.atx.analysis.transducer.ObjectRuns;
import org.atx.analysis.transducer.Slice;
import org.atx.core.c.Expr;
import org.atx.core.transducer.Transducer;

/**
 * The runs of a transducer whose keys stand for objects and values. Each state is about one
 * subject, and reads an edge if an expression there is that subject. Where that is not known, both
 * cases are followed.
 *
 * @param <W> the output words
 */
public final class ObjectCpa<W> implements RunCpa<W> {
  private final ObjectRuns<W> runs;
  private final SubjectCandidates candidates;
  private final Typing typing;
  private final PointsTo pointers;
  private final int parts;

  /** Some edge must have a key. Emitted code assigns the variables that are {@code untracked}. */
  public ObjectCpa(ObjectRuns<W> runs, FlowGraph graph, PointsTo pointers, Set<String> untracked) {
    this.runs = runs;
    this.pointers = pointers;
    this.candidates = new SubjectCandidates(runs, graph, pointers, untracked);
    this.typing = graph.typing().orElseThrow();
    this.parts = runs.transducer().keying().names().size();
  }

  @Override
  public Transducer<W> transducer() {
    return runs.transducer();
  }

  @Override
  public List<RunState<W>> initial() {
    Slice<W> any = runs.slices().get(0);
    return Stream.concat(
            candidates.constants.entrySet().stream()
                .map(constant -> Identity.of(constant.getKey(), constant.getValue())),
            Stream.of(Aliases.NONE).filter(open -> candidates.hasOthers()))
        .map(aliases -> new RunState<>(any, any.initial().get(0), aliases, 0))
        .toList();
  }

  @Override
  public boolean isHopeful(RunState<W> state) {
    Aliases aliases = state.aliases();
    if (aliases.subject().born()
        && ((state.control() == Slice.UNSTARTED && aliases.isFreed())
            || (!candidates.mayStartLater(aliases.subject())
                && state.slice().isIdle(state.control())))) {
      return false;
    }
    return runs.canMove(state.slice(), state.control())
        && (state.slice().isAlert(state.control()) || !aliases.isLost());
  }

  @Override
  public boolean isStuck(RunState<W> state, Edge edge) {
    return state.slice().isHopeful(state.control())
        && state.slice().moves(state.control(), edge).isEmpty();
  }

  /**
   * Why the answer may be incomplete: the places at which keys are compared by their text after
   * all.
   */
  public List<Remark> doubts(FlowGraph graph, Set<String> assigned) {
    List<Remark> doubts = new ArrayList<>();
    for (Edge edge : graph.edges()) {
      assigned.stream()
          .flatMap(name -> edge.scope().find(name).stream())
          .filter(
              variable ->
                  doubts.isEmpty()
                      && pointers
                          .targets(Region.of(pointers.block(variable)))
                          .meets(candidates.goals()))
          .forEach(
              variable ->
                  doubts.add(
                      new Remark(
                          edge.position(),
                          "cannot follow what emitted code assigns to '%s'".formatted(variable))));
    }
    if (runs.repeatsKey() || !transducer().lookahead().equals(OptionalInt.of(0))) {
      List<Mention> all =
          runs.edges().stream().flatMap(edge -> runs.mentions(edge).stream()).toList();
      all.stream()
          .filter(mention -> runs.repeatsKey() || !hasOneMeaning(mention, all, graph))
          .findFirst()
          .ifPresent(
              mention ->
                  doubts.add(
                      new Remark(
                          mention.edge().position(),
                          "%s looks ahead or repeats its key, and there it knows '%s' only by that name"
                              .formatted(transducer().name(), mention.part(0)))));
    }
    return doubts;
  }

  /**
   * Whether a key is a constant, or a variable that is assigned once, and no other key may equal
   * it.
   */
  private boolean hasOneMeaning(Mention mention, List<Mention> all, FlowGraph graph) {
    Expr key = mention.part(0);
    Scope scope = mention.edge().scope();
    Blocks targets = pointers.targets(key, scope);
    boolean constant =
        mention.isName(0)
            || new Evaluator(new Memory(candidates.tracking, Aliases.NONE, new Choices()), scope)
                .constantKey(key)
                .isPresent();
    Optional<Variable> variable =
        scope.find(key.toString()).filter(found -> found.type().isPresent());
    return parts == 1
        && (constant
            || (variable.isPresent()
                && graph.edges().stream()
                        .filter(
                            edge ->
                                edge.operation().assigns()
                                    && edge.scope()
                                        .find(edge.operation().result().toString())
                                        .equals(variable))
                        .count()
                    <= 1
                && all.stream()
                    .allMatch(
                        other ->
                            other.key().equals(mention.key())
                                ? other.edge().scope().find(key.toString()).equals(variable)
                                : !targets.isEmpty()
                                    && !targets.meets(
                                        pointers.targets(other.part(0), other.edge().scope())))));
  }

  @Override
  public List<RunState<W>> transfer(RunState<W> state, Edge edge) {
    List<RunState<W>> successors = new ArrayList<>(1);
    Choices choices = new Choices();
    do {
      successors.addAll(new Crossing(state, edge, choices).successors());
    } while (choices.next());
    return successors;
  }

  @Override
  public List<KeyUse> keyUses(RunState<W> before, Edge edge, int hits) {
    List<Mention> mentions = runs.mentions(edge);
    boolean started = before.control() != Slice.UNSTARTED;
    IntFunction<List<Move<W>>> moves =
        own -> runs.step(before.slice(), before.control(), edge, own).moves();
    List<KeyUse> uses = new ArrayList<>();
    for (int i = 0; i < mentions.size(); i++) {
      Mention mention = mentions.get(i);
      boolean hit = (hits >> i & 1) == 1;
      // After an assignment to its name, the old object keeps its run.
      boolean optional = started && mention.isResult() && !mention.named();
      if (hit || (!optional && !moves.apply(hits | 1 << i).equals(moves.apply(hits)))) {
        uses.add(new KeyUse(mention, hit, started));
      }
    }
    return uses;
  }

  /** One way of one run over one edge. */
  private final class Crossing {
    private final RunState<W> from;
    private final Edge edge;
    private final Choices choices;
    private final Evaluator evaluator;
    private final Effects effects;
    private final Identity identity;
    private final List<Mention> mentions;
    private final boolean matters;
    private final boolean started;
    private final Map<Integer, List<Address>> values = new HashMap<>();
    private int hits;

    Crossing(RunState<W> from, Edge edge, Choices choices) {
      Memory memory = new Memory(candidates.tracking, from.aliases(), choices);
      this.from = from;
      this.edge = edge;
      this.choices = choices;
      this.evaluator = new Evaluator(memory, edge.scope());
      this.effects = new Effects(memory, edge);
      this.identity = new Identity(memory, edge);
      this.mentions = runs.mentions(edge);
      this.matters = runs.matters(from.slice(), from.control(), edge);
      this.started = from.control() != Slice.UNSTARTED;
    }

    List<RunState<W>> successors() {
      if (!effects.isFeasible()) {
        return List.of();
      }
      readArguments();
      int result =
          IntStream.range(0, mentions.size())
              .filter(i -> mentions.get(i).isResult())
              .findFirst()
              .orElse(-1);
      boolean renames =
          matters
              && started
              && parts == 1
              && result >= 0
              && !runs.step(from.slice(), from.control(), edge, hits | 1 << result)
                  .moves()
                  .equals(runs.step(from.slice(), from.control(), edge, hits).moves());
      // A transition for an assignment to the subject's name goes on with that name's new value.
      boolean follows =
          renames
              && isSubject(mentions.get(result), List.of(evaluator.key(edge.operation().result())))
              && choices.choose();
      effects
          .evaluate(mentions.stream().anyMatch(Mention::named))
          .ifPresent(value -> store(value, follows, renames));
      if (follows) {
        hits |= 1 << result;
      }
      ObjectRuns.Step<W> step = runs.step(from.slice(), from.control(), edge, hits);
      boolean moves = hits != 0 && !step.moves().equals(from.slice().stay(from.control()));
      return SliceCpa.states(
          moves ? step.slice() : from.slice(), step.moves(), effects.finish(), hits);
    }

    /**
     * A function may change what its arguments were made of, so those of the edge back are kept
     * from the call.
     */
    private void readArguments() {
      if (edge.link() instanceof Link.Into call) {
        List<Mention> later = runs.mentions(call.back());
        for (int slot = 0; slot < later.size() * parts; slot++) {
          if (!later.get(slot / parts).isResult(slot % parts)) {
            effects.hold(call.back(), slot, value(later.get(slot / parts), slot % parts));
          }
        }
      }
      boolean back = edge.link() instanceof Link.Back;
      for (int i = 0; (matters || back) && i < mentions.size(); i++) {
        Mention mention = mentions.get(i);
        List<Address> key = new ArrayList<>();
        for (int part = 0; part < parts; part++) {
          Expr text = mention.part(part);
          key.add(
              mention.isResult(part)
                  ? evaluator.name("")
                  : back
                      ? effects
                          .release(edge, i * parts + part)
                          .orElseGet(() -> effects.anyValue(text))
                      : value(mention, part));
        }
        values.put(i, key);
        hits |= matters && !mention.isResult() && isSubject(mention, key) ? 1 << i : 0;
      }
    }

    private Address value(Mention mention, int part) {
      return mention.isName(part)
          ? evaluator.name(mention.part(part).toString())
          : evaluator.key(mention.part(part));
    }

    private void store(Address computed, boolean follows, boolean renames) {
      CType type = typing.of(edge.operation().result());
      if (edge.isSilent()
          && candidates.births.stream()
              .anyMatch(
                  birth ->
                      birth.operation().equals(edge.operation())
                          && birth.position().equals(edge.position()))) {
        // The call goes on after a callback, and its new result has been stored already.
        return;
      }
      boolean creates = edge.operation().assigns() && !edge.isSilent() && candidates.creates(edge);
      Address value =
          creates
              ? identity.create(
                  type,
                  follows
                      || (hits == 0
                          && !started
                          && from.aliases().subject().equals(Subject.OPEN)
                          && candidates.births.contains(edge)
                          && choices.choose()))
              : computed;
      if (follows) {
        identity.rebind(value, type, creates);
      }
      for (int i = 0; matters && !follows && i < mentions.size(); i++) {
        Mention mention = mentions.get(i);
        if (mention.isResult() && (!started || mention.named() || parts > 1)) {
          List<Address> key = new ArrayList<>(Objects.requireNonNull(values.get(i)));
          IntStream.range(0, parts).filter(mention::isResult).forEach(part -> key.set(part, value));
          hits |= isSubject(mention, key) ? 1 << i : 0;
        } else if (mention.isResult() && renames) {
          identity.setApart(value);
        }
      }
      effects.store(value);
    }

    private boolean isSubject(Mention mention, List<Address> key) {
      IntFunction<CType> type =
          part -> mention.isName(part) ? CType.UNKNOWN : typing.of(mention.part(part));
      if (parts > 1) {
        return IntStream.range(0, parts)
            .allMatch(part -> identity.isPart(part, key.get(part), type.apply(part)));
      }
      boolean hasOwnRun =
          candidates.constants.containsKey(key.get(0))
              && !started
              && from.aliases().subject().equals(Subject.OPEN);
      return !hasOwnRun && identity.is(key.get(0), type.apply(0), started, candidates.born());
    }
  }
}
