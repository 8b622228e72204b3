package org.atx.io.events;

import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How to read an input. A new one finds out all that it can; null puts a choice back to that. */
public final class ReadOptions {
  /** The mark between the whole part of a number and its fraction. */
  public enum DecimalMark {
    POINT,
    COMMA
  }

  /** Hears of each record that gives no event. */
  public interface SkipListener {
    /** {@code isBad} tells a record that cannot be read from one that no event asks for. */
    void skipped(long line, String reason, boolean isBad);
  }

  /** Hears of each record that cannot be read, where that is no error. */
  public interface FaultListener {
    void bad(long line, String cause);
  }

  @Nullable EventFormat format;
  String eventField = "event";
  @Nullable DecimalMark decimal;
  boolean skipBad;
  @Nullable String records;
  @Nullable ZoneId timezone;
  @Nullable String timeFormat;
  @Nullable Integer year;
  @Nullable SkipListener onSkip;
  @Nullable FaultListener onBad;
  boolean resumable;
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

  /** Sets the path of the array that holds the records in JSON; if empty, there is none. */
  public ReadOptions records(@Nullable String path) {
    records = path;
    return this;
  }

  /** Sets the zone of times that name none. */
  public ReadOptions timezone(@Nullable ZoneId zone) {
    timezone = zone;
    return this;
  }

  /** Sets a pattern of {@link java.time.format.DateTimeFormatter}, or a unit such as millis. */
  public ReadOptions timeFormat(@Nullable String pattern) {
    timeFormat = pattern;
    return this;
  }

  /** Sets the year of the first time, if that names none. */
  public ReadOptions year(@Nullable Integer first) {
    year = first;
    return this;
  }

  public ReadOptions onSkip(@Nullable SkipListener listener) {
    onSkip = listener;
    return this;
  }

  public ReadOptions onBad(@Nullable FaultListener listener) {
    onBad = listener;
    return this;
  }

  /** Sets whether a {@link Bookmark} should be quick to go on from, at some cost in speed. */
  public ReadOptions resumable(boolean quick) {
    resumable = quick;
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
