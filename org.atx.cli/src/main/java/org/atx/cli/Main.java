package org.atx.cli;

import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.atx.analysis.graph.ProgramException;
import org.atx.cli.io.TableCache;
import org.atx.cli.io.TextSink;
import org.atx.core.LimitExceededException;
import org.atx.dsl.Spec;
import org.atx.dsl.SpecException;
import org.atx.io.stream.UserException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code atx} command. It turns each failure into a message and an exit status. */
@Command(
    name = "atx",
    description = "Runs, checks and tests abstract transducers.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:fine",
      "1:a finding: an error, a failed test, a stuck run or a concern",
      "2:wrong usage, or a spec or input that cannot be read or run",
      "3:unknown, or a limit reached"
    })
public final class Main {
  private static final List<Class<?>> COMMANDS =
      List.of(
          RunCommand.class,
          EventsCommand.class,
          CheckCommand.class,
          TestCommand.class,
          EquivCommand.class,
          GenerateCommand.class,
          AnalyzeCommand.class,
          WeaveCommand.class,
          ShareCommand.class,
          CompletionCommand.class,
          TransformCommand.class,
          DrawCommand.class,
          FormatCommand.class,
          LspCommand.class);

  final InputStream in;
  final OutputStream rawOut;
  final Writer out;
  final PrintWriter err;
  final Optional<TableCache> tables;

  /** A command that caches nothing. */
  public Main(InputStream in, OutputStream out, OutputStream err) {
    this(in, out, err, Optional.empty());
  }

  Main(InputStream in, OutputStream out, OutputStream err, Optional<File> cache) {
    this.tables = cache.map(folder -> new TableCache(new File(folder, "tables"), Version.build()));
    this.in = in;
    this.rawOut = out;
    this.out = new TextSink(out);
    this.err = new PrintWriter(err, true, StandardCharsets.UTF_8);
  }

  public static void main(String[] arguments) {
    prepareProcess();
    // System.out would swallow a failed write.
    System.exit(
        new Main(System.in, new FileOutputStream(FileDescriptor.out), System.err, cacheFolder())
            .execute(arguments));
  }

  static void prepareProcess() {
    Locale.setDefault(Locale.ROOT);
    // Guice would generate classes and record stack traces that one short run never repays.
    System.setProperty("guice_bytecode_gen_option", "DISABLED");
    System.setProperty("guice_include_stack_traces", "OFF");
  }

  /** The Unix launcher names it, and on Windows it is found here. */
  private static Optional<File> cacheFolder() {
    return Stream.of(System.getProperty("atx.cache"), System.getenv("ATX_CACHE"))
        .filter(Objects::nonNull)
        .map(File::new)
        .findFirst()
        .or(
            () ->
                Optional.ofNullable(System.getenv("LOCALAPPDATA"))
                    .map(local -> new File(local, "atx")));
  }

  public int execute(String... arguments) {
    CommandLine commands =
        withCommands(new CommandLine(this), arguments)
            .setOut(new PrintWriter(out))
            .setErr(err)
            .setExpandAtFiles(false)
            .setAllowSubcommandsAsOptionParameters(true)
            .setAllowOptionsAsOptionParameters(true)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler((e, given) -> misused(e))
            .setExecutionExceptionHandler((e, command, parsed) -> failed(e).code);
    if (arguments.length == 0) {
      commands.usage(err);
      return Status.UNUSABLE.code;
    }
    try {
      int status = commands.execute(arguments);
      out.flush();
      return status;
    } catch (IOException e) {
      return failed(e).code;
    } catch (OutOfMemoryError e) {
      return fail(Status.UNKNOWN, "out of memory; allow more, as with JAVA_OPTS=-Xmx8g").code;
    }
  }

  /** Reading the options of all commands would take a cached run a third of its time. */
  static CommandLine withCommands(CommandLine atx, String... arguments) {
    (arguments.length > 0 && arguments[0].equals("run") ? COMMANDS.subList(0, 1) : COMMANDS)
        .forEach(atx::addSubcommand);
    return atx;
  }

  /** Does a job on each spec. One that cannot be read or run does not stop the others. */
  Status forEachSpec(List<Path> files, SpecJob job) throws IOException {
    return forEachSpec(files, job, (file, fault) -> {});
  }

  Status forEachSpec(List<Path> files, SpecJob job, BiConsumer<Path, RuntimeException> onFault)
      throws IOException {
    Status status = Status.FINE;
    for (Path file : files) {
      try {
        status = status.and(job.on(file, SpecArgument.load(file)));
      } catch (SpecException | UserException e) {
        out.flush();
        onFault.accept(file, e);
        status = status.and(failed(e));
      }
    }
    return status;
  }

  /** What a command does with one spec. */
  interface SpecJob {
    Status on(Path file, Spec spec) throws IOException;
  }

  private int misused(ParameterException e) {
    err.println("atx: " + e.getMessage());
    UnmatchedArgumentException.printSuggestions(e, err);
    err.println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return Status.UNUSABLE.code;
  }

  private Status failed(Exception e) {
    if (e instanceof SpecException refusal) {
      err.println((refusal.diagnostics().isEmpty() ? "atx: " : "") + e.getMessage());
      return Status.of(refusal);
    } else if (e instanceof UserException || e instanceof ProgramException) {
      return fail(Status.UNUSABLE, String.valueOf(e.getMessage()));
    } else if (e instanceof LimitExceededException) {
      return fail(Status.UNKNOWN, "a limit is reached: " + e.getMessage());
    } else if (e instanceof UncheckedIOException unchecked && unchecked.getCause() != null) {
      return failed(unchecked.getCause());
    } else if (e instanceof IOException) {
      // A reader such as head that has seen enough is no news.
      boolean readerLeft = "Broken pipe".equals(e.getMessage());
      return readerLeft
          ? Status.FINE
          : fail(Status.UNUSABLE, "cannot write the output: " + e.getMessage());
    }
    err.println("atx: internal error; please report it with the following");
    e.printStackTrace(err);
    return Status.UNUSABLE;
  }

  private Status fail(Status status, String message) {
    err.println("atx: " + message);
    return status;
  }

  /** The version that the jar's manifest states. */
  static final class Version implements CommandLine.IVersionProvider {
    static String number() {
      return Objects.requireNonNullElse(
          Main.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    /** Tells any two builds apart, and two Javas, whose Unicode tables may differ. */
    static String build() {
      File jar = new File(System.getProperty("java.class.path"));
      return String.join(
          " ",
          number(),
          jar.toString(),
          Long.toString(jar.length()),
          Long.toString(jar.lastModified()),
          System.getProperty("java.version"));
    }

    @Override
    public String[] getVersion() {
      return new String[] {"atx " + number()};
    }
  }
}
