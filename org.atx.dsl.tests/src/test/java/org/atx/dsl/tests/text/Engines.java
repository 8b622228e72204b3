package org.atx.dsl.tests.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.atx.core.domain.RegularOutput;
import org.atx.core.run.RunResult;
import org.atx.core.run.Runner;
import org.atx.core.tooling.Wording;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Word;
import org.atx.dsl.Spec;
import org.atx.dsl.tests.generator.Compiled;

/** The functions of a spec, on the general engine and as generated classes. */
final class Engines {
  private final Spec spec;
  private final Compiled compiled;

  Engines(Spec spec, Path folder, boolean onCore) throws IOException {
    this.spec = spec;
    this.compiled = new Compiled(spec.generateJava("p"), folder, onCore);
  }

  /** The output on the general engine; empty if the input is not accepted. */
  static Optional<String> result(Transducer<Word> transducer, String input) {
    RunResult<Word> result = Runner.of(transducer).run(input);
    return Optional.of(result)
        .filter(RunResult::isAccepted)
        .flatMap(any -> ((RegularOutput) transducer.outputs()).singleWord(result.acceptedOutput()))
        .map(Wording::input);
  }

  /** The output for an accepted input, which is asserted to be the same on both. */
  String run(String name, String input) {
    String output = result(spec.wordTransducer(name), input).orElseThrow();
    assertThat(Compiled.call(compiled.type(name), "transform", input))
        .as("generated %s on %s", name, input)
        .isEqualTo(output);
    return output;
  }
}
