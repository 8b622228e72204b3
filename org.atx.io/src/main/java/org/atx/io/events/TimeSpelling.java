package org.atx.io.events;

import java.time.DateTimeException;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a date and a time, in any of the spellings that leave no doubt about their order. It
 * scans by hand, since a formatter for each spelling would take longer than all else in a line.
 */
final class TimeSpelling {
  static final int NO_YEAR = -1;

  private static final List<String> MONTHS =
      List.of(
          "january february march april may june july august september october november december"
              .split(" "));
  private static final List<String> WEEKDAYS =
      List.of("monday tuesday wednesday thursday friday saturday sunday".split(" "));
  private static final List<String> NAMES_OF_UTC = List.of("z", "ut", "utc", "gmt");
  private static final int DIGITS_OF_NANOS = 9;

  int year = NO_YEAR;
  int month;
  int day;
  LocalTime time = LocalTime.MIDNIGHT;
  @Nullable ZoneOffset offset;

  /** Such as "cet", where no offset is given; else empty. */
  String zoneName = "";

  private final String text;
  private int at;

  private TimeSpelling(String text) {
    this.text = text;
  }

  /**
   * Scans a text.
   *
   * @throws DateTimeException if it is none of the spellings
   */
  static TimeSpelling of(String text) {
    TimeSpelling parts = new TimeSpelling(text);
    boolean bracketed = parts.skip('[');
    parts.date();
    parts.skipAny(" ,:_Tt");
    if (parts.digits() > 0) {
      parts.time();
      parts.zoneAndYear();
    } else {
      require(parts.year != NO_YEAR);
    }
    require((!bracketed || parts.skip(']')) && parts.at == text.length());
    return parts;
  }

  private void date() {
    String word = word();
    if (indexIn(MONTHS, word) < 0 && indexIn(WEEKDAYS, word) >= 0) {
      skipAny(" ,");
      word = word();
    }
    if (!word.isEmpty()) {
      month = indexIn(MONTHS, word) + 1;
      skipAny(" .");
      day = number(1, 2);
      skipAny(" ,");
      year = digits() == 4 ? number(4, 4) : NO_YEAR;
    } else if (digits() >= 8) {
      year = number(4, 4);
      month = number(2, 2);
      day = number(2, 2);
    } else if (digits() == 4) {
      year = number(4, 4);
      require(skipAny("-/."));
      month = digits() > 0 ? number(1, 2) : indexIn(MONTHS, word()) + 1;
      require(skipAny("-/."));
      day = number(1, 2);
    } else {
      day = number(1, 2);
      skipAny(" -/.");
      month = indexIn(MONTHS, word()) + 1;
      skipAny(" -/.,");
      year = digits() == 4 ? number(4, 4) : NO_YEAR;
    }
    require(month > 0);
  }

  private void time() {
    boolean compact = digits() >= 4;
    int hour = number(1, 2);
    require(compact || skip(':'));
    int minute = number(2, 2);
    int second = 0;
    int nanos = 0;
    if (compact ? digits() > 0 : skip(':')) {
      second = number(2, 2);
      if (skip('.') || skip(',') || (compact && digits() > 0)) {
        int places = Math.min(digits(), DIGITS_OF_NANOS);
        nanos = number(1, DIGITS_OF_NANOS);
        for (; places < DIGITS_OF_NANOS; places++) {
          nanos *= 10;
        }
        at += digits();
      }
    }
    int before = at;
    skipAny(" \u00a0\u202f");
    String half = word();
    if (half.equals("am") || half.equals("pm")) {
      require(hour >= 1 && hour <= 12);
      hour = hour % 12 + (half.equals("pm") ? 12 : 0);
    } else {
      at = before;
    }
    // A leap second counts as the last moment of its minute.
    time =
        second == 60
            ? LocalTime.of(hour, minute, 59, 999_999_999)
            : LocalTime.of(hour, minute, second, nanos);
  }

  private void zoneAndYear() {
    skipAny(" ");
    zoneName = word();
    boolean isUtc = NAMES_OF_UTC.contains(zoneName);
    int sign = !isUtc && !zoneName.isEmpty() ? 0 : skip('+') ? 1 : skip('-') ? -1 : 0;
    if (sign != 0) {
      require(digits() != 3);
      int hours = number(1, 2);
      int minutes = skip(':') || digits() > 0 ? number(2, 2) : 0;
      offset = ZoneOffset.ofHoursMinutes(sign * hours, sign * minutes);
      // Go adds the zone's name, and Java its region in brackets.
      skipAny(" ");
      word();
    } else if (isUtc) {
      offset = ZoneOffset.UTC;
    }
    if (offset != null && skip('[')) {
      at = Math.max(at - 1, text.indexOf(']', at) + 1);
    }
    skipAny(" ");
    year = year == NO_YEAR && digits() == 4 ? number(4, 4) : year;
  }

  /** The index of a name, of which three letters or more are enough; else -1. */
  private static int indexIn(List<String> names, String word) {
    for (int i = 0; i < names.size() && word.length() >= 3; i++) {
      if (names.get(i).startsWith(word)) {
        return i;
      }
    }
    return -1;
  }

  private String word() {
    int start = at;
    while (at < text.length() && (text.charAt(at) | ' ') >= 'a' && (text.charAt(at) | ' ') <= 'z') {
      at++;
    }
    return text.substring(start, at).toLowerCase(Locale.ROOT);
  }

  /** How many digits come next. */
  private int digits() {
    int end = at;
    while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
      end++;
    }
    return end - at;
  }

  private int number(int fewestDigits, int mostDigits) {
    int count = Math.min(digits(), mostDigits);
    require(count >= fewestDigits);
    int number = 0;
    for (; count > 0; count--) {
      number = 10 * number + text.charAt(at++) - '0';
    }
    return number;
  }

  private boolean skip(char sign) {
    boolean found = at < text.length() && text.charAt(at) == sign;
    at += found ? 1 : 0;
    return found;
  }

  private boolean skipAny(String signs) {
    int start = at;
    while (at < text.length() && signs.indexOf(text.charAt(at)) >= 0) {
      at++;
    }
    return at > start;
  }

  private static void require(boolean holds) {
    if (!holds) {
      throw new DateTimeException("no known spelling");
    }
  }
}
