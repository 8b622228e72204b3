package org.atx.core.internal.match;

import java.util.List;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;

/** Tests a short literal letter by letter, since a table has thousands of them. */
final class LiteralProbe implements Probe {
  /** Past this, reading again at each letter could cost more than a {@link Scanner}. */
  static final int LONGEST = 64;

  private final List<Letter> letters;
  private final Window window;
  private int agreed;

  LiteralProbe(List<Letter> letters, Window window) {
    this.letters = letters;
    this.window = window;
  }

  @Override
  public boolean resolve() {
    for (agreed = 0; agreed < letters.size(); agreed++) {
      if (window.start() + agreed == window.end()) {
        return false;
      } else if (!window.get(window.start() + agreed).equals(letters.get(agreed))) {
        break;
      }
    }
    return true;
  }

  @Override
  public boolean matched() {
    return agreed == letters.size();
  }

  @Override
  public boolean lookedAhead() {
    return agreed > 0 && letters.size() > 1;
  }

  @Override
  public long matchEnd() {
    return window.start() + letters.size();
  }

  @Override
  public Term value(String name) {
    throw new IllegalArgumentException("a literal binds nothing");
  }
}
