package org.atx.analysis.weave;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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
  private final CProgram.Unit unit;
  private final Style style;
  private final Hooks hooks;

  /** The functions that calls through pointers are compared with. */
  private final List<String> functions = new ArrayList<>();

  private int pointers;

  private Weaver(CProgram program, Style style, Hooks hooks) {
    this.program = program;
    this.unit = program.units().get(0);
    this.style = style;
    this.hooks = hooks;
  }

  /**
   * The woven program, preprocessed. A monitor is in GNU C, and what is added for a verifier in
   * standard C.
   *
   * @param transducers each emits {@code c}
   * @throws ProgramException if some of the program was not understood, or an output is no definite
   *     C
   */
  public static String weave(List<Transducer<Word>> transducers, CProgram program, Style style) {
    if (program.units().size() > 1) {
      throw new ProgramException("only one file can be woven; name one that includes the others");
    } else if (!program.unparsed().isEmpty()) {
      throw new ProgramException(program.unparsed().get(0) + ", so nothing can be woven into it");
    } else if (program.units().get(0).text().contains("__atx_")) {
      throw new ProgramException(
          "this program is woven already; weave all transducers into the original at once");
    }
    return new Weaver(program, style, new Hooks(transducers, program.graph(), style)).text();
  }

  private String text() {
    StringBuilder out = new StringBuilder(prologue());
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
    return out.append(unit.text(), copied, unit.text().length()).append(epilogue()).toString();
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

  private static List<String> around(Hook hook, List<String> code) {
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

  /** A function may be declared after the call, so its address is taken at the end of the file. */
  private String test(String pointer, Callee callee) {
    String name = unit.functions().getOrDefault(callee, callee.name());
    if (!functions.contains(name)) {
      functions.add(name);
    }
    return "if (%s == __atx_function(%d))".formatted(pointer, functions.indexOf(name));
  }

  private String prologue() {
    String own =
        style == Style.MONITOR
            ? """
          #ifndef ATX_CHOICE
          #define ATX_CHOICE() 0
          #endif
          static char __atx_in[%d];
          static void __atx_concern(const char *message) __attribute__((unused));
          static __atx_code __atx_function(int number) __attribute__((unused));
          """
                .formatted(hooks.states())
            : """
          extern int __VERIFIER_nondet_int(void);
          extern void __VERIFIER_assume(int);
          static int __atx_state;
          static void __atx_concern(void);
          static __atx_code __atx_function(int number);
          """;
    return "/* Woven by atx. */\ntypedef void (*__atx_code)(void);\n"
        + own
        + "static int __atx_depth;\n"
        + tables()
        + hooks.declarations().stream().map(line -> line + "\n").collect(Collectors.joining());
  }

  private String tables() {
    List<KeyedHooks> keyed = hooks.keyed();
    if (keyed.isEmpty()) {
      return "";
    }
    try (InputStream source =
        Objects.requireNonNull(
            Weaver.class.getResourceAsStream(
                style == Style.MONITOR ? "monitor.c" : "verifier.c"))) {
      return "enum { __ATX_RULES = %d, __ATX_PARTS = %d, __ATX_CONTROLS = %d };\nstatic const char __atx_alert[] = \"%s\";\n"
              .formatted(
                  keyed.size(),
                  keyed.stream().mapToInt(KeyedHooks::parts).max().orElseThrow(),
                  keyed.stream().mapToInt(KeyedHooks::controls).max().orElseThrow(),
                  keyed.stream()
                      .map(rule -> rule.isAlert() ? "1" : "0")
                      .collect(Collectors.joining()))
          + new String(source.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private String epilogue() {
    Lines lines = new Lines();
    lines.add("\n# 1 \"<atx>\"");
    if (unit.bodies().stream().noneMatch(body -> body.name().equals("reach_error"))) {
      lines.add(
          style == Style.MONITOR
              ? "__attribute__((weak)) void reach_error(void) { __builtin_abort(); }"
              : "extern void reach_error(void);");
    }
    lines.add(
        style == Style.MONITOR
            ? """
          static void __atx_concern(const char *message) {
            extern int dprintf(int, const char *, ...);
            dprintf(2, "%s\\n", message);
            reach_error();
          }"""
            : "static void __atx_concern(void) { reach_error(); }");
    program
        .end()
        .ifPresent(
            end -> {
              // These run before the program's own constructors, and after its handlers and
              // destructors.
              Lines.block(
                      "__attribute__((constructor(101))) static void __atx_start(void)",
                      hooks.start(program.graph().start().position()))
                  .forEach(lines::add);
              Lines.block("__attribute__((destructor(101))) static void __atx_end(void)", at(end))
                  .forEach(lines::add);
            });
    lines.add("static __atx_code __atx_function(int number) {");
    functions.forEach(
        name ->
            lines.add(
                "if (number == %d) return (__atx_code) %s;"
                    .formatted(functions.indexOf(name), name)));
    lines.add("return (void) number, (__atx_code) 0;");
    lines.add("}");
    return lines.toString();
  }
}
