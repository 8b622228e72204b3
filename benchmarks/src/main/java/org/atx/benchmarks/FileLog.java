package org.atx.benchmarks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A seeded log in which every file that is opened is closed, and a few are closed that never were
 * open.
 */
final class FileLog {
  private static final int OPEN_FILES = 1000;

  final boolean[] opens;
  final String[] files;
  private int faults;

  FileLog(int size) {
    opens = new boolean[size];
    files = new String[size];
    Random random = new Random(1);
    List<String> open = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      int spare = size - i - open.size();
      if (spare == 1 || (spare > 0 && random.nextInt(10_000) == 0)) {
        files[i] = "/missing/" + i;
        faults++;
      } else if (spare > 0 && random.nextInt(2 * OPEN_FILES) >= open.size()) {
        opens[i] = true;
        files[i] = "/var/data/" + i;
        open.add(files[i]);
      } else {
        Collections.swap(open, random.nextInt(open.size()), open.size() - 1);
        // A string of its own, as one that was parsed from a log would be.
        files[i] = String.valueOf(open.remove(open.size() - 1).toCharArray());
      }
    }
  }

  int size() {
    return opens.length;
  }

  int checked(int found) {
    if (found != faults) {
      throw new IllegalStateException("found " + found + " faults of " + faults);
    }
    return found;
  }

  String jsonLines() {
    return IntStream.range(0, size())
        .mapToObj(
            i ->
                "{\"time\":"
                    + (1_700_000_000_000L + i)
                    + ",\"event\":\""
                    + (opens[i] ? "open\",\"mode\":\"read" : "close")
                    + "\",\"file\":\""
                    + files[i]
                    + "\"}\n")
        .collect(Collectors.joining());
  }
}
