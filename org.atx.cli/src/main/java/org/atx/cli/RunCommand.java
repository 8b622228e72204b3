package org.atx.cli;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import org.atx.cli.io.AppendedOutput;
import org.atx.cli.io.Progress;
import org.atx.cli.io.Replacement;
import org.atx.cli.io.StateFile;
import org.atx.cli.io.TextSink;
import org.atx.cli.report.EventWriter;
import org.atx.cli.report.JsonReport;
import org.atx.cli.report.LabelledLines;
import org.atx.cli.report.RawReport;
import org.atx.cli.report.RunReport;
import org.atx.cli.report.StatesReport;
import org.atx.cli.report.StepReport;
import org.atx.core.Budget;
import org.atx.core.c.CAlphabet;
import org.atx.core.decide.Decider;
import org.atx.core.domain.Artifacts;
import org.atx.core.domain.OutputDomain;
import org.atx.core.domain.RegularOutput;
import org.atx.core.tooling.EventSource;
import org.atx.core.tooling.TableRunner;
import org.atx.core.tooling.Wording;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Alphabet;
import org.atx.dsl.Spec;
import org.atx.io.events.InputOptions;
import org.atx.io.events.ReadOptions;
import org.atx.io.stream.Inputs;
import org.atx.io.stream.KeptBytes;
import org.atx.io.stream.Malformed;
import org.atx.io.stream.MendingInput;
import org.atx.io.stream.UserException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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

  /** A run should not wait long to learn how to print its result. */
  private static final double DEFAULT_FORMAT_EFFORT = 0.25;

  @ParentCommand private Main atx;

  @Parameters(
      index = "0",
      paramLabel = "SPEC",
      description =
          "file.atx#Name, or file.atx if it has one transducer. file.atx#A,B runs several.")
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
      description =
          "Writes to a file, which is replaced only on success. --follow and --state append.")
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

  @Option(
      names = "--output-format",
      paramLabel = "FORMAT",
      description =
          "How raw events are written: events, jsonl or csv. By default, the name after -o tells.")
  private EventWriter.@Nullable Format outputFormat;

  @Option(
      names = "--malformed",
      paramLabel = "ACTION",
      description =
          "For bytes of a text that are not UTF-8: stop (the default), replace with U+FFFD, or keep.")
  private Malformed malformed = Malformed.STOP;

  @Mixin private InputOptions options = new InputOptions();
  @Mixin private StreamOptions stream = new StreamOptions();

  private final Map<Transducer<?>, Format> defaultFormats = new HashMap<>();
  private List<EventSource> sources = List.of();

  @Override
  public Integer call() throws IOException {
    if (text != null && !inputs.isEmpty()) {
      throw new UserException("give either --input or input files, not both");
    }
    if (words != null && (format != Format.JSON || steps || words < 0)) {
      throw new UserException(
          "--words takes a number from 0 up, needs --format json, and does not go with --steps");
    }
    if (malformed != Malformed.STOP
        && options.encoding().filter(given -> !given.equals(StandardCharsets.UTF_8)).isPresent()) {
      throw new UserException("--malformed is for UTF-8, and does not go with another --encoding");
    }
    boolean outputAlone =
        !lines
            && !steps
            && outputFormat == null
            && !options.concernEvents()
            && !stream.areGiven()
            && (format == null || format == Format.RAW);
    Path file = SpecArgument.file(spec);
    String name = SpecArgument.expression(spec).or(() -> SpecArgument.names(spec)).orElse("");
    Optional<int[]> cached =
        atx.tables.filter(cache -> outputAlone).flatMap(cache -> cache.find(file, name));
    if (cached.isPresent()) {
      return runTable(cached.get());
    }
    Spec loaded = SpecArgument.load(file);
    List<Transducer<?>> transducers = transducers(loaded, name);
    Transducer<?> transducer = transducers.get(0);
    if (CAlphabet.describes(transducer.alphabet())) {
      throw new UserException(
          "%s reads C, so it runs along a program: use %s"
              .formatted(
                  transducer.name(),
                  transducer.outputs().empty() instanceof Artifacts
                      ? "'atx share SPEC PROGRAM.c'"
                      : "'atx analyze SPEC PROGRAM.c' or 'atx weave SPEC PROGRAM.c'"));
    }
    sources = loaded.eventSources();
    transducers.forEach(this::checkOptions);
    if (stream.wallClock && transducers.stream().noneMatch(Transducer::hasDeadlines)) {
      throw new UserException("--wall-clock is for a transducer with 'after'");
    }
    if (stream.isLive()) {
      return runLive(transducers).code;
    }
    Optional<int[]> table =
        outputAlone && transducers.size() == 1 ? TableRunner.numbers(transducer) : Optional.empty();
    if (table.isPresent()) {
      atx.tables.ifPresent(cache -> cache.store(file, name, loaded.files(), table.get()));
      return runTable(table.get());
    } else if (output == null) {
      Writer out = malformed == Malformed.KEEP ? new TextSink(restoring(atx.rawOut)) : atx.out;
      return run(transducers, out).status().code;
    }
    try (Replacement replacement = Replacement.of(output)) {
      RunSession session = run(transducers, new TextSink(restoring(replacement.stream())));
      if (!session.isComplete()) {
        atx.err.println("atx: " + output + " is left as it was");
      } else {
        replacement.commit();
      }
      return session.status().code;
    }
  }

  private static List<Transducer<?>> transducers(Spec spec, String names) {
    if (names.contains("(")) {
      return List.of(spec.derive(names));
    }
    List<Transducer<?>> all =
        names.isEmpty()
            ? List.of(spec.transducer())
            : Stream.of(names.split(",", -1))
                .distinct()
                .<Transducer<?>>map(spec::transducer)
                .toList();
    for (Transducer<?> each : all) {
      if (!each.alphabet().equals(all.get(0).alphabet())) {
        throw new UserException(
            "%s reads %s, but %s reads %s, so they cannot share an input"
                .formatted(
                    all.get(0), all.get(0).alphabet().domain(), each, each.alphabet().domain()));
      }
    }
    return all;
  }

  private int runTable(int[] table) throws IOException {
    if (output == null) {
      forEachInput(new TableRun(table, options.encoding(), restoring(atx.rawOut))::runOn);
      return Status.FINE.code;
    }
    try (Replacement replacement = Replacement.of(output)) {
      forEachInput(new TableRun(table, options.encoding(), restoring(replacement.stream()))::runOn);
      replacement.commit();
    }
    return Status.FINE.code;
  }

  private OutputStream restoring(OutputStream out) {
    return malformed == Malformed.KEEP ? new KeptBytes(out) : out;
  }

  private void checkOptions(Transducer<?> transducer) {
    if (transducer.alphabet().isText() && (options.concernEvents() || stream.areGiven())) {
      throw new UserException(
          transducer.name() + " reads text, so the options for reading events do not apply");
    } else if (!transducer.alphabet().isText() && malformed != Malformed.STOP) {
      throw new UserException("--malformed is for text; for events, use --skip-bad");
    } else if (steps && transducer.isComposition()) {
      throw new UserException(
          transducer + " is a composition, and has no steps of its own; follow one of its stages");
    } else if (lines && (stream.joins || stream.isLive())) {
      throw new UserException("--lines does not go with --join, --follow or --state");
    } else if (lines && !options.allowSyntax()) {
      throw new UserException("with --lines, events are read in their own syntax");
    } else if (outputFormat != null
        && (!transducer.outputs().name().equals("events")
            || steps
            || (format != null && format != Format.RAW))) {
      throw new UserException(
          "--output-format is for the raw output of a transducer that emits events");
    }
  }

  /** For each name of a transducer, the writer of its events. All share one header. */
  private Function<String, EventWriter> eventWriters(
      List<Transducer<?>> transducers, boolean withHeader, Writer out) {
    String name = String.valueOf(output).toLowerCase(Locale.ROOT);
    EventWriter.Format byName =
        name.endsWith(".csv")
            ? EventWriter.Format.CSV
            : name.matches(".*\\.(jsonl|ndjson)")
                ? EventWriter.Format.JSONL
                : EventWriter.Format.EVENTS;
    Optional<Alphabet> events =
        transducers.stream()
            .filter(each -> !steps && formatOf(each) == Format.RAW)
            .flatMap(
                each ->
                    each.outputs() instanceof RegularOutput regular && !regular.alphabet().isText()
                        ? Stream.of(regular.alphabet())
                        : Stream.empty())
            .findFirst();
    EventWriter.Format chosen =
        events.isEmpty() ? EventWriter.Format.EVENTS : outputFormat != null ? outputFormat : byName;
    if (transducers.size() > 1) {
      return EventWriter.labelled(
          chosen, events.orElse(Alphabet.TEXT), options.eventField(), withHeader, out);
    }
    EventWriter only =
        EventWriter.of(chosen, events.orElse(Alphabet.TEXT), options.eventField(), withHeader, out);
    return any -> only;
  }

  private Status runLive(List<Transducer<?>> transducers) throws IOException {
    transducers.forEach(this::checkLive);
    List<Path> files =
        inputs.stream().filter(input -> !input.equals("-")).map(SpecArgument::path).toList();
    boolean isPipe =
        files.isEmpty()
            || files.size() < inputs.size()
            || files.stream().anyMatch(file -> Files.exists(file) && !Files.isRegularFile(file));
    if (inputs.size() > 1 && (isPipe || !stream.joins)) {
      throw new UserException("--follow and --state take one input, or with --join, several files");
    }
    Destination.spare(files, output);
    try (StateFile state = stream.state == null ? null : StateFile.open(stream.state)) {
      Optional<Progress> saved =
          Optional.ofNullable(state).flatMap(file -> file.load(transducers.get(0).alphabet()));
      try (AppendedOutput file =
          output == null ? null : AppendedOutput.open(output, saved.flatMap(Progress::output))) {
        RunSession session =
            file == null
                ? session(transducers, true, atx.out)
                : session(transducers, file.isEmpty(), new TextSink(file.stream()));
        LiveRun run =
            new LiveRun(
                session,
                new LiveRun.Storage(Optional.ofNullable(state), saved, Optional.ofNullable(file)),
                stream.follows,
                inputs.isEmpty() ? "<stdin>" : inputs.get(0));
        if (isPipe) {
          forEachInput(run::runOn);
        } else {
          run.runOn(files);
        }
        return session.status();
      }
    }
  }

  private void checkLive(Transducer<?> transducer) {
    if (transducer.outputs().isUnordered() || (!steps && formatOf(transducer) != Format.RAW)) {
      throw new UserException(
          "with --follow or --state, the input has no end, so there is no result to show: only raw text or events, or --steps");
    } else if (stream.state != null && transducer.isComposition()) {
      throw new UserException(transducer + " is a composition, whose runs --state cannot save");
    }
  }

  private RunSession run(List<Transducer<?>> transducers, Writer out) throws IOException {
    RunSession session = session(transducers, true, out);
    try {
      forEachInput(session::runOn);
      session.finish();
    } finally {
      out.flush();
    }
    return session;
  }

  private RunSession session(List<Transducer<?>> transducers, boolean withHeader, Writer out) {
    Function<String, EventWriter> events = eventWriters(transducers, withHeader, out);
    List<RunSession.Member<?>> members = new ArrayList<>();
    for (Transducer<?> each : transducers) {
      Optional<Writer> labelled =
          Optional.of(each.name())
              .filter(name -> transducers.size() > 1)
              .map(
                  name ->
                      format == Format.JSON
                          ? LabelledLines.json(name, out)
                          : LabelledLines.text(name, out));
      members.add(member(each, events.apply(each.name()), labelled, out));
    }
    ReadOptions reading = options.forReading().byLine(lines).resumable(stream.state != null);
    return new RunSession(members, new RunSession.Reading(reading, stream, sources), out, atx.err);
  }

  private interface InputJob {
    void runOn(String name, InputStream in) throws IOException;
  }

  private void forEachInput(InputJob job) throws IOException {
    if (text != null) {
      job.runOn("--input", new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
      return;
    }
    for (String input : inputs.isEmpty() ? List.of("-") : inputs) {
      if (input.equals("-")) {
        read("<stdin>", atx.in, job);
        continue;
      }
      try (InputStream in = open(input)) {
        read(input, in, job);
      }
    }
  }

  private void read(String name, InputStream in, InputJob job) throws IOException {
    if (malformed == Malformed.STOP) {
      job.runOn(name, in);
      return;
    }
    MendingInput mended = new MendingInput(Inputs.unzipped(name, in), malformed);
    job.runOn(name, mended);
    if (mended.replaced() > 0) {
      atx.err.printf(
          "atx: %s: warning: replaced %s with U+FFFD%n",
          name, Wording.count(mended.replaced(), "malformed sequence"));
    }
  }

  private <W> RunSession.Member<W> member(
      Transducer<W> transducer, EventWriter events, Optional<Writer> labelled, Writer out) {
    return new RunSession.Member<>(
        transducer, report(transducer, events, labelled.orElse(out)), labelled);
  }

  private Format formatOf(Transducer<?> transducer) {
    return format != null
        ? format
        : outputFormat != null || stream.isLive()
            ? Format.RAW
            : defaultFormats.computeIfAbsent(transducer, RunCommand::defaultFormat);
  }

  private <W> RunReport<W> report(Transducer<W> transducer, EventWriter events, Writer out) {
    OutputDomain<W> outputs = transducer.outputs();
    if (steps) {
      return new StepReport<>(outputs, format == Format.JSON, out);
    }
    return switch (formatOf(transducer)) {
      case RAW -> new RawReport<>(transducer, events, stream.isLive(), out);
      case STATES -> new StatesReport<>(out);
      case JSON ->
          new JsonReport<>(words == null ? OptionalInt.empty() : OptionalInt.of(words), out);
    };
  }

  private static Format defaultFormat(Transducer<?> transducer) {
    boolean oneWord =
        transducer.hasPlainOutputs()
            && Decider.within(Budget.standard().times(DEFAULT_FORMAT_EFFORT))
                .determinism(transducer)
                .isYes();
    return oneWord ? Format.RAW : Format.STATES;
  }

  private InputStream open(String file) {

    try {
      InputStream in = Inputs.open(SpecArgument.path(file), file);
      // Java cannot tell whether standard error is a terminal, so the launcher says.
      return Boolean.getBoolean("atx.terminal")
          ? Inputs.withProgress(file, in, Files.size(SpecArgument.path(file)), atx.err)
          : in;
    } catch (IOException e) {
      throw UserException.cannot("read", file, e);
    }
  }
}
