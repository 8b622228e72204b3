package org.atx.analysis.weave;

import java.util.List;
import org.atx.analysis.graph.ProgramException;
import org.atx.core.c.Yarn;
import org.atx.core.word.Word;
import org.atx.core.word.WordPrinter;

/** Writes an output word as C: alternatives as branches, and repetitions as loops. */
final class YarnWriter {
  private final Style style;
  private int labels;

  YarnWriter(Style style) {
    this.style = style;
  }

  String label() {
    return "__atx_y" + ++labels;
  }

  /** The condition for a choice that no assumption decides. */
  String choice() {
    return style == Style.MONITOR ? "ATX_CHOICE()" : "__VERIFIER_nondet_int()";
  }

  /** Writes a word. In a monitor, an assumption that fails jumps to the label. */
  void write(Word word, String failure, List<String> out) {
    if (word instanceof Word.Literal literal) {
      literal
          .letters()
          .forEach(
              letter ->
                  out.add(
                      letter.type().equals(Yarn.STATEMENT)
                          ? Yarn.code(letter)
                          : assumption(Yarn.code(letter), failure)));
    } else if (word instanceof Word.Concat concat) {
      concat.parts().forEach(part -> write(part, failure, out));
    } else if (word instanceof Word.Union union) {
      alternatives(union.parts(), failure, out);
    } else if (word instanceof Word.Repeat repeat) {
      repetition(repeat, failure, out);
    } else if (word instanceof Word.Forever forever) {
      out.add("for (;;) {");
      write(forever.body(), failure, out);
      out.add("}");
    } else {
      throw new ProgramException(
          "cannot weave the output "
              + WordPrinter.print(word)
              + ", which does not say what its C is");
    }
  }

  /** Ends C that may have jumped to a label. */
  static void land(String label, List<String> out) {
    if (out.stream().anyMatch(line -> line.endsWith("goto " + label + ";"))) {
      out.add(label + ":;");
    }
  }

  private String assumption(String condition, String failure) {
    return style == Style.MONITOR
        ? "if (!(%s)) goto %s;".formatted(condition, failure)
        : "__VERIFIER_assume(!!(%s));".formatted(condition);
  }

  /** A monitor takes the first alternative whose assumptions hold. */
  private void alternatives(List<Word> parts, String failure, List<String> out) {
    String done = label();
    for (Word part : parts.subList(0, parts.size() - 1)) {
      String next = label();
      out.add(
          isGuarded(part) ? "{" : "if (" + (style == Style.MONITOR ? "!" : "") + choice() + ") {");
      write(part, next, out);
      out.add("goto " + done + ";");
      out.add("}");
      land(next, out);
    }
    out.add("{");
    write(parts.get(parts.size() - 1), failure, out);
    out.add("}");
    land(done, out);
  }

  private void repetition(Word.Repeat repeat, String failure, List<String> out) {
    if (repeat.min() > 0) {
      out.add(counting(repeat.min(), "") + " {");
      write(repeat.body(), failure, out);
      out.add("}");
    }
    if (repeat.max() > repeat.min()) {
      String after = label();
      boolean guarded = isGuarded(repeat.body());
      out.add(
          (repeat.max() == Word.Repeat.UNBOUNDED
                  ? "while (" + (guarded ? "1" : choice()) + ")"
                  : counting(repeat.max() - repeat.min(), guarded ? "" : " && " + choice()))
              + " {");
      write(repeat.body(), after, out);
      out.add("}");
      land(after, out);
    }
  }

  private String counting(int times, String condition) {
    return "for (int %1$s = 0; %1$s < %2$d%3$s; %1$s++)".formatted(label(), times, condition);
  }

  /** Whether a monitor can tell from an assumption at its start if a word applies. */
  private boolean isGuarded(Word word) {
    if (word instanceof Word.Literal literal) {
      return style == Style.MONITOR
          && literal.size() > 0
          && literal.letters().get(0).type().equals(Yarn.ASSUME);
    } else if (word instanceof Word.Union union) {
      return union.parts().stream().allMatch(this::isGuarded);
    }
    return word instanceof Word.Concat concat && isGuarded(concat.parts().get(0));
  }
}
