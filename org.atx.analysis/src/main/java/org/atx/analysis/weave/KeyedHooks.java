package org.atx.analysis.weave;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.graph.Link;
import org.atx.analysis.graph.Typing;
import org.atx.analysis.pointer.CLibrary;
import org.atx.analysis.transducer.Mention;
import org.atx.analysis.transducer.Move;
import org.atx.analysis.transducer.ObjectRuns;
import org.atx.analysis.transducer.Slice;
import org.atx.core.c.COperation.Kind;
import org.atx.core.c.Expr;
import org.atx.core.word.Word;

/**
 * The C that steps a transducer with keys, by the values that they have at run time. A monitor
 * keeps a run for each value in the tables of {@code monitor.c}. A verifier's program guesses one
 * value.
 */
final class KeyedHooks {
  private final ObjectRuns<Word> runs;
  private final List<Slice<Word>> slices;
  private final Typing typing;
  private final Steps steps;
  private final int rule;
  private final Steps.Store store;
  private final boolean monitor;
  private final Map<String, Integer> names = new HashMap<>();

  /**
   * Slices number the middle of a {@code take} each in their own way, so there the text is part of
   * the key.
   */
  private final boolean takes;

  KeyedHooks(ObjectRuns<Word> runs, Typing typing, Steps steps, int rule, int first) {
    this.runs = runs;
    this.slices = runs.slices();
    this.typing = typing;
    this.steps = steps;
    this.rule = rule;
    this.monitor = steps.style() == Style.MONITOR;
    this.store = new Steps.Store("__atx_r->in", monitor ? 0 : first);
    this.takes = slices.stream().anyMatch(slice -> !slice.isShared(slice.size() - 1));
  }

  int controls() {
    return slices.stream().mapToInt(Slice::size).max().orElseThrow();
  }

  int parts() {
    return runs.transducer().keying().names().size() + (takes ? 1 : 0);
  }

  /**
   * Whether edges without a key can move a run, so that it matters even when its object is gone.
   */
  boolean isAlert() {
    return slices.stream()
        .anyMatch(slice -> IntStream.range(0, slice.size()).anyMatch(slice::isAlert));
  }

  /** How a verifier's program starts with this transducer. */
  List<String> guess() {
    return Stream.concat(
            IntStream.range(0, parts())
                .mapToObj("__atx_key[%d] = __VERIFIER_nondet_ulong();"::formatted),
            Stream.of(
                "__atx_rule = %d; __atx_state = __atx_unstarted = %d;"
                    .formatted(rule + 1, store.first() + Slice.UNSTARTED)))
        .toList();
  }

  static boolean isEarly(Edge edge, List<Integer> moving, IntFunction<List<Move<Word>>> moves) {
    return edge.operation().kind() == Kind.CALL && Steps.isSilent(moving, moves);
  }

  void add(Edge edge, boolean declares, Hook hook) {
    List<Mention> mentions = runs.mentions(edge);
    if (mentions.isEmpty()) {
      broadcast(edge, hook);
    }
    List<String> earlier = new ArrayList<>();
    for (int i = 0; i < mentions.size(); i++) {
      if (!mentions.get(i).isResult()) {
        argument(mentions.get(i), earlier, hook);
      }
    }

    Expr result = edge.operation().result();
    boolean creates =
        edge.operation().assigns()
            && edge.link() instanceof Link.External
            && (CLibrary.of(edge).creates()
                || (CLibrary.of(edge) == CLibrary.OTHER
                    && mentions.stream().anyMatch(each -> each.isResult() && each.named())));
    if (creates && !typing.of(result).isRecord()) {
      hook.after().add("__atx_renew(%d, (__atx_word) (%s));".formatted(rule, result));
    }
    mentions.stream()
        .filter(Mention::isResult)
        .findFirst()
        .ifPresent(mention -> result(mention, declares, hook));
  }

  /** An edge without a key goes to all runs. */
  private void broadcast(Edge edge, Hook hook) {
    List<String> cases = new ArrayList<>();
    boolean early = true;
    for (Slice<Word> slice : slices) {
      IntFunction<List<Move<Word>>> moves = control -> slice.moves(control, edge);
      List<Integer> moving =
          Steps.moving(slice, moves).stream()
              .filter(control -> !(edge.isEnd() && moves.apply(control).isEmpty()))
              .toList();
      early &= isEarly(edge, moving, moves);
      cases.addAll(
          Lines.block(
              "if (__atx_r->name == %d)".formatted(slices.indexOf(slice)),
              steps.step(slice, store, moving, moves, edge.position())));
    }
    (early ? hook.before() : hook.after())
        .addAll(
            Lines.block(
                "for (struct __atx_run *__atx_r = __atx_first(%d); __atx_r; __atx_r = __atx_r->next)"
                    .formatted(rule),
                cases));
  }

  private void argument(Mention mention, List<String> earlier, Hook hook) {
    Reading reading = new Reading(mention);
    if (reading.moving.isEmpty()) {
      return;
    }
    String key = variable(hook);
    hook.before().addAll(assign(key, mention, part -> true));
    // A null pointer is no object, and two arguments that are one object are one letter.
    boolean starts = reading.moving.contains(Slice.UNSTARTED);
    String opens =
        !starts
            ? "0"
            : !mention.isName(0) && typing.of(mention.part(0)).isAddress() ? key + "[0] != 0" : "1";
    String distinct =
        earlier.stream()
            .map(other -> " && !__atx_same(%s, %s)".formatted(key, other))
            .collect(Collectors.joining());
    earlier.add(key);
    (isEarly(mention.edge(), reading.moving, reading::moves) ? hook.before() : hook.after())
        .addAll(reading.on("__atx_find(%d, %s, %s)".formatted(rule, key, opens), distinct));
  }

  private void result(Mention mention, boolean declares, Hook hook) {
    Reading reading = new Reading(mention);
    if (reading.moving.isEmpty()) {
      return;
    }
    String key = variable(hook);
    hook.before().addAll(assign(key, mention, part -> !mention.isResult(part)));
    List<Integer> following =
        reading.moving.stream().filter(control -> control != Slice.UNSTARTED && !declares).toList();
    String old = following.isEmpty() ? "" : variable(hook);
    if (!following.isEmpty()) {
      hook.before().addAll(assign(old, mention, part -> true));
    }
    hook.after().addAll(assign(key, mention, mention::isResult));
    boolean starts = reading.moving.contains(Slice.UNSTARTED);
    if (!following.isEmpty()) {
      // The run of the old value takes the transition, and goes on with the new one.
      String mask =
          IntStream.range(0, controls())
              .mapToObj(control -> following.contains(control) ? "1" : "0")
              .collect(Collectors.joining());
      List<String> body =
          new ArrayList<>(
              reading.on("__atx_follow(%d, %s, %s, \"%s\")".formatted(rule, old, key, mask), ""));
      body.add("__atx_settle(%d, %s);".formatted(rule, key));
      hook.after().addAll(body);
    }
    hook.after()
        .addAll(
            reading.on(
                "__atx_find(%d, %s, %d)".formatted(rule, key, starts ? 1 : 0),
                mention.named() && following.isEmpty() ? "" : " && __atx_is_new(__atx_r)"));
  }

  private String variable(Hook hook) {
    String name = steps.yarn().label();
    hook.variables().add("__atx_word %s[__ATX_PARTS] = {0};".formatted(name));
    return name;
  }

  private List<String> assign(String key, Mention mention, IntPredicate wanted) {
    List<String> lines = new ArrayList<>();
    for (int part = 0; part < mention.places().size(); part++) {
      Expr text = mention.part(part);
      String value =
          mention.isName(part)
              ? "~" + names.computeIfAbsent(text.toString(), name -> names.size())
              : (typing.of(text).isRecord() ? "&(" : "(") + text + ")";
      if (wanted.test(part)) {
        lines.add("%s[%d] = (__atx_word) %s;".formatted(key, part, value));
      }
    }
    if (takes) {
      lines.add(
          "%s[%d] = %d;".formatted(key, parts() - 1, slices.indexOf(new Reading(mention).slice)));
    }
    return lines;
  }

  /** How the run that a mention means reads its edge. */
  private final class Reading {
    private final Edge edge;
    private final int hits;
    private final Slice<Word> slice;
    private final List<Integer> moving;

    Reading(Mention mention) {
      edge = mention.edge();
      List<Mention> all = runs.mentions(edge);
      hits =
          IntStream.range(0, all.size())
              .filter(
                  i ->
                      all.get(i).key().equals(mention.key())
                          && all.get(i).isResult() == mention.isResult())
              .map(i -> 1 << i)
              .sum();
      slice = runs.step(slices.get(0), Slice.UNSTARTED, edge, hits).slice();
      moving = Steps.moving(slice, this::moves);
    }

    List<Move<Word>> moves(int control) {
      return runs.step(slice, control, edge, hits).moves();
    }

    List<String> on(String run, String condition) {
      List<String> body =
          new ArrayList<>(List.of("__atx_r->name = %d;".formatted(slices.indexOf(slice))));
      body.addAll(steps.step(slice, store, moving, this::moves, edge.position()));
      List<String> lines = new ArrayList<>(List.of("struct __atx_run *__atx_r = " + run + ";"));
      lines.addAll(Lines.block("if (__atx_r" + condition + ")", body));
      return Lines.block("", lines);
    }
  }
}
