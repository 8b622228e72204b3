package org.atx.core.internal.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeyTableTest {
  /** "Aa" and "BB" have one hash code, and so have all strings of as many of them. */
  private static String colliding(int number) {
    return Integer.toBinaryString(number | 1 << 12).replace("0", "Aa").replace("1", "BB");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void agreesWithAMapWhileItGrowsAndShrinks(boolean collides) {
    KeyTable.Entry absent = new KeyTable.Entry("");
    KeyTable<KeyTable.Entry> table = new KeyTable<>(absent);
    Map<String, KeyTable.Entry> model = new HashMap<>();
    Random random = new Random(1);
    for (int step = 0; step < 120_000; step++) {
      int number = random.nextInt(3000);
      String key = collides && number % 2 == 0 ? colliding(number) : "key" + number;
      KeyTable.Entry known = table.get(key);
      assertThat(known).isSameAs(model.getOrDefault(key, absent));
      boolean grows = step / 30_000 % 2 == 0;
      if (known.equals(absent) && grows) {
        table.add(model.computeIfAbsent(key, KeyTable.Entry::new));
      } else if (!known.equals(absent) && (!grows || random.nextInt(4) == 0)) {
        table.remove(model.remove(key));
      }
      if (step % 5000 == 0) {
        assertThat(new HashSet<>(table.all())).isEqualTo(new HashSet<>(model.values()));
        assertThat(table.size()).isEqualTo(model.size());
      }
    }
  }
}
