package org.atx.io.stream;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;

/** An input that tells how time passes while a read waits. It tells the thread that reads. */
public final class PausingInput extends FilterInputStream {
  private static final long TICK_MILLISECONDS = 100;

  private final Consumer<Duration> onPause;
  private final ExecutorService reader =
      Executors.newSingleThreadExecutor(
          task -> {
            Thread thread = new Thread(task, "atx input");
            thread.setDaemon(true);
            return thread;
          });

  public PausingInput(InputStream in, Consumer<Duration> onPause) {
    super(in);
    this.onPause = onPause;
  }

  @Override
  public int read() throws IOException {
    return Inputs.readOne(this);
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    Future<Integer> count = reader.submit(() -> in.read(into, offset, length));
    for (long since = System.nanoTime(); ; ) {
      try {
        return count.get(TICK_MILLISECONDS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException stillWaiting) {
        long now = System.nanoTime();
        onPause.accept(Duration.ofNanos(now - since));
        since = now;
      } catch (ExecutionException e) {
        throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new IOException("the wait for input was interrupted", e);
      }
    }
  }

  /** Ends the thread that waits. The input itself stays open. */
  @Override
  public void close() {
    reader.shutdown();
  }
}
