package org.atx.analysis.weave;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.analysis.c.CProgram;
import org.atx.analysis.graph.Callee;
import org.atx.core.c.Token;

/**
 * The C before and after a woven file. If the program has several, the first defines the state of
 * the runs, and the others declare it.
 */
final class Scaffold {
  private final CProgram program;
  private final Style style;
  private final Hooks hooks;

  /** For each file, the functions whose addresses it gives to calls through pointers. */
  private final List<List<String>> functions = new ArrayList<>();

  Scaffold(CProgram program, Style style, Hooks hooks) {
    this.program = program;
    this.style = style;
    this.hooks = hooks;
    program.units().forEach(unit -> functions.add(new ArrayList<>()));
  }

  /**
   * C for the address of a function. It may be declared after the call, or be static in another
   * file, so the address is taken at the end of a file that knows it.
   */
  String address(Callee callee, CProgram.Unit caller) {
    CProgram.Unit owner =
        Stream.concat(Stream.of(caller), program.units().stream())
            .filter(unit -> unit.functions().containsKey(callee))
            .findFirst()
            .orElse(caller);
    int file = program.units().indexOf(owner);
    String name = owner.functions().getOrDefault(callee, callee.name());
    if (!functions.get(file).contains(name)) {
      functions.get(file).add(name);
    }
    return "__atx_function%d(%d)".formatted(file, functions.get(file).indexOf(name));
  }

  /** The whole text of a file. */
  String around(int file, String woven) {
    return prologue(file) + woven + epilogue(file);
  }

  private boolean isProject() {
    return program.units().size() > 1;
  }

  private String prologue(int file) {
    Lines lines = new Lines();
    lines.add("/* Woven by atx. */");
    lines.add(
        ("#define __ATX_SHARED " + (!isProject() ? "static" : file == 0 ? "" : "extern")).strip());
    lines.add("typedef void (*__atx_code)(void);");
    String unused = style == Style.MONITOR ? " __attribute__((unused));" : ";";
    if (style == Style.MONITOR) {
      lines.add("#ifndef ATX_CHOICE\n#define ATX_CHOICE() 0\n#endif");
      lines.add("__ATX_SHARED char __atx_in[%d];".formatted(hooks.states()));
      lines.add("static void __atx_concern(const char *message)" + unused);
    } else {
      lines.add("extern int __VERIFIER_nondet_int(void);");
      lines.add("extern void __VERIFIER_assume(int);");
      lines.add("__ATX_SHARED int __atx_state;");
      lines.add("static void __atx_concern(void);");
    }
    lines.add("__ATX_SHARED int __atx_depth" + unused);
    IntStream.range(0, functions.size()).forEach(each -> lines.add(head(each) + unused));
    return lines
        + tables()
        + hooks.declarations().stream()
            .map(line -> (isProject() ? shared(line, file == 0) : line) + "\n")
            .collect(Collectors.joining());
  }

  private String head(int file) {
    return "%s__atx_code __atx_function%d(int number)"
        .formatted(isProject() ? "" : "static ", file);
  }

  /** A declaration of an initial output, such that all files have the same variables. */
  private static String shared(String declaration, boolean defining) {
    String code = declaration.replaceFirst("^static\\s+", "");
    if (code.endsWith("}")) {
      return "static " + code;
    } else if (defining || code.matches("(?s)(typedef|extern)\\b.*|[^=]*}\\s*;")) {
      return code;
    }
    StringJoiner withoutValues = new StringJoiner(" ").add("extern");
    int depth = 0;
    boolean inValue = false;
    for (Token token : Token.split(code)) {
      String text = token.text();
      if (depth == 0 && text.matches("[=,;]")) {
        inValue = text.equals("=");
      }
      depth += text.matches("[(\\[{]") ? 1 : text.matches("[)\\]}]") ? -1 : 0;
      if (!inValue) {
        withoutValues.add(text);
      }
    }
    return withoutValues.toString();
  }

  private String tables() {
    List<KeyedHooks> keyed = hooks.keyed();
    if (keyed.isEmpty()) {
      return "";
    }
    try (InputStream source =
        Objects.requireNonNull(
            Scaffold.class.getResourceAsStream(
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

  private static boolean definesError(CProgram.Unit unit) {
    return unit.bodies().stream().anyMatch(body -> body.name().equals("reach_error"));
  }

  private String epilogue(int file) {
    Lines lines = new Lines();
    lines.add("\n# 1 \"<atx>\"");
    if (style == Style.MONITOR
        && file == 0
        && program.units().stream().noneMatch(Scaffold::definesError)) {
      lines.add("__attribute__((weak)) void reach_error(void) { __builtin_abort(); }");
    } else if (!definesError(program.units().get(file))) {
      lines.add("extern void reach_error(void);");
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
    if (file == 0 && program.end().isPresent()) {
      // These run before the program's own constructors, and after its handlers and destructors.
      Lines.block(
              "__attribute__((constructor(101))) static void __atx_start(void)",
              hooks.start(program.graph().start().position()))
          .forEach(lines::add);
      Lines.block(
              "__attribute__((destructor(101))) static void __atx_end(void)",
              Weaver.around(hooks.at(program.end().get(), true), List.of()))
          .forEach(lines::add);
    }
    lines.add(head(file) + " {");
    List<String> own = functions.get(file);
    own.forEach(
        name ->
            lines.add(
                "if (number == %d) return (__atx_code) %s;".formatted(own.indexOf(name), name)));
    lines.add("return (void) number, (__atx_code) 0;");
    lines.add("}");
    return lines.toString();
  }
}
