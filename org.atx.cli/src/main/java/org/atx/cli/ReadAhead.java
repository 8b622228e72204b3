package org.atx.cli;

import java.io.Flushable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import org.atx.core.term.Letter;
import org.atx.io.LetterInput;
import org.atx.io.events.EventPlace;

/**
 * Reads the events of a large file on a thread of its own, while the runs take those before them.
 * Events, warnings and a failure arrive in the order in which one thread would have met them.
 *
 * <p>It hands over a batch whenever the reader asks for more bytes, so memory follows the size of
 * the buffer, however large the events are.
 */
final class ReadAhead implements Flushable {
  private static final int BATCHES_AHEAD = 8;

  private record Event(Letter letter, EventPlace place) {}

  private final Consumer<String> warnings;

  /** Batches of events and warnings. An empty one is the last. */
  private final BlockingQueue<List<Object>> batches = new ArrayBlockingQueue<>(BATCHES_AHEAD);

  private List<Object> batch = new ArrayList<>();
  private boolean isReading;
  private volatile boolean isUnwanted;

  ReadAhead(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  /** Takes the warnings of the input. */
  void warn(String message) {
    if (isReading) {
      batch.add(message);
    } else {
      warnings.accept(message);
    }
  }

  /** The input must call this before each read. */
  @Override
  public void flush() throws IOException {
    if (isUnwanted) {
      throw new InterruptedIOException();
    } else if (!batch.isEmpty()) {
      handOver();
    }
  }

  private void handOver() throws InterruptedIOException {
    try {
      batches.put(batch);
    } catch (InterruptedException e) {
      throw new InterruptedIOException();
    }
    batch = new ArrayList<>(batch.size());
  }

  /** Feeds the events of an input, until it ends or all runs are stuck. */
  void feed(String name, LetterInput input, RunGroup runs) throws IOException {
    FutureTask<Boolean> reader = new FutureTask<>(() -> readAll(name, input));
    Thread thread = new Thread(reader, "atx reader");
    thread.setDaemon(true);
    isReading = true;
    thread.start();
    try {
      for (List<Object> next = batches.take(); !next.isEmpty(); next = batches.take()) {
        for (Object item : next) {
          if (runs.areStuck()) {
            stop(thread);
            return;
          } else if (item instanceof Event event) {
            runs.add(event.letter, event.place);
          } else {
            warnings.accept((String) item);
          }
        }
      }
      reader.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the run was interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      } else if (e.getCause() instanceof IOException failure) {
        throw failure;
      } else if (!runs.areStuck()) {
        throw (RuntimeException) e.getCause();
      }
    } finally {
      isUnwanted = true;
      batches.clear();
    }
    isReading = false;
  }

  private void stop(Thread thread) throws InterruptedException {
    isUnwanted = true;
    batches.clear();
    thread.join();
    isReading = false;
  }

  private boolean readAll(String name, LetterInput input) throws IOException {
    try {
      for (Letter letter = input.next(); letter != null; letter = input.next()) {
        batch.add(new Event(letter, new EventPlace(name, input.line())));
      }
      return true;
    } finally {
      if (!batch.isEmpty()) {
        handOver();
      }
      handOver();
    }
  }
}
