package org.atx.dsl.tests.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.atx.dsl.Spec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Conversions, context and stages where no table fits, on the generator's two other engines. */
class GeneratedTextTest {
  private static final String TWICE =
      "transducer Twice : text -> text { accepting state q { else emit it it } }\n";

  @TempDir private Path folder;

  @Test
  void conversionsNeedOnlyTheJdk() throws IOException {
    String text =
        """
        transducer Sum : text -> text {
          start -> adding(0)
          accepting state adding($sum) {
            take [0-9]{1,3} as $n where length($n) > 1
              emit digits($($sum + number($n)), 16, 2) apply(Twice, $n) -> adding($sum + number($n))
            else emit letter($(code(it) + 1)) $($sum / 4.0)
          }
        }
        """;
    Engines engines = new Engines(Spec.parse(TWICE + text, Path.of("sum.atx")), folder, false);
    assertThat(engines.run("Sum", "10a20")).isEqualTo("0a1100b2.51e2200");
  }

  @Test
  void stagesOverEventsRunOnTheCore() throws IOException {
    String text =
        """
        event amount(value: int)
        transducer Lex : text -> events {
          accepting longest state q {
            take notBehind("-") [0-9]+ emit amount(number(apply(Twice, it)))
            take [0-9]+ "%" emit amount(0)
            else
          }
        }
        transducer Show : events -> text {
          accepting state q { on amount($n) emit $($n + 1) ";" }
        }
        transducer All = compose(Lex, Show)
        """;
    Engines engines = new Engines(Spec.parse(TWICE + text, Path.of("all.atx")), folder, true);
    assertThat(engines.run("All", "12 -3 4%")).isEqualTo("1123;1;");
  }
}
