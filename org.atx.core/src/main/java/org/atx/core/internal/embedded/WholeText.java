package org.atx.core.internal.embedded;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Gathers the output for a whole text. While that equals the input, it only counts. */
final class WholeText implements Feeder.Sink {
  private final String text;
  private List<String> pieces = List.of();
  private int unchanged;
  private int written;

  private WholeText(String text, int unchanged) {
    this.text = text;
    this.unchanged = unchanged;
  }

  /** The output for a text, of which the run is known to copy so many chars in its first state. */
  static String transform(String text, int copied, Function<Feeder.Sink, Feeder> feeders) {
    WholeText whole = new WholeText(text, copied);
    try {
      whole.run(feeders.apply(whole), copied);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    List<String> pieces = whole.pieces;
    return pieces.isEmpty() ? text : pieces.size() == 1 ? pieces.get(0) : String.join("", pieces);
  }

  private void run(Feeder feeder, int copied) throws IOException {
    feeder.offset = copied;
    int at = copied;
    for (; text.length() - at > Feeder.CHUNK; at += Feeder.CHUNK) {
      int rest = feeder.shortcut(text, at, at + Feeder.CHUNK, this);
      feeder.feed(text, rest, at + Feeder.CHUNK, false);
      keep(feeder);
    }
    // The last chunk goes in with the end, so that a short text takes one pass and makes one piece.
    feeder.feed(text, at, text.length(), true);
    keep(feeder);
  }

  @Override
  public void write(char[] chars, int length) {
    written = length;
  }

  private void keep(Feeder feeder) {
    if (feeder.changed) {
      add(new String(feeder.out, 0, written));
    } else {
      unchanged += written;
    }
  }

  /** Takes the output for so many chars, and tells whether any output so far differs. */
  boolean take(String piece, int consumed) {
    if (pieces.isEmpty() && piece.length() == consumed && text.startsWith(piece, unchanged)) {
      unchanged += consumed;
    } else {
      add(piece);
    }
    return !pieces.isEmpty();
  }

  private void add(String piece) {
    if (pieces.isEmpty()) {
      pieces = unchanged == 0 ? List.of(piece) : List.of(text.substring(0, unchanged), piece);
    } else {
      pieces = pieces instanceof ArrayList ? pieces : new ArrayList<>(pieces);
      pieces.add(piece);
    }
  }
}
