package org.atx.io.events;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The value that the current record has for one path. */
final class Slot {
  enum Shape {
    /** It is missing or null. */
    ABSENT,
    TEXT,
    /** A whole number that fits into a long, and needs no text. */
    NUMBER,
    /** An array, with the text of those elements that are no objects or arrays. */
    ARRAY,
    OBJECT
  }

  /** The number of the last record that had the member. */
  long record = -1;

  /** Whether the member's name is the path itself, and does not only fold to it. */
  boolean isExact;

  boolean isRepeated;
  Shape shape = Shape.ABSENT;
  String text = "";
  long number;
  List<String> elements = List.of();

  void setText(String value) {
    shape = Shape.TEXT;
    text = value;
  }

  /** The texts that a test looks at: the value, or each element of an array. */
  List<String> texts() {
    return switch (shape) {
      case TEXT -> List.of(text);
      case NUMBER -> List.of(Long.toString(number));
      case ARRAY -> elements;
      case ABSENT, OBJECT -> List.of();
    };
  }

  /** The same for a search. journald writes a message with control characters as its bytes. */
  List<String> searchedTexts() {
    if (shape != Shape.ARRAY || elements.isEmpty()) {
      return texts();
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (String element : elements) {
      if (element.isEmpty()
          || element.length() > 3
          || !Cells.isDigits(element)
          || Integer.parseInt(element) > 0xFF) {
        return elements;
      }
      bytes.write(Integer.parseInt(element));
    }
    return List.of(bytes.toString(StandardCharsets.UTF_8));
  }
}
