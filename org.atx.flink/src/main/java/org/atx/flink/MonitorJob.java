package org.atx.flink;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.serialization.Encoder;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.connector.file.sink.FileSink;
import org.apache.flink.connector.file.src.FileSource;
import org.apache.flink.connector.file.src.assigners.SimpleSplitAssigner;
import org.apache.flink.connector.file.src.enumerate.NonSplittingRecursiveEnumerator;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.KafkaSourceBuilder;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.flink.core.fs.Path;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.PrintSink;
import org.apache.flink.streaming.api.functions.sink.filesystem.bucketassigners.BasePathBucketAssigner;
import org.apache.flink.streaming.api.functions.sink.filesystem.rollingpolicies.OnCheckpointRollingPolicy;
import org.apache.flink.util.ExceptionUtils;
import org.atx.core.Internal;
import org.atx.core.LimitExceededException;
import org.atx.dsl.Spec;
import org.atx.dsl.SpecException;
import org.atx.io.events.InputOptions;
import org.atx.io.stream.UserException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The job of {@code atx-flink.jar}: one monitor on files or on a Kafka topic.
 *
 * @hidden
 */
@Internal
@Command(name = "atx-flink", description = "Runs a keyed monitor on Flink.", sortOptions = false)
public final class MonitorJob {
  private static final int UNUSABLE = 2;
  private static final Duration CHECKPOINTS = Duration.ofSeconds(10);

  @Parameters(index = "0", paramLabel = "SPEC", description = "file.atx, or file.atx#Name.")
  private String spec = "";

  @Parameters(
      index = "1..*",
      paramLabel = "FILE",
      description = "Logs, which are read in this order.")
  private List<String> files = new ArrayList<>();

  @Option(
      names = "--kafka",
      paramLabel = "HOST:PORT",
      description = "The brokers, in place of files.")
  private @Nullable String brokers;

  @Option(
      names = "--topic",
      paramLabel = "NAME",
      description = "The topic, which is read from its start.")
  private @Nullable String topic;

  @Option(names = "--until-end", description = "Stops at what the topic holds when the job starts.")
  private boolean bounded;

  @Option(
      names = "--idle",
      paramLabel = "DURATION",
      description = "How long a quiet partition holds back the others; 1m by default.")
  private String idle = "1m";

  @Option(
      names = "--lateness",
      paramLabel = "DURATION",
      description = "How late an event may come, and still be sorted in; 0s by default.")
  private String lateness = "0s";

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description = "Writes outputs, concerns and bad-records to folders there, exactly once.")
  private @Nullable String output;

  @Mixin private InputOptions reading = new InputOptions();

  @Option(
      names = "-D",
      paramLabel = "KEY=VALUE",
      description = "An option of Flink, such as parallelism.default=4.")
  private Map<String, String> flink = new HashMap<>();

  @Option(names = "-K", paramLabel = "KEY=VALUE", description = "A property of Kafka's consumer.")
  private Properties kafka = new Properties();

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Shows this.")
  private boolean help;

  /** Under {@code flink run}, a fault is an exception, since the process is Flink's own. */
  public static void main(String[] arguments) throws Exception {
    boolean embedded = StackWalker.getInstance().walk(frames -> frames.count() == 1);
    if (embedded) {
      Map.of(
              "defaultLogLevel",
              "error",
              "log.org.atx",
              "warn",
              "showThreadName",
              "false",
              "showLogName",
              "false")
          .forEach(
              (key, value) ->
                  System.getProperties().putIfAbsent("org.slf4j.simpleLogger." + key, value));
    }
    MonitorJob job = new MonitorJob();
    CommandLine line = new CommandLine(job).setCaseInsensitiveEnumValuesAllowed(true);
    try {
      line.parseArgs(arguments);
      if (job.help) {
        line.usage(System.out);
      } else {
        job.run();
      }
    } catch (Exception e) {
      Optional<Throwable> fault = ExceptionUtils.findThrowable(e, MonitorJob::isUsersFault);
      if (!embedded || fault.isEmpty()) {
        throw e;
      }
      System.err.println("atx: " + fault.get().getMessage());
      System.exit(UNUSABLE);
    }
  }

  private static boolean isUsersFault(Throwable fault) {
    return fault instanceof UserException
        || fault instanceof SpecException
        || fault instanceof LimitExceededException
        || fault instanceof IllegalArgumentException
        || fault instanceof CommandLine.ParameterException;
  }

  private void run() throws Exception {
    if (files.isEmpty() == (brokers == null) || (brokers == null) != (topic == null)) {
      throw new UserException("give either files, or --kafka and --topic");
    }
    reading.forReading();
    FlinkMonitor monitor = monitor();
    StreamExecutionEnvironment environment =
        StreamExecutionEnvironment.getExecutionEnvironment(Configuration.fromMap(flink));
    if (brokers != null && !environment.getCheckpointConfig().isCheckpointingEnabled()) {
      environment.enableCheckpointing(CHECKPOINTS.toMillis());
    }
    SingleOutputStreamOperator<StreamEvent> outputs =
        monitor.on(
            brokers == null ? fromFiles(monitor, environment) : fromKafka(monitor, environment));
    write(outputs, "outputs");
    write(outputs.getSideOutput(FlinkMonitor.CONCERNS), "concerns");
    write(outputs.getSideOutput(FlinkMonitor.BAD_RECORDS), "bad-records");
    environment.execute("atx " + monitor.spec.name());
  }

  private FlinkMonitor monitor() {
    int hash = spec.lastIndexOf('#');
    boolean named = hash > spec.lastIndexOf(".atx");
    java.nio.file.Path file = java.nio.file.Path.of(named ? spec.substring(0, hash) : spec);
    try {
      Spec loaded = Spec.load(file);
      return FlinkMonitor.of(loaded, named ? spec.substring(hash + 1) : loaded.transducer().name());
    } catch (IOException e) {
      throw UserException.cannot("read", file.toString(), e);
    }
  }

  private WatermarkStrategy<StreamEvent> watermarks() {
    return FlinkMonitor.watermarks(InputOptions.duration("--lateness", lateness));
  }

  /** One task reads them all: a file that waited for its turn would hold back no watermark. */
  private DataStream<StreamEvent> fromFiles(
      FlinkMonitor monitor, StreamExecutionEnvironment environment) throws IOException {
    List<Path> paths = new ArrayList<>();
    for (String file : files) {
      Path path = path(file);
      if (!path.getFileSystem().exists(path) || path.getFileSystem().getFileStatus(path).isDir()) {
        throw new UserException("cannot read " + file + ": there is no such file");
      }
      // Flink hands out the last one first.
      paths.add(0, path);
    }
    FileSource<StreamEvent> source =
        FileSource.forBulkFileFormat(
                new LogFormat(monitor.spec, reading), paths.toArray(Path[]::new))
            .setFileEnumerator(() -> new NonSplittingRecursiveEnumerator(any -> true))
            .setSplitAssigner(SimpleSplitAssigner::new)
            .build();
    return environment.fromSource(source, watermarks(), "files").uid("files").setParallelism(1);
  }

  private DataStream<StreamEvent> fromKafka(
      FlinkMonitor monitor, StreamExecutionEnvironment environment) {
    KafkaSourceBuilder<StreamEvent> source =
        KafkaSource.<StreamEvent>builder()
            .setBootstrapServers(brokers)
            .setTopics(topic)
            .setGroupId("atx " + monitor.spec.name())
            .setProperties(kafka)
            .setValueOnlyDeserializer(new MessageSchema(monitor.spec, reading));
    if (bounded) {
      source.setBounded(OffsetsInitializer.latest());
    }
    return environment
        .fromSource(
            source.build(),
            watermarks().withIdleness(InputOptions.duration("--idle", idle)),
            "kafka")
        .uid("kafka");
  }

  private <T> void write(DataStream<T> stream, String name) {
    if (output == null) {
      // This sink ends each record with a line end itself, and several of its tasks would number
      // theirs.
      stream
          .map(each -> each.toString().replaceFirst("\\n\\z", ""), Types.STRING)
          .sinkTo(new PrintSink<>(!name.equals("outputs")))
          .setParallelism(1);
      return;
    }
    Encoder<T> lines =
        (each, out) ->
            out.write(
                (each + (each instanceof StreamEvent event && event.isText() ? "" : "\n"))
                    .getBytes(StandardCharsets.UTF_8));
    stream
        .sinkTo(
            FileSink.forRowFormat(new Path(path(output), name), lines)
                .withBucketAssigner(new BasePathBucketAssigner<>())
                .withRollingPolicy(OnCheckpointRollingPolicy.build())
                .build())
        .uid(name);
  }

  private static Path path(String name) {
    return name.contains("://") ? new Path(name) : Path.fromLocalFile(new File(name));
  }
}
