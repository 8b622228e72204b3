package org.atx.io.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.atx.core.term.CodePointSet;
import org.atx.io.stream.UserException;

/** A token of DOT. The text of a string is its value. */
record DotSymbol(String text, Kind kind, int line) {
  enum Kind {
    SIGN,
    NAME,
    STRING,
    END
  }

  private static final Pattern NEXT =
      Pattern.compile(
          "(?<skip>\\s++|//[^\\r\\n]*+|(?m:^)#[^\\r\\n]*+|/\\*(?s:.*?)\\*/)|\"(?<quoted>(?:[^\"\\\\]++|\\\\(?s:.))*+)\"|->|--|(?<plain>-?[\\w.\\P{ASCII}]++)|[{}\\[\\];,=:+<]");
  private static final Pattern TAG = Pattern.compile("(?i)(<br\\b[^<>]*+>)|<[^<>]*+>");
  private static final Pattern ENTITY =
      Pattern.compile("&(#[0-9]{1,7}|#[xX]\\p{XDigit}{1,6}|[a-zA-Z]\\w{1,30});");
  private static final Map<String, String> ENTITIES =
      Map.of("lt", "<", "gt", ">", "amp", "&", "quot", "\"", "apos", "'", "nbsp", " ");

  /** The tokens of a file. The last is its end. */
  static List<DotSymbol> split(String text, String file) {
    List<DotSymbol> symbols = new ArrayList<>();
    Matcher next = NEXT.matcher(text).useAnchoringBounds(false).useTransparentBounds(true);
    int line = 1;
    for (int offset = 0; offset < text.length(); ) {
      if (!next.region(offset, text.length()).lookingAt()) {
        throw new UserException("%s:%d: %s".formatted(file, line, fault(text, offset)));
      }
      int end = next.group().equals("<") ? endOfHtml(text, offset, file + ":" + line) : next.end();
      if (next.group().equals("<")) {
        symbols.add(new DotSymbol(shown(text.substring(offset + 1, end - 1)), Kind.STRING, line));
      } else if (next.group("quoted") != null) {
        String value = next.group("quoted").replaceAll("\\\\\\r?\\n|\\\\([\"\\\\])", "$1");
        symbols.add(new DotSymbol(value, Kind.STRING, line));
      } else if (next.group("plain") != null) {
        symbols.add(new DotSymbol(next.group(), Kind.NAME, line));
      } else if (next.group("skip") == null) {
        symbols.add(new DotSymbol(next.group(), Kind.SIGN, line));
      }
      line += (int) (text.substring(offset, end) + ".").lines().count() - 1;
      offset = end;
    }
    symbols.add(new DotSymbol("", Kind.END, line));
    return symbols;
  }

  private static String fault(String text, int offset) {
    if (text.startsWith("/*", offset)) {
      return "this comment is not closed";
    }
    return text.charAt(offset) == '"'
        ? "this string is not closed"
        : "unexpected '" + text.charAt(offset) + "'";
  }

  private static int endOfHtml(String text, int start, String place) {
    int depth = 0;
    for (int at = start; at < text.length(); at++) {
      depth += text.charAt(at) == '<' ? 1 : text.charAt(at) == '>' ? -1 : 0;
      if (depth == 0) {
        return at + 1;
      }
    }
    throw new UserException(place + ": this HTML string is not closed");
  }

  /** The text that HTML shows. An entity that is not known stays as it is. */
  private static String shown(String html) {
    String text = TAG.matcher(html).replaceAll(tag -> tag.group(1) == null ? "" : " ");
    return ENTITY
        .matcher(text)
        .replaceAll(entity -> Matcher.quoteReplacement(letter(entity)))
        .strip();
  }

  private static String letter(MatchResult entity) {
    String name = entity.group(1);
    if (!name.startsWith("#")) {
      return ENTITIES.getOrDefault(name, entity.group());
    }
    boolean isHex = Character.isLetter(name.charAt(1));
    int number = Integer.parseInt(name.substring(isHex ? 2 : 1), isHex ? 16 : 10);
    return CodePointSet.isLetter(number) ? Character.toString(number) : entity.group();
  }

  boolean isName() {
    return kind == Kind.NAME || kind == Kind.STRING;
  }

  /** Whether it is that sign, or that keyword in any case. */
  boolean is(String sign) {
    return kind != Kind.STRING && text.equalsIgnoreCase(sign);
  }
}
