package org.atx.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.LongFunction;

/**
 * Times {@code atx run} as a whole process, in a heap of 128 MB, against a Python loop on lines of
 * sshd and against jq on nested JSON. The sides run by turns, and must write the same.
 */
public final class LogRatios {
  private static final Path FOLDER = Path.of("benchmarks/target/logs");
  private static final String SOURCES = "benchmarks/src/main/logs/";
  private static final int ROUNDS = Integer.getInteger("rounds", 3);
  private static final long SSHD_BYTES = 1_000_000_000;
  private static final long JSON_BYTES = 500_000_000;
  private static final int HOSTS = 20_000;
  private static final Instant START = Instant.parse("2026-03-03T00:00:00Z");
  private static final DateTimeFormatter SYSLOG =
      DateTimeFormatter.ofPattern("MMM ppd HH:mm:ss", Locale.ENGLISH).withZone(ZoneOffset.UTC);

  /** Of these, the first is the one that matches. */
  private static final List<String> MESSAGES =
      List.of(
          "Failed password for invalid user USER from HOST port 40122 ssh2",
          "pam_unix(sshd:auth): authentication failure; logname= uid=0 euid=0 tty=ssh ruser= rhost=HOST",
          "Received disconnect from HOST port 40122:11: Bye Bye [preauth]",
          "Invalid user USER from HOST port 40122");

  private static final String RECORD =
      """
      {"@timestamp":"TIME","ecs":{"version":"8.11.0"},"event":{"kind":"event","category":["authentication"],"action":"ACTION","duration":1234},\
      "host":{"name":"gate","os":{"family":"debian","version":"12"}},"process":{"name":"sshd","pid":811},"source":{"ip":"HOST","port":40122},\
      "user":{"name":"USER","id":"1000"},"message":"password for USER from HOST port 40122 ssh2"}""";
  private static final String FILTER =
      "select(.event.action == \"logon-failed\") | {event: \"failed\", user: .user.name, host: .source.ip, at: .[\"@timestamp\"]}";

  private static final Random RANDOM = new Random(1);

  private LogRatios() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    Files.createDirectories(FOLDER);
    Processes.run("./atx", "--version");
    for (boolean inBursts : new boolean[] {true, false}) {
      String sshd =
          write(inBursts ? "bursts.log" : "sshd.log", SSHD_BYTES, number -> line(number, inBursts));
      compare(
          "sshd lines, hosts " + (inBursts ? "in bursts" : "at random") + ", atx / Python",
          List.of("./atx", "run", SOURCES + "logins.atx", sshd),
          List.of("python3", SOURCES + "logins.py", sshd));
    }
    String json = write("ecs.jsonl", JSON_BYTES, LogRatios::object);
    compare(
        "nested JSON, atx / jq",
        List.of("./atx", "run", SOURCES + "records.atx", json, "--output-format", "jsonl"),
        List.of("jq", "-c", FILTER, json));
  }

  /** In bursts, a hundred hosts are at work at a time, and each stays for some 500 lines. */
  private static String line(long number, boolean inBursts) {
    long host = inBursts ? (number / 500 + RANDOM.nextInt(100)) % HOSTS : RANDOM.nextInt(HOSTS);
    return SYSLOG.format(START.plusSeconds(number / 20))
        + " gate sshd["
        + (1000 + number / 4 % 30_000)
        + "]: "
        + filled(MESSAGES.get(RANDOM.nextInt(MESSAGES.size())), host);
  }

  private static String object(long number) {
    return filled(RECORD, RANDOM.nextInt(HOSTS))
        .replace("TIME", START.plusMillis(50 * number).toString())
        .replace("ACTION", RANDOM.nextInt(4) == 0 ? "logon-failed" : "logged-in");
  }

  private static String filled(String template, long host) {
    return template
        .replace("USER", "user" + RANDOM.nextInt(500))
        .replace("HOST", "10.0." + host / 256 + "." + host % 256);
  }

  private static String write(String name, long bytes, LongFunction<String> lines)
      throws IOException {
    Path file = FOLDER.resolve(name);
    if (!Files.exists(file) || Files.size(file) < bytes) {
      try (Writer out = Files.newBufferedWriter(file)) {
        for (long number = 0, written = 0; written < bytes; number++) {
          String line = lines.apply(number) + "\n";
          out.write(line);
          written += line.length();
        }
      }
    }
    return file.toString();
  }

  private static void compare(String job, List<String> own, List<String> peer)
      throws IOException, InterruptedException {
    double[] ours = new double[ROUNDS];
    double[] theirs = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      ours[round] = seconds(own, FOLDER.resolve("own"));
      theirs[round] = seconds(peer, FOLDER.resolve("peer"));
      if (Files.mismatch(FOLDER.resolve("own"), FOLDER.resolve("peer")) >= 0) {
        throw new IllegalStateException(job + ": the outputs differ");
      }
    }
    Arrays.sort(ours);
    Arrays.sort(theirs);
    System.out.printf(
        "%s: %.2f times the speed (%.1f s, %.1f s)%n",
        job, theirs[ROUNDS / 2] / ours[ROUNDS / 2], ours[ROUNDS / 2], theirs[ROUNDS / 2]);
  }

  private static double seconds(List<String> command, Path output)
      throws IOException, InterruptedException {
    ProcessBuilder process =
        new ProcessBuilder(command).inheritIO().redirectOutput(output.toFile());
    process.environment().put("JAVA_OPTS", "-Xmx128m");
    long start = System.nanoTime();
    if (process.start().waitFor() != 0) {
      throw new IllegalStateException(String.join(" ", command) + " failed");
    }
    return (System.nanoTime() - start) / 1e9;
  }
}
