package org.atx.flink;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.apache.flink.api.common.JobID;
import org.apache.flink.client.program.PackagedProgram;
import org.apache.flink.client.program.PackagedProgramUtils;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.runtime.jobgraph.JobGraph;
import org.apache.flink.runtime.jobgraph.SavepointRestoreSettings;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * The part of e2e/flink.sh that works the cluster. It knows no class of atx, so the job's jar has
 * to bring all that it needs. Each stop has a topic and a folder of results, of its own name.
 */
public final class ClusterTour {
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private final File jar;
  private final String brokers;
  private final Path work;
  private final Path specs;
  private final List<String> log;
  private final MiniCluster cluster;
  private final Admin kafka;

  private ClusterTour(String[] arguments, MiniCluster cluster, Admin kafka) throws Exception {
    jar = new File(arguments[0]);
    brokers = arguments[1];
    work = Path.of(arguments[2]);
    specs = Path.of(arguments[3]);
    log = Files.readAllLines(work.resolve("log.jsonl"));
    this.cluster = cluster;
    this.kafka = kafka;
  }

  /** Takes the jar, the broker's address, the folder with the log, and that with the specs. */
  public static void main(String[] arguments) {
    // The jobs leave threads behind, which would keep the process alive.
    try {
      run(arguments);
      System.exit(0);
    } catch (Exception | AssertionError e) {
      e.printStackTrace();
      System.exit(1);
    }
  }

  private static void run(String[] arguments) throws Exception {
    Configuration loopback = new Configuration();
    Stream.of(
            "rest.bind-address",
            "rest.address",
            "jobmanager.bind-host",
            "taskmanager.bind-host",
            "taskmanager.host")
        .forEach(key -> loopback.setString(key, "127.0.0.1"));
    loopback.setString("rest.bind-port", "0");
    try (Admin kafka = Admin.create(Map.of("bootstrap.servers", arguments[1]));
        MiniCluster cluster =
            new MiniCluster(
                new MiniClusterConfiguration.Builder()
                    .setConfiguration(loopback)
                    .setNumTaskManagers(2)
                    .setNumSlotsPerTaskManager(2)
                    .build())) {
      cluster.start();
      ClusterTour tour = new ClusterTour(arguments, cluster, kafka);
      tour.toTheEnd("one", 1);
      tour.toTheEnd("four", 4);
      tour.loseATaskManager();
      tour.restore();
    }
  }

  private void toTheEnd(String name, int parallelism) throws Exception {
    produce(name, 0, log.size());
    await(submit(name, "before.atx", parallelism, SavepointRestoreSettings.none(), "--until-end"));
  }

  private void loseATaskManager() throws Exception {
    int third = log.size() / 3;
    produce("lost", 0, third);
    JobID job = submit("lost", "before.atx", 4, SavepointRestoreSettings.none());
    checkpointUntil(job, "lost", third);
    // No checkpoint holds what is done with these, so it has to be done again, and count once.
    until(() -> cluster.triggerCheckpoint(job).thenApply(done -> drafts("lost") == 0).get());
    produce("lost", third, 2 * third);
    until(() -> drafts("lost") > 0);
    cluster.terminateTaskManager(0).get();
    cluster.startTaskManager();
    produce("lost", 2 * third, log.size());
    checkpointUntil(job, "lost", log.size());
    if (cluster
            .getExecutionGraph(job)
            .get()
            .getCheckpointStatsSnapshot()
            .getCounts()
            .getNumberOfRestoredCheckpoints()
        == 0) {
      throw new AssertionError("the job has not had to recover");
    }
    stop(job, true);
  }

  private void restore() throws Exception {
    int half = log.size() / 2;
    produce("restored", 0, half);
    JobID job = submit("restored", "before.atx", 2, SavepointRestoreSettings.none());
    checkpointUntil(job, "restored", half);
    String savepoint = stop(job, false);
    produce("restored", half, log.size());
    job = submit("restored", "after.atx", 3, SavepointRestoreSettings.forPath(savepoint));
    checkpointUntil(job, "restored", log.size());
    stop(job, true);
  }

  /** The host decides the partition, as it would for a real log. */
  private void produce(String topic, int from, int to) throws Exception {
    if (from == 0) {
      kafka.createTopics(List.of(new NewTopic(topic, 4, (short) 1))).all().get();
    }
    // A new partition may refuse the first batch and take the second. The first is then never
    // taken.
    Map<String, Object> oneByOne =
        Map.of("bootstrap.servers", brokers, "max.in.flight.requests.per.connection", 1);
    try (Producer<String, String> producer =
        new KafkaProducer<>(oneByOne, new StringSerializer(), new StringSerializer())) {
      for (Future<?> sent :
          log.subList(from, to).stream()
              .map(
                  line -> producer.send(new ProducerRecord<>(topic, line.split("\"", -1)[7], line)))
              .toList()) {
        sent.get();
      }
    }
  }

  private JobID submit(
      String name, String spec, int parallelism, SavepointRestoreSettings start, String... more)
      throws Exception {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                specs.resolve(spec).toString(),
                "--kafka",
                brokers,
                "--topic",
                name,
                "-K",
                "group.id=" + name,
                "--lateness",
                "5s",
                "--idle",
                "1h",
                "-o",
                work.resolve(name).toString(),
                "-D",
                "execution.checkpointing.interval=1h",
                "-D",
                "execution.checkpointing.dir=" + work.resolve("checkpoints").toUri()));
    arguments.addAll(List.of(more));
    PackagedProgram program =
        PackagedProgram.newBuilder()
            .setJarFile(jar)
            .setSavepointRestoreSettings(start)
            .setArguments(arguments.toArray(String[]::new))
            .build();
    JobGraph graph =
        PackagedProgramUtils.createJobGraph(program, new Configuration(), parallelism, false);
    return cluster.submitJob(graph).get().getJobID();
  }

  /**
   * The source commits its offsets with each checkpoint. One fails while the job starts or
   * recovers.
   */
  private void checkpointUntil(JobID job, String group, int records) throws Exception {
    until(
        () -> {
          if (cluster.getJobStatus(job).get().isTerminalState()) {
            await(job);
            throw new AssertionError("the job has ended");
          }
          cluster.triggerCheckpoint(job).exceptionally(tooEarly -> "").get();
          return records
              == kafka
                  .listConsumerGroupOffsets(group)
                  .partitionsToOffsetAndMetadata()
                  .get()
                  .values()
                  .stream()
                  .mapToLong(OffsetAndMetadata::offset)
                  .sum();
        });
  }

  /** How many files of outputs wait for a checkpoint. */
  private long drafts(String name) {
    return Stream.of(work.resolve(name).resolve("outputs").toFile().list())
        .filter(file -> file.startsWith("."))
        .count();
  }

  /** Draining ends the input. */
  private String stop(JobID job, boolean drain) throws Exception {
    String savepoint =
        cluster
            .stopWithSavepoint(
                job,
                work.resolve("savepoints").toUri().toString(),
                drain,
                SavepointFormatType.CANONICAL)
            .get();
    await(job);
    return savepoint;
  }

  private void await(JobID job) throws Exception {
    cluster.requestJobResult(job).get().toJobExecutionResult(getClass().getClassLoader());
  }

  private static void until(Callable<Boolean> condition) throws Exception {
    Instant end = Instant.now().plus(PATIENCE);
    while (!condition.call()) {
      if (Instant.now().isAfter(end)) {
        throw new AssertionError("it has not happened in " + PATIENCE);
      }
      Thread.sleep(200);
    }
  }
}
