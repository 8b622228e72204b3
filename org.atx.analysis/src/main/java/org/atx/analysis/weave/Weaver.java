package org.atx.analysis.weave;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.atx.analysis.c.CProgram;
import org.atx.analysis.c.Piece;
import org.atx.analysis.graph.Link;
import org.atx.analysis.graph.ProgramException;
import org.atx.analysis.transducer.Slice;
import org.atx.analysis.transducer.View;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Word;

/**
 * Writes a program with the outputs of transducers after its edges. A function that gets none keeps
 * its text.
 */
public final class Weaver {
  private final CProgram program;
  private final Style style;
  private final Hooks hooks;

  private Weaver(CProgram program, Style style, Hooks hooks) {
    this.program = program;
    this.style = style;
    this.hooks = hooks;
  }

  /**
   * The woven program, preprocessed, in GNU C.
   *
   * @param transducers each emits {@code c}
   * @throws ProgramException if some of the program was not understood, or an output is no definite
   *     C
   */
  public static String weave(List<Transducer<Word>> transducers, CProgram program, Style style) {
    if (!program.unparsed().isEmpty()) {
      throw new ProgramException(program.unparsed().get(0) + ", so nothing can be woven into it");
    } else if (program.text().contains("__atx_")) {
      throw new ProgramException(
          "this program is woven already; weave all transducers into the original at once");
    }
    List<Slice<Word>> slices = new ArrayList<>();
    transducers.forEach(
        transducer ->
            slices.addAll(
                Slice.of(transducer, program.graph(), View.require(transducer, program.graph()))));
    return new Weaver(program, style, new Hooks(slices, style)).text();
  }

  private String text() {
    StringBuilder out = new StringBuilder(prologue());
    int copied = 0;
    for (CProgram.Body body : program.bodies()) {
      Optional<String> woven = woven(body);
      if (woven.isPresent()) {
        // The new lines have no place in the source, so the compiler must not give them one.
        out.append(program.text(), copied, body.start())
            .append("\n# 1 " + Lines.quote("<woven " + body.name() + ">") + "\n")
            .append(woven.get())
            .append("# " + body.last().line() + " " + Lines.quote(body.last().file()) + "\n");
        copied = body.end();
      }
    }
    return out.append(program.text(), copied, program.text().length())
        .append(epilogue())
        .toString();
  }

  private Optional<String> woven(CProgram.Body body) {
    Lines lines = new Lines();
    boolean changed = false;
    for (Piece piece : body.pieces()) {
      List<String> hook = hook(piece);
      changed |= !hook.isEmpty();
      // A concern is then reported before the call that would crash, such as a second free.
      boolean early = !(piece instanceof Piece.Around call) || hooks.isSilent(call.edge());
      (early ? hook : List.<String>of()).forEach(lines::add);
      if (piece instanceof Piece.Line line) {
        lines.add(line.code());
      } else if (piece instanceof Piece.Around call) {
        lines.add(call.code());
      }
      (early ? List.<String>of() : hook).forEach(lines::add);
    }
    return changed ? Optional.of(lines.toString()) : Optional.empty();
  }

  private List<String> hook(Piece piece) {
    if (piece instanceof Piece.Start) {
      return guarded("__atx_depth++ == 0", hooks.start(program.graph().start().position()));
    } else if (piece instanceof Piece.After after) {
      List<String> hook = hooks.at(after.edge());
      return after.edge().link() instanceof Link.End end && end.outermostOnly()
          ? guarded("--__atx_depth == 0", hook)
          : hook;
    }
    return piece instanceof Piece.Around call ? hooks.at(call.edge()) : List.of();
  }

  private static List<String> guarded(String condition, List<String> lines) {
    return Stream.of(List.of("if (" + condition + ") {"), lines, List.of("}"))
        .flatMap(List::stream)
        .toList();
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
        """
                .formatted(hooks.states())
            : """
        extern int __VERIFIER_nondet_int(void);
        extern void __VERIFIER_assume(int);
        static int __atx_state;
        static void __atx_concern(void) __attribute__((unused));
        """;
    return "/* Woven by atx. */\n"
        + own
        + "static int __atx_depth;\n"
        + hooks.declarations().stream().map(line -> line + "\n").collect(Collectors.joining());
  }

  private String epilogue() {
    boolean defined = program.bodies().stream().anyMatch(body -> body.name().equals("reach_error"));
    return "\n# 1 \"<atx>\"\n"
        + (defined ? "" : "__attribute__((weak)) void reach_error(void) { __builtin_abort(); }\n")
        + (style == Style.MONITOR
            ? """
        static void __atx_concern(const char *message) {
          extern int dprintf(int, const char *, ...);
          dprintf(2, "%s\\n", message);
          reach_error();
        }
        """
            : "static void __atx_concern(void) { reach_error(); }\n");
  }
}
