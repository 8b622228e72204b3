package org.atx.benchmarks;

import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Seeded inputs of a million chars: one string, or many short ones. */
final class Texts {
  private static final int LENGTH = 1_000_000;
  private static final int SHORT = 40;

  private Texts() {}

  static String[] of(String job, String kind, boolean whole) {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder();
    while (text.length() < LENGTH) {
      text.append(piece(job, kind, random));
    }
    int length = whole ? LENGTH : SHORT;
    return IntStream.range(0, LENGTH / length)
        .mapToObj(i -> text.substring(i * length, (i + 1) * length))
        .toArray(String[]::new);
  }

  private static String piece(String job, String kind, Random random) {
    if (job.equals("Redact")) {
      String address =
          random.nextInt(3) == 0
              ? " from "
                  + random
                      .ints(4, 0, 256)
                      .mapToObj(Integer::toString)
                      .collect(Collectors.joining("."))
              : "";
      return String.format(
          Locale.ROOT,
          "%02d:%02d:%02d %s[%d]: %s%s in %d.%d ms\n",
          random.nextInt(24),
          random.nextInt(60),
          random.nextInt(60),
          word(random).strip(),
          random.nextInt(9999),
          word(random) + word(random) + word(random) + word(random),
          address,
          random.nextInt(99),
          random.nextInt(9));
    } else if (job.equals("Cyrillic")) {
      return pick(random, "b v g d z k l m n p r s t f sh ch zh kh ts shch".split(" ", -1))
          + pick(random, "a e i o u y a e i o ya yu".split(" ", -1))
          + (random.nextInt(3) == 0 ? " " : "");
    }
    String special = job.equals("Html") ? "&<>\"'" : "\"\"\\\n\n\t";
    if (random.nextInt(kind.equals("dense") ? 4 : 100) == 0) {
      return String.valueOf(special.charAt(random.nextInt(special.length())));
    } else if (random.nextInt(6) == 0) {
      return " ";
    }
    return Character.toString(
        !kind.equals("nonLatin")
            ? 'a' + random.nextInt(26)
            : random.nextBoolean() ? 'а' + random.nextInt(32) : 0x4E00 + random.nextInt(2000));
  }

  private static String word(Random random) {
    return random
        .ints(3 + random.nextInt(6), 'a', 'z' + 1)
        .mapToObj(Character::toString)
        .collect(Collectors.joining("", "", " "));
  }

  private static String pick(Random random, String[] options) {
    return options[random.nextInt(options.length)];
  }
}
