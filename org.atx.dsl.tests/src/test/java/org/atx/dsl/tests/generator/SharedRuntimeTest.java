package org.atx.dsl.tests.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.atx.dsl.tests.generator.Compiled.call;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.atx.dsl.Spec;
import org.atx.dsl.generator.RuntimeForm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SharedRuntimeTest {
  private static final String ESCAPE =
      """
      transducer Escape : text -> text {
        accepting state scan {
          on "<" emit "&lt;" // */ @code \\u0022 é
          on "&" emit "&amp;"
          else emit it
        }
      }
      """;

  @TempDir private Path folder;

  private static Map<String, String> generate(String spec) {
    return Spec.parse(spec, Path.of("a.atx")).generateJava("p", RuntimeForm.SHARED);
  }

  @Test
  void aClassIsShortAndShowsItsSource() {
    String source = generate(ESCAPE).get("p/Escape.java");
    assertThat(source.lines()).hasSizeLessThan(120);
    assertThat(source)
        .contains(
            """
             * <pre>
             * transducer Escape : text -> text {
             *   accepting state scan {
             *     on "&lt;" emit "&amp;lt;" // *&#47; &#64;code &#92;u0022 &#233;
            """);
  }

  @Test
  void theClassesOfSeveralSpecsShareTheirTypes() throws IOException {
    Map<String, String> sources = new HashMap<>(generate(ESCAPE));
    Map<String, String> others =
        generate(
            """
            event run(n: int)
            transducer String : text -> text { accepting state s { else emit upper(it) } }
            transducer AtxRuntime : text -> events { accepting state s { on [0-9] emit run(number(it)) } }
            transducer Watch : events -> events per $n { accepting state s { on run($n) emit it } }
            """);
    assertThat(others.get("p/AtxRuntime.java")).isEqualTo(sources.get("p/AtxRuntime.java"));
    sources.putAll(others);
    sources.put(
        "p/Use.java",
        """
        package p;
        public class Use {
          public static Object all() throws java.io.IOException {
            java.lang.StringBuilder out = new java.lang.StringBuilder();
            for (AtxRuntime.Feeder feeder : java.util.List.of(Escape.feeder(out), String.feeder(out))) {
              feeder.feed("a<");
              feeder.finish();
            }
            AtxRuntime.Monitor<Watch.Event> monitor = new Watch(new Watch.Listener() {
              @Override public void run(long n) { out.append(n); }
            });
            java.util.List.of(new Watch.Run(7)).forEach(monitor);
            return java.util.List.of(
                new Escape().andThen(new String()).apply("<"), out.toString(), monitor.finish(),
                new AtxRuntime_().apply("3").toString());
          }
        }
        """);
    assertThat(call(new Compiled(sources, folder, false).type("Use"), "all"))
        .isEqualTo(List.of("&LT;", "a&lt;A<7", true, "[run(3)]"));
  }
}
