package org.atx.dsl.ui.editor;

import java.util.List;
import java.util.stream.IntStream;
import org.atx.dsl.diagnostic.SourceText;
import org.atx.dsl.ide.Edit;

/** Turns lines into comments, and back. */
final class Comments {
  private static final String MARK = "//";

  private Comments() {}

  /** Uncomments the lines between two offsets if all are comments, and else comments them. */
  static List<Edit> toggle(SourceText source, int start, int end) {
    List<Integer> lines =
        IntStream.rangeClosed(source.line(start), source.line(Math.max(start, end - 1)))
            .filter(line -> !source.lineText(line).isBlank())
            .boxed()
            .toList();
    boolean commented =
        lines.stream().allMatch(line -> source.lineText(line).stripLeading().startsWith(MARK));
    return lines.stream()
        .map(
            line -> {
              String text = source.lineText(line);
              String code = text.stripLeading();
              int at = source.lineStart(line) + text.length() - code.length();
              return commented
                  ? new Edit(at, at + MARK.length() + (code.startsWith(MARK + " ") ? 1 : 0), "")
                  : Edit.insert(at, MARK + " ");
            })
        .toList();
  }
}
