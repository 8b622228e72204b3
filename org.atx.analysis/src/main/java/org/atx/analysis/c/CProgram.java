package org.atx.analysis.c;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.atx.analysis.graph.FlowGraph;
import org.atx.analysis.graph.Position;
import org.atx.analysis.graph.ProgramException;
import org.atx.analysis.graph.Remark;
import org.atx.core.LimitExceededException;

/**
 * One translation unit of C, as a graph and as text.
 *
 * @param text the preprocessed source
 * @param unparsed the places that the parser does not understand
 */
public record CProgram(FlowGraph graph, String text, List<Body> bodies, List<Remark> unparsed) {
  /** Generated C nests deeply, and both the parser and the lowering recurse. */
  private static final long STACK_BYTES = 1L << 28;

  /**
   * The body of a function, between two offsets of the text.
   *
   * @param last where its closing brace came from
   * @param pieces the same behaviour, with one edge at a time
   */
  public record Body(String name, int start, int end, Position last, List<Piece> pieces) {}

  /**
   * Reads a file.
   *
   * @param entry the function at which the program starts
   * @throws ProgramException if the file is no C, or lacks that function
   */
  public static CProgram read(Path file, Preprocessor preprocessor, String entry) {
    String text = preprocessor.preprocess(file);
    return onLargeStack(
        () ->
            new TranslationUnit(text, file.toString())
                .lower(entry, () -> preprocessor.requireAccepted(file)));
  }

  /**
   * Reads text that has no includes, macros or comments.
   *
   * @throws ProgramException if it lacks the entry function
   */
  public static CProgram parse(String text, String name, String entry) {
    return onLargeStack(() -> new TranslationUnit(text, name).lower(entry, () -> {}));
  }

  private static CProgram onLargeStack(Callable<CProgram> reader) {
    FutureTask<CProgram> task = new FutureTask<>(reader);
    new Thread(null, task, "C front end", STACK_BYTES).start();
    try {
      return task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof StackOverflowError) {
        throw new LimitExceededException("the program nests too deeply");
      } else if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException own ? own : new IllegalStateException(e);
    }
  }
}
