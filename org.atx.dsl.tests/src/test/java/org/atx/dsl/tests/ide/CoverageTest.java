package org.atx.dsl.tests.ide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.atx.dsl.tests.ide.Json.at;
import static org.atx.dsl.tests.ide.Json.objects;
import static org.atx.dsl.tests.ide.Json.strings;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CoverageTest extends ServerTest {
  private List<String> unfired() {
    return objects(editor.atx("coverage", Map.of())).stream()
        .filter(each -> each.get("tests").getAsInt() == 0)
        .map(editor::under)
        .toList();
  }

  private String addTests(String spec) {
    editor.open(before("T :", spec));
    String title =
        strings(editor.actions(), "title").stream()
            .filter(each -> each.endsWith("no test fires"))
            .findFirst()
            .orElseThrow();
    editor.choose(title);
    assertThat(strings(objects(editor.atx("runTests", Map.of())), "status")).containsOnly("passed");
    return title;
  }

  @Test
  void countsEpsilonMovesTakesTemplatesAndStages() {
    editor.open(
        """
        transducer Swap($from) : text -> text {
          state first { eps -> s }
          accepting state s { take $from "b" emit "x" on "z" else emit it }
        }
        transducer Last : text -> text { accepting state s { on "x" emit "y" on "a" else emit it } }
        test compose(Swap("a"), Last) on "ab" gives "y"
        """);
    assertThat(unfired()).containsExactly("on \"z\"", "else emit it", "on \"a\"", "else emit it");
    assertThat(at(editor.atx("diagram", Map.of("coverage", true)), "unfired").toString())
        .isEqualTo("[{\"state\":\"s\",\"index\":1},{\"state\":\"s\",\"index\":2}]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        transducer T : text -> text {
          accepting state plain { take "/*" -> comment take [0-9]{3} ahead("px") emit "n" else emit it }
          state comment { take "*/" -> plain on end -> open else }
          accepting state open concern Unclosed {}
        }
        test T on "a" gives "a"
        """,
        """
        event open(fd: int) event close(fd: int)
        stuttering transducer T : events -> events per $fd {
          state closed { on open($fd) where $fd > 70 -> opened on close($fd) concern Stray }
          state opened { on close($fd) -> closed on end -> left }
          accepting state left concern Leak {}
        }
        """,
        """
        event failed(host: string, at: time)
        stuttering transducer T : events -> events per $host {
          state quiet { on failed($host, $t) -> once($t) }
          state once($first) { on failed($host, _) concern Twice -> quiet on after($first, 5m) -> quiet }
        }
        """
      })
  void theAddedTestsPassAndFireAll(String spec) {
    assertThat(addTests(spec))
        .matches("Add [1-3] tests? for the . transitions of T that no test fires");
    assertThat(unfired()).isEmpty();
  }

  @Test
  void whatCannotFireIsLeft() {
    assertThat(
            addTests(
                "transducer T : text -> text { accepting ordered state s { on [ab] on \"a\" emit \"x\" } }"))
        .isEqualTo("Add 1 test for 1 of the 2 transitions of T that no test fires");
    assertThat(unfired()).containsExactly("on \"a\" emit \"x\"");
  }
}
