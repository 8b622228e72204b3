package org.atx.cli;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Some typical runs, so that the launcher's class-data archive has the classes that they load. */
final class Rehearsal {
  private static final String SPEC =
      """
      transducer Text : text -> text { state q { take [0-9]+ as $n "." emit $n else emit it } }
      event hit(key: string, at: time) from `^(?<at>.*) hit (?<key>\\S+)` from { "n": 1 }
      event late(key: string)
      stuttering transducer Log : events -> events per $key {
        state idle { on hit($key, $t) -> busy($t, 1) }
        state busy($since, $n) {
          on hit($key, _) where $n < 3 -> busy($since, $n + 1)
          on after($since, 1m) emit late($key) concern Late -> idle
        }
      }
      """;

  private Rehearsal() {}

  /** The argument is an empty folder. */
  public static void main(String[] arguments) throws IOException {
    Main.prepareProcess();
    Path folder = Path.of(arguments[0]);
    Path spec = Files.writeString(folder.resolve("spec.atx"), SPEC);
    run(spec + "#Text", "a 1.", folder);
    run(spec + "#Log", "Mar  3 10:00:00 hit a\nMar  3 10:09:00 hit a\n", folder);
    run(spec + "#Log", "{\"n\": 1, \"key\": \"a\", \"at\": 1}", folder);
  }

  private static void run(String spec, String input, Path cache) {
    OutputStream nowhere = OutputStream.nullOutputStream();
    new Main(
            new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)),
            nowhere,
            nowhere,
            Optional.of(cache.toFile()))
        .execute("run", spec);
  }
}
