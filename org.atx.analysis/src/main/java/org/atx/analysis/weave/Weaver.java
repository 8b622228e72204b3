package org.atx.analysis.weave;

import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.analysis.c.CProgram;
import org.atx.analysis.c.Piece;
import org.atx.analysis.graph.Callee;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.graph.Link;
import org.atx.analysis.graph.ProgramException;
import org.atx.analysis.pointer.CLibrary;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Word;

/**
 * Writes a program with the outputs of transducers after its edges. A function that gets none keeps
 * its text.
 */
public final class Weaver {
  private static final Pattern INFERRED =
      Pattern.compile("__auto_type (__atx_\\w+)(?= =)|^__typeof__\\(.*\\) (__atx_\\w+)(?=;$)");

  private final CProgram program;

  private final Style style;
  private final Hooks hooks;

  private final Scaffold scaffold;

  /** The file that is being woven. */
  private CProgram.Unit unit;

  private int pointers;

  private Weaver(CProgram program, Style style, Hooks hooks) {
    this.program = program;
    this.unit = program.units().get(0);
    this.style = style;
    this.hooks = hooks;
    this.scaffold = new Scaffold(program, style, hooks);
  }

  /**
   * The woven program of one file, preprocessed. A monitor is in GNU C, and what is added for a
   * verifier in standard C.
   *
   * @param transducers each emits {@code c}
   * @throws ProgramException if some of the program was not understood, or an output is no definite
   *     C
   */
  public static String weave(List<Transducer<Word>> transducers, CProgram program, Style style) {
    if (program.units().size() > 1) {
      throw new IllegalArgumentException("the program has several files");
    }
    return weaveFiles(transducers, program, style).get(0);
  }

  /** As {@link #weave}, with a text for each file of the program. They are to be linked. */
  public static List<String> weaveFiles(
      List<Transducer<Word>> transducers, CProgram program, Style style) {
    if (!program.unparsed().isEmpty()) {
      throw new ProgramException(program.unparsed().get(0) + ", so nothing can be woven into it");
    } else if (program.units().stream().anyMatch(unit -> unit.text().contains("__atx_"))) {
      throw new ProgramException(
          "this program is woven already; weave all transducers into the original at once");
    }
    Weaver weaver = new Weaver(program, style, new Hooks(transducers, program.graph(), style));
    // What one file needs of another is known only once all are woven.
    List<String> texts = program.units().stream().map(weaver::text).toList();
    return IntStream.range(0, texts.size())
        .mapToObj(file -> weaver.scaffold.around(file, texts.get(file)))
        .toList();
  }

  private String text(CProgram.Unit file) {
    unit = file;
    StringBuilder out = new StringBuilder();
    int copied = 0;
    for (CProgram.Body body : unit.bodies()) {
      Lines lines = new Lines();
      boolean changed = false;
      for (Piece piece : body.pieces()) {
        List<String> woven = woven(piece);
        changed |= !woven.equals(code(piece));
        woven.stream().map(this::standard).forEach(lines::add);
      }
      if (changed) {
        // The new lines have no place in the source, so the compiler must not give them one.
        out.append(unit.text(), copied, body.start())
            .append("\n# 1 " + Lines.quote("<woven " + body.name() + ">") + "\n")
            .append(lines)
            .append("# " + body.last().line() + " " + Lines.quote(body.last().file()) + "\n");
        copied = body.end();
      }
    }
    return out.append(unit.text(), copied, unit.text().length()).toString();
  }

  /** For a verifier, a line with the types of temporaries spelled out. */
  private String standard(String line) {
    if (style == Style.MONITOR) {
      return line;
    }
    return INFERRED
        .matcher(line.replace(": __attribute__((unused));", ":;"))
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    program
                        .declarations()
                        .getOrDefault(
                            Objects.requireNonNullElse(found.group(1), found.group(2)),
                            found.group())));
  }

  private static List<String> code(Piece piece) {
    if (piece instanceof Piece.Line line) {
      return List.of(line.code());
    } else if (piece instanceof Piece.Store store) {
      return List.of(store.code());
    }
    return piece instanceof Piece.Call call ? List.of(call.code()) : List.of();
  }

  private List<String> woven(Piece piece) {
    if (piece instanceof Piece.Start) {
      return Lines.block(
          "if (__atx_depth++ == 0)",
          Stream.concat(Stream.of(";"), hooks.start(program.graph().start().position()).stream())
              .toList());
    } else if (piece instanceof Piece.After after) {
      List<String> hook = at(after.edge());
      return after.edge().link() instanceof Link.End end && end.outermostOnly()
          ? Lines.block(
              "if (--__atx_depth == 0)", Stream.concat(Stream.of(";"), hook.stream()).toList())
          : hook;
    } else if (piece instanceof Piece.Store store) {
      return around(hooks.at(store.edge(), store.declares()), code(piece));
    } else if (piece instanceof Piece.Declared declared
        && declared.variable().type().isEmpty()
        && declared.hasAddress()) {
      return hooks.keyed().isEmpty()
          ? List.of()
          : List.of("__atx_reuse((__atx_word) &%1$s, sizeof %1$s);".formatted(declared.variable()));
    }
    return piece instanceof Piece.Call call ? call(call) : code(piece);
  }

  private List<String> at(Edge edge) {
    return around(hooks.at(edge, true), List.of());
  }

  static List<String> around(Hook hook, List<String> code) {
    return Stream.of(hook.variables(), hook.before(), code, hook.after())
        .flatMap(List::stream)
        .toList();
  }

  private List<String> call(Piece.Call call) {
    Hook all = new Hook();
    String pointer = "__atx_f" + ++pointers;
    String code = call.code();
    for (Piece.Way way : call.ways()) {
      Hook hook = hook(way, call.declares());
      // A monitor holds back a block that has a run, so that its address is not soon used again.
      boolean releases =
          style == Style.MONITOR
              && !hooks.keyed().isEmpty()
              && CLibrary.of(way.first()).releases()
              && way.callee().name().matches("free|realloc");
      String test =
          call.direct() || (hook.isEmpty() && !releases) ? "" : test(pointer, way.callee());
      all.variables().addAll(hook.variables());
      all.before().addAll(call.direct() ? hook.before() : Lines.block(test, hook.before()));
      all.after().addAll(call.direct() ? hook.after() : Lines.block(test, hook.after()));
      if (releases && call.direct()) {
        code =
            code.replace(
                call.call().toString(),
                "__atx_"
                    + way.callee().name()
                    + call.call().toString().substring(call.call().operand(0).toString().length()));
        if (way.callee().name().equals("realloc")) {
          all.after().add("__atx_release();");
        }
      } else if (releases && way.callee().name().equals("free") && code.equals(call.call() + ";")) {
        code = "%s __atx_free(%s); else %s".formatted(test, call.call().operand(1), code);
      }
    }
    if (!call.direct() && !(all.isEmpty() && code.equals(call.code()))) {
      all.variables()
          .add("__atx_code %s = (__atx_code) (%s);".formatted(pointer, call.call().operand(0)));
    }
    return around(all, List.of(code));
  }

  private Hook hook(Piece.Way way, boolean declares) {
    if (way.first().link() instanceof Link.Into into) {
      Hook hook = hooks.at(into.back(), declares);
      hook.before().addAll(Lines.block("", at(way.first())));
      return hook;
    } else if (way.first().target().edges().isEmpty()
        || !way.callee().returns()
        || way.end().isPresent()
        || way.callee().name().equals("exit")) {
      Hook last = new Hook();
      last.before().addAll(Lines.block("", at(way.first())));
      way.end().ifPresent(end -> last.before().addAll(Lines.block("", at(end))));
      return last;
    }
    return hooks.at(way.first(), declares);
  }

  private String test(String pointer, Callee callee) {
    return "if (%s == %s)".formatted(pointer, scaffold.address(callee, unit));
  }
}
