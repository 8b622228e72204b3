package org.atx.dsl.ide;

import java.util.Comparator;
import java.util.List;
import org.atx.dsl.diagnostic.SourceRange;

/** Replaces the text from offset {@code start} up to offset {@code end}. */
public record Edit(int start, int end, String text) {
  public static Edit insert(int offset, String text) {
    return new Edit(offset, offset, text);
  }

  public static Edit replace(SourceRange range, String text) {
    return new Edit(range.start(), range.end(), text);
  }

  /** The result of edits that do not overlap, and whose offsets all refer to the original. */
  public static String apply(String original, List<Edit> edits) {
    StringBuilder result = new StringBuilder();
    int copied = 0;
    for (Edit edit : edits.stream().sorted(Comparator.comparingInt(Edit::start)).toList()) {
      result.append(original, copied, edit.start).append(edit.text);
      copied = edit.end;
    }
    return result.append(original, copied, original.length()).toString();
  }
}
