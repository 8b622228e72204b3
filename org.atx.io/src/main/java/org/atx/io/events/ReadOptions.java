package org.atx.io.events;

import java.nio.charset.Charset;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How to read an input. A new one finds out all that it can; null puts a choice back to that. */
public final class ReadOptions {
  /** The mark between the whole part of a number and its fraction. */
  public enum DecimalMark {
    POINT,
    COMMA
  }

  @Nullable EventFormat format;
  String eventField = "event";
  @Nullable DecimalMark decimal;
  boolean skipBad;
  private @Nullable Charset encoding;
  private boolean byLine;

  public ReadOptions format(@Nullable EventFormat chosen) {
    format = chosen;
    return this;
  }

  /** Sets the member or column that names the event. */
  public ReadOptions eventField(String name) {
    eventField = name;
    return this;
  }

  public ReadOptions decimal(@Nullable DecimalMark mark) {
    decimal = mark;
    return this;
  }

  /** Sets whether a record that cannot be read is counted, and no error. */
  public ReadOptions skipBad(boolean skip) {
    skipBad = skip;
    return this;
  }

  /** Sets the encoding for an input without a byte-order mark. */
  public ReadOptions encoding(@Nullable Charset charset) {
    encoding = charset;
    return this;
  }

  public Optional<Charset> encoding() {
    return Optional.ofNullable(encoding);
  }

  /** Sets whether each line is an input of its own, with events in the syntax of specs. */
  public ReadOptions byLine(boolean each) {
    byLine = each;
    return this;
  }

  public boolean isByLine() {
    return byLine;
  }
}
