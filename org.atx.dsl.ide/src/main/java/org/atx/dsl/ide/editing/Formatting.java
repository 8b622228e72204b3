package org.atx.dsl.ide.editing;

import java.util.Arrays;
import java.util.List;
import org.atx.dsl.format.Layout;
import org.atx.dsl.ide.Document;
import org.atx.dsl.ide.Edit;

/** Brings a document into the standard layout. */
public final class Formatting {
  private Formatting() {}

  /**
   * One edit that spans all changes; none if the layout is right, or if the text has syntax errors.
   */
  public static List<Edit> of(Document document) {
    String text = document.text();
    String formatted = document.file().syntaxErrors().isEmpty() ? Layout.of(document.file()) : text;
    if (formatted.equals(text)) {
      return List.of();
    }
    // Whole lines, so that the edit splits neither a line end nor a surrogate pair.
    int same = Arrays.mismatch(text.toCharArray(), formatted.toCharArray());
    int start = text.lastIndexOf('\n', same - 1) + 1;
    int tail = 0;
    int most = Math.min(text.length(), formatted.length()) - start;
    for (int i = 1;
        i <= most && text.charAt(text.length() - i) == formatted.charAt(formatted.length() - i);
        i++) {
      tail = text.charAt(text.length() - i) == '\n' ? i - 1 : tail;
    }
    return List.of(
        new Edit(
            start, text.length() - tail, formatted.substring(start, formatted.length() - tail)));
  }
}
