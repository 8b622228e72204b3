package org.atx.core.domain;

import org.atx.core.word.Alphabet;

/** The domains that specs can name: {@code text}, {@code events} and {@code set}. */
public final class Domains {
  private static final RegularInput TEXT_INPUT = new RegularInput(Alphabet.TEXT);
  private static final RegularOutput TEXT_OUTPUT = new RegularOutput(Alphabet.TEXT, null);
  private static final SetDomain SET = new SetDomain();

  private Domains() {}

  /** Patterns over code points. */
  public static RegularInput textInput() {
    return TEXT_INPUT;
  }

  /** Outputs of code points. */
  public static RegularOutput textOutput() {
    return TEXT_OUTPUT;
  }

  /** Patterns over events. The alphabet must not be text. */
  public static RegularInput eventInput(Alphabet alphabet) {
    return input(events(alphabet));
  }

  /** Outputs of events. The alphabet must not be text. */
  public static RegularOutput eventOutput(Alphabet alphabet) {
    return output(events(alphabet));
  }

  /** Patterns over text or events, as the alphabet says. */
  public static RegularInput input(Alphabet alphabet) {
    return alphabet.isText() ? TEXT_INPUT : new RegularInput(alphabet);
  }

  /** Outputs of text or events, as the alphabet says. */
  public static RegularOutput output(Alphabet alphabet) {
    return alphabet.isText() ? TEXT_OUTPUT : new RegularOutput(alphabet, null);
  }

  /** Sets of artifacts. */
  public static SetDomain set() {
    return SET;
  }

  private static Alphabet events(Alphabet alphabet) {
    if (alphabet.isText()) {
      throw new IllegalArgumentException("expected an alphabet of events, but got that of text");
    }
    return alphabet;
  }
}
