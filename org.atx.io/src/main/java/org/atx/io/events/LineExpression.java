package org.atx.io.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import java.util.List;
import java.util.Objects;
import org.atx.core.term.LineSearch;
import org.atx.core.term.Regex;
import org.atx.io.stream.ColourCodes;
import org.jspecify.annotations.Nullable;

/**
 * The expression of a {@code from}, with its last match. Where the quick search gives up, RE2/J
 * takes over, so the time is always linear.
 */
final class LineExpression {
  private static final int LETTERS_OF_CONTEXT = 24;

  private final Regex regex;
  private final LineSearch search;
  private @Nullable Pattern linear;
  private @Nullable Matcher linearMatch;
  private byte[] line = {};
  private int end;

  LineExpression(Regex regex) {
    this.regex = regex;
    this.search = new LineSearch(regex);
  }

  List<String> requiredTexts() {
    return search.requiredTexts();
  }

  /** The number of a named group, or -1. */
  int groupOf(String name) {
    return regex.groupNames().indexOf(name);
  }

  /** Searches the value of a member. A line end behind it does not count. */
  boolean find(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    int lineEnd = text.endsWith("\r\n") ? 2 : text.endsWith("\n") ? 1 : 0;
    return find(bytes, 0, bytes.length - lineEnd, text.indexOf(ColourCodes.ESCAPE) >= 0);
  }

  /** Searches a line without its colours, and then, as it may be about these, with them. */
  boolean find(byte[] bytes, int from, int to, boolean hasEscapes) {
    if (hasEscapes) {
      byte[] plain = ColourCodes.strip(bytes, from, to);
      return find(plain, 0, plain.length, false) || find(bytes, from, to, false);
    }
    line = bytes;
    end = to;
    linearMatch = null;
    LineSearch.Result result = search.find(bytes, from, to);
    if (result != LineSearch.Result.GAVE_UP) {
      return result == LineSearch.Result.FOUND;
    }
    linear = linear != null ? linear : Pattern.compile(regex.forLineSearch());
    linearMatch = linear.matcher(new String(bytes, from, to - from, UTF_8));
    return linearMatch.find();
  }

  /** The text of a group in the last match; empty if it took no part. */
  String group(int number) {
    if (linearMatch != null) {
      // RE2/J forgets names where it simplifies an expression, and a last group that is repeated no
      // times.
      return number < linearMatch.groupCount()
          ? Objects.requireNonNullElse(linearMatch.group(number + 1), "")
          : "";
    }
    int start = search.start(number);
    return start < 0 ? "" : new String(line, start, search.end(number) - start, UTF_8);
  }

  /** After a search in vain: how many bytes the best attempt got past. */
  int progress() {
    return search.attemptEnd() - search.attemptStart();
  }

  /** After a search in vain: where the best attempt ended, as in {@code "for r" but not "oot"}. */
  String describeProgress() {
    int stop = search.attemptEnd();
    while (stop < end && (line[stop] & 0xC0) == 0x80) {
      stop--;
    }
    String before = new String(line, search.attemptStart(), stop - search.attemptStart(), UTF_8);
    int cut = Math.max(0, before.codePointCount(0, before.length()) - LETTERS_OF_CONTEXT);
    return "fits up to %s, but not %s"
        .formatted(
            BadRecord.quote(
                (cut > 0 ? "..." : "") + before.substring(before.offsetByCodePoints(0, cut))),
            stop == end ? "the end" : BadRecord.quote(new String(line, stop, end - stop, UTF_8)));
  }
}
