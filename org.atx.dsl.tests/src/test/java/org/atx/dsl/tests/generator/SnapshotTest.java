package org.atx.dsl.tests.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.atx.dsl.tests.generator.Compiled.call;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.atx.dsl.Spec;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Snapshots of classes on the general engine, and across an edit that changes the engine. */
class SnapshotTest {
  private static final String EVENTS =
      "event a(k: string) event b(k: string) event said(k: string)\n";
  private static final String DETERMINISTIC =
      """
      transducer Edited : events -> events per $k {
        ordered state idle { take a($k) a($k) emit said($k) -> done  on b($k) emit it  else }
        accepting state done { on end emit a($k) }
      }
      """;
  private static final String NONDETERMINISTIC =
      """
      transducer Edited : events -> events per $k {
        ordered state idle { take a($k) a($k) emit said($k) -> done  on b($k) emit it  else }
        accepting state done { on end emit a($k)  on b($k) -> done  on b($k) -> idle }
      }
      transducer Guess : events -> events {
        state start_ {
          take a(_) b(_) emit said("pair") -> sure
          on a($k) emit said($k) -> doubtful
          on a(_) emit said("x")* -> lost
        }
        state doubtful { on b(_) b(_) b(_) -> sure }
        state lost { on b(_) }
        accepting state sure { on any }
      }
      transducer Sets : events -> set {
        state q { on a($k) emit $k -> one  on a(_) emit "other" -> two }
        accepting state one { on b(_) }
        state two { on a(_) }
      }
      """;

  private static Compiled plain;
  private static Compiled onCore;

  private final List<String> lines = new ArrayList<>();

  @BeforeAll
  static void compile(@TempDir Path one, @TempDir Path other) throws IOException {
    plain =
        new Compiled(
            Spec.parse(EVENTS + DETERMINISTIC, Path.of("a.atx")).generateJava("p"), one, false);
    onCore =
        new Compiled(
            Spec.parse(EVENTS + NONDETERMINISTIC, Path.of("b.atx")).generateJava("p"), other, true);
  }

  /** Each event is written as its name and its key, of one letter each. */
  private static Object feed(Object monitor, String... events) {
    Stream.of(events).forEach(event -> call(monitor, event.substring(0, 1), event.substring(1)));
    return monitor;
  }

  private byte[] stored(Compiled classes, String name, String... events) {
    return Compiled.store(
        feed(call(classes.type(name), "new", classes.listener(name, lines)), events));
  }

  private Object finish(Compiled classes, String name, byte[] stored, String... events) {
    return call(
        feed(classes.restore(name, stored, classes.listener(name, lines)), events), "finish");
  }

  @Test
  void bothEnginesWriteTheSameAndOpenIt() {
    byte[] stored = stored(plain, "Edited", "a1", "a1", "a2", "b3");
    assertThat(stored(onCore, "Edited", "a1", "a1", "a2", "b3")).isEqualTo(stored);
    for (Compiled classes : List.of(plain, onCore)) {
      lines.clear();
      assertThat(finish(classes, "Edited", stored, "a2")).isEqualTo(true);
      assertThat(lines).containsExactly("said(\"2\")", "b(\"3\")", "a(\"1\")", "a(\"2\")");
    }
  }

  @Test
  void runInSeveralStatesIsRefusedByADeterministicClass() {
    byte[] stored = stored(onCore, "Edited", "a1", "a1", "b1");
    assertThatThrownBy(() -> finish(plain, "Edited", stored))
        .hasMessage(
            "the snapshot has a run in several states at once, which the transducer no longer has");
  }

  @Test
  void eachStateKeepsItsOutputAndItsTake() {
    byte[] stored = stored(onCore, "Guess", "a1", "b2");
    // Users have stored such bytes, so a change here needs a new version of the format.
    assertThat(Base64.getEncoder().encodeToString(stored))
        .isEqualTo(
            "YXR4AUwAAAAGUwAAAAUARwB1AGUAcwBzSQAAAAAAAAACSQAAAAAAAAABRkwAAAABTAAAAARMAAAAAEkA"
                + "AAAAAAAAAEwAAAADTAAAAAJTAAAACABkAG8AdQBiAHQAZgB1AGxMAAAAAUwAAAABTAAAAAJTAAAABABz"
                + "AGEAaQBkUwAAAAEAMUwAAAACUwAAAAQAbABvAHMAdEwAAAABSQAAAAAAAAAATAAAAAVTAAAABgBzAHQA"
                + "YQByAHQAX0wAAAABTAAAAAFMAAAAAlMAAAAEAHMAYQBpAGRTAAAABABwAGEAaQByUwAAAAQAcwB1AHIA"
                + "ZUkAAAAAAAAAAEkAAAAAAAAAAUwAAAABTAAAAAJJAAAAAAAAAAJMAAAAAlMAAAABAGJTAAAAAQAyTAAA"
                + "AABaLSQI");
    assertThat(lines).isEmpty();
    assertThat(finish(onCore, "Guess", stored, "a3")).isEqualTo(true);
    assertThat(lines).containsExactly("said(\"pair\")");
    assertThatThrownBy(() -> finish(onCore, "Guess", stored, "b3", "b4"))
        .hasMessageStartingWith("the output is not one finite word");
  }

  @Test
  void eachStateKeepsItsArtifacts() {
    assertThat(finish(onCore, "Sets", stored(onCore, "Sets", "a1"), "b2")).isEqualTo(true);
    assertThat(lines).containsExactly("1");
  }
}
