package org.atx.dsl.ide.lsp;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.atx.dsl.ide.running.FileResult;
import org.atx.dsl.ide.running.Playground;
import org.atx.dsl.ide.running.SavedVersion;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.eclipse.lsp4j.jsonrpc.services.JsonSegment;
import org.jspecify.annotations.Nullable;

/**
 * The requests under {@code atx/}, with which a client builds its own views. The manual lists them.
 */
@JsonSegment("atx")
public interface RunService {
  /** The parameter of each request and command. A request reads only the parts that it needs. */
  record Subject(
      String uri,
      @Nullable String transducer,
      @Nullable String input,
      @Nullable String folder,
      @Nullable String packageName,
      @Nullable Integer line,
      @Nullable String file,
      FileResult.@Nullable Moment moment,
      @Nullable Boolean coverage,
      @Nullable String workDoneToken) {}

  /** A transducer that can be run. */
  record Entry(String name, Range range) {}

  /** Where a state was written, and each of its transitions. */
  record StateSource(
      String name, @Nullable Location location, List<@Nullable Location> transitions) {}

  /**
   * A diagram, whether its transducer reads text, an input to try, and on request what no test
   * fires.
   */
  record Picture(
      String svg,
      List<StateSource> states,
      boolean readsText,
      String example,
      List<Playground.Move> unfired) {}

  /** A transition, and how many tests fire it. */
  record Covered(Range range, int tests) {}

  /** A place in a user's file, with a remark. */
  record Mark(Location location, String message) {}

  /** A {@link FileResult.Problem}. */
  record FileProblem(
      Mark mark, @Nullable Location cause, List<Mark> path, FileResult.@Nullable Moment moment) {}

  /** A {@link FileResult}, with the address of its output. */
  record FileReport(
      String summary, List<FileProblem> problems, @Nullable String output, boolean comparable) {}

  /** A test or assertion; once it has run, with its status in lower case. */
  record TestLine(String label, Range range, @Nullable String status, @Nullable String message) {}

  /** A {@link SavedVersion.Finding}, with its change in lower case. */
  record Comparison(String change, String message, @Nullable String witness) {}

  @JsonRequest
  CompletableFuture<List<Entry>> transducers(Subject subject);

  @JsonRequest
  CompletableFuture<Picture> diagram(Subject subject);

  @JsonRequest
  CompletableFuture<Playground.Trace> trace(Subject subject);

  @JsonRequest
  CompletableFuture<List<TestLine>> listTests(Subject subject);

  @JsonRequest
  CompletableFuture<List<TestLine>> runTests(Subject subject);

  @JsonRequest
  CompletableFuture<List<Covered>> coverage(Subject subject);

  @JsonRequest
  CompletableFuture<FileReport> runOnFile(Subject subject);

  @JsonRequest
  CompletableFuture<Comparison> compare(Subject subject);

  /**
   * Writes Java into the folder, which is relative to the spec's, and gives the files' addresses.
   */
  @JsonRequest
  CompletableFuture<List<String>> generate(Subject subject);
}
