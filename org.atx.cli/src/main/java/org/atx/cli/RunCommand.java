package org.atx.cli;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import org.atx.cli.io.Replacement;
import org.atx.cli.io.TextSink;
import org.atx.cli.io.UserException;
import org.atx.cli.report.JsonReport;
import org.atx.cli.report.RawReport;
import org.atx.cli.report.RunReport;
import org.atx.cli.report.StatesReport;
import org.atx.cli.report.StepReport;
import org.atx.core.decide.Decider;
import org.atx.core.domain.OutputDomain;
import org.atx.core.transducer.Transducer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "run",
    description = "Runs a transducer on files, on standard input, or on a given text.",
    sortOptions = false)
final class RunCommand implements Callable<Integer> {
  enum Format {
    RAW,
    STATES,
    JSON
  }

  @ParentCommand private Main atx;

  @Parameters(
      index = "0",
      paramLabel = "SPEC",
      description = "file.atx#Name, or file.atx if it has one transducer.")
  private String spec = "";

  @Parameters(
      index = "1..*",
      paramLabel = "INPUT",
      description = "Files, each with a run of its own. Without any, or with -, standard input.")
  private List<String> inputs = new ArrayList<>();

  @Option(names = "--input", paramLabel = "TEXT", description = "The input itself.")
  private @Nullable String text;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Writes to a file, which is replaced only on success.")
  private @Nullable Path output;

  @Option(names = "--lines", description = "Runs each line on its own.")
  private boolean lines;

  @Option(
      names = "--steps",
      description = "Shows what each step fires and emits, in place of the result.")
  private boolean steps;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "raw (the output itself; the default for deterministic transducers with plain outputs), states (the default otherwise) or json.")
  private @Nullable Format format;

  @Option(
      names = "--words",
      paramLabel = "N",
      description = "With json, adds all finite words of at most N letters.")
  private @Nullable Integer words;

  @Override
  public Integer call() throws IOException {
    if (text != null && !inputs.isEmpty()) {
      throw new UserException("give either --input or input files, not both");
    }
    if (words != null && (format != Format.JSON || steps || words < 0)) {
      throw new UserException(
          "--words takes a number from 0 up, needs --format json, and does not go with --steps");
    }
    Transducer<?> transducer = SpecArgument.transducer(spec);
    if (output == null) {
      return run(transducer, atx.out).status().code;
    }
    try (Replacement replacement = Replacement.of(output)) {
      Session<?> session = run(transducer, new TextSink(replacement.stream()));
      if (session.anyStuck()) {
        atx.err.println("atx: " + output + " is left as it was");
      } else {
        replacement.commit();
      }
      return session.status().code;
    }
  }

  private <W> Session<W> run(Transducer<W> transducer, Writer out) throws IOException {
    Session<W> session = new Session<>(transducer, report(transducer, out), lines, out, atx.err);
    try {
      if (text != null) {
        session.runOn("--input", new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
      } else {
        for (String input : inputs.isEmpty() ? List.of("-") : inputs) {
          runOn(input, session);
        }
      }
    } finally {
      out.flush();
    }
    return session;
  }

  private void runOn(String input, Session<?> session) throws IOException {
    if (input.equals("-")) {
      session.runOn("<stdin>", atx.in);
      return;
    }
    try (InputStream in = open(input)) {
      session.runOn(input, in);
    }
  }

  private <W> RunReport<W> report(Transducer<W> transducer, Writer out) {
    OutputDomain<W> outputs = transducer.outputs();
    if (steps) {
      return new StepReport<>(outputs, format == Format.JSON, out);
    }
    return switch (format != null ? format : defaultFormat(transducer)) {
      case RAW -> new RawReport<>(outputs, out);
      case STATES -> new StatesReport<>(out);
      case JSON ->
          new JsonReport<>(words == null ? OptionalInt.empty() : OptionalInt.of(words), out);
    };
  }

  private static Format defaultFormat(Transducer<?> transducer) {
    boolean oneWord =
        transducer.hasPlainOutputs() && Decider.standard().determinism(transducer).isYes();
    return oneWord ? Format.RAW : Format.STATES;
  }

  private static InputStream open(String file) {
    if (Files.isDirectory(SpecArgument.path(file))) {
      throw new UserException("cannot read " + file + ": it is a folder");
    }
    try {
      return Files.newInputStream(SpecArgument.path(file));
    } catch (IOException e) {
      throw UserException.cannot("read", file, e);
    }
  }
}
