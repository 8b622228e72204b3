package org.atx.analysis.execution;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.analysis.graph.DataType.Integral;
import org.atx.analysis.graph.ExactTypes;
import org.atx.analysis.graph.Platform;

/** Reads the literals of C. Floating and wide ones are not read. */
public final class CLiterals {
  private static final Pattern INTEGER =
      Pattern.compile("(?i)(?:0x(\\p{XDigit}+)|0b([01]+)|(0[0-7]*)|([1-9]\\d*))(u?l{0,2}u?)");
  private static final Pattern STRING = Pattern.compile("\\G\\s*\"((?:[^\"\\\\]|\\\\.)*+)\"");
  private static final Pattern CHARACTER =
      Pattern.compile("(?s)\\\\([0-7]{1,3})|\\\\x(\\p{XDigit}+)|\\\\(.)|(.)");
  private static final String ESCAPES = "abfnrtve";
  private static final String ESCAPED = "\007\b\f\n\r\t\013\033";

  private CLiterals() {}

  /** The type and the value of an integer or a character. */
  public static Optional<ExactTypes.Known> number(String text, Platform platform) {
    if (text.length() > 2 && text.startsWith("'") && text.endsWith("'")) {
      return Optional.of(
          new ExactTypes.Known(
              Integral.INT,
              bytes(text.substring(1, text.length() - 1))
                  .filter(bytes -> bytes.size() == 1)
                  .map(bytes -> platform.signedChar() ? bytes.get(0).byteValue() : bytes.get(0))
                  .map(BigInteger::valueOf)));
    }
    Matcher integer = INTEGER.matcher(text);
    if (!integer.matches()) {
      return Optional.empty();
    }
    int group = IntStream.rangeClosed(1, 4).filter(i -> integer.group(i) != null).sum();
    BigInteger value = new BigInteger(integer.group(group), List.of(16, 2, 8, 10).get(group - 1));
    String suffix = integer.group(5).toLowerCase(Locale.ROOT);
    boolean unsigned = suffix.contains("u");
    return Stream.of(32, 8 * platform.longBytes(), 64)
        .skip(suffix.replace("u", "").length())
        .flatMap(bits -> Stream.of(new Integral(bits, true), new Integral(bits, false)))
        .filter(type -> type.signed() ? !unsigned : unsigned || group < 4)
        .filter(type -> value.compareTo(type.most()) <= 0)
        .findFirst()
        .map(type -> new ExactTypes.Known(type, Optional.of(value)));
  }

  /** The bytes of a string, with the 0 at its end. */
  public static Optional<List<Integer>> string(String text) {
    List<Integer> all = new ArrayList<>();
    int end = 0;
    for (Matcher part = STRING.matcher(text); part.find(); end = part.end()) {
      Optional<List<Integer>> bytes = bytes(part.group(1));
      if (bytes.isEmpty()) {
        return bytes;
      }
      all.addAll(bytes.get());
    }
    all.add(0);
    return end > 0 && end == text.length() ? Optional.of(all) : Optional.empty();
  }

  private static Optional<List<Integer>> bytes(String text) {
    List<Integer> bytes = new ArrayList<>();
    for (Matcher next = CHARACTER.matcher(text); next.find(); ) {
      if (next.group(1) != null || next.group(2) != null) {
        boolean octal = next.group(1) != null;
        bytes.add(new BigInteger(next.group(octal ? 1 : 2), octal ? 8 : 16).intValue() & 0xff);
      } else if (next.group(4) != null) {
        for (byte each : next.group(4).getBytes(StandardCharsets.UTF_8)) {
          bytes.add(Byte.toUnsignedInt(each));
        }
      } else if (ESCAPES.contains(next.group(3))) {
        bytes.add((int) ESCAPED.charAt(ESCAPES.indexOf(next.group(3))));
      } else if ("\\'\"?".contains(next.group(3))) {
        bytes.add((int) next.group(3).charAt(0));
      } else {
        return Optional.empty();
      }
    }
    return Optional.of(bytes);
  }
}
