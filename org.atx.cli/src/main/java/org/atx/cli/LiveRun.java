package org.atx.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.atx.cli.io.AppendedOutput;
import org.atx.cli.io.Progress;
import org.atx.cli.io.StateFile;
import org.atx.core.LimitExceededException;
import org.atx.io.LetterInput;
import org.atx.io.events.Bookmark;
import org.atx.io.events.EventInput;
import org.atx.io.follow.FileMark;
import org.atx.io.follow.FollowedLog;
import org.atx.io.stream.Inputs;
import org.atx.io.stream.PausingInput;
import org.atx.io.stream.UserException;
import org.jspecify.annotations.Nullable;

/**
 * A run with {@code --follow} or {@code --state}. Its input has no end, so it only stops.
 *
 * <p>It saves and stops only when a reader asks for more bytes. All events that the reader has
 * given are in the runs by then, and its bookmark is the place behind them.
 */
final class LiveRun implements FollowedLog.Patience {
  private static final Duration POLL = Duration.ofMillis(100);
  private static final Duration BETWEEN_SAVES = Duration.ofSeconds(1);

  /** A large state is saved less often, so that this takes at most one part in so many. */
  private static final int PARTS_OF_TIME = 10;

  private static final long SECONDS_TO_STOP = 30;

  /** Leaves the readers, wherever they wait. */
  private static final class Stop extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  /** Where a run keeps its state and its output, if it does, and what it has found there. */
  record Storage(
      Optional<StateFile> state, Optional<Progress> saved, Optional<AppendedOutput> output) {}

  private interface Reading {
    void run() throws IOException;
  }

  private final RunSession session;
  private final Storage storage;
  private final boolean follows;
  private final RunGroup runs;
  private volatile boolean isAskedToStop;
  private long nextSave = System.nanoTime();
  private boolean hasNews = true;
  private @Nullable FollowedLog log;
  private Optional<FileMark> savedFile;

  /** The input that is being read, or else null and the place at which the next one starts. */
  private @Nullable EventInput input;

  private Bookmark start;

  LiveRun(RunSession session, Storage storage, boolean follows, String name) {
    this.session = session;
    this.storage = storage;
    this.follows = follows;
    savedFile = storage.saved.flatMap(Progress::file);
    start = storage.saved.map(Progress::bookmark).orElse(Bookmark.START);
    try {
      runs = session.start(name, Math.max(1, start.line()), storage.saved);
    } catch (IllegalArgumentException misfit) {
      throw storage.state.orElseThrow(() -> misfit).refusal(misfit);
    }
    if (storage.saved.isPresent() && runs.areStuck()) {
      session.find("atx: the saved run is stuck, and reads no more");
    }
  }

  /** Reads files as one stream, and goes with the last one as it grows. */
  void runOn(List<Path> files) throws IOException {
    try (FollowedLog parts = new FollowedLog(files, this, session::warn)) {
      if (savedFile.isEmpty() || !parts.resume(savedFile.get())) {
        start = start.atStart();
      }
      log = parts;
      untilStopped(
          () -> {
            while (!runs.areStuck()) {
              FollowedLog.Part part = parts.next();
              start = input == null ? start : input.bookmarkInNextFile();
              input = null;
              read(part.file().toString(), part.content(), Optional.of(part.file()));
            }
          });
    }
  }

  /** Reads a pipe, which has no place to go back to. */
  void runOn(String name, InputStream pipe) throws IOException {
    savedFile = Optional.empty();
    start = start.atStart();
    try (InputStream pausing = new PausingInput(pipe, this::pause)) {
      untilStopped(() -> read(name, pausing, Optional.empty()));
    }
  }

  private void read(String name, InputStream content, Optional<Path> file) throws IOException {
    try (LetterInput letters = session.open(name, content, this::beforeRead)) {
      EventInput events = letters.events().orElseThrow();
      file.ifPresent(path -> events.writtenAt(() -> Inputs.lastWritten(path)));
      events.resume(start);
      input = events;
      try {
        runs.read(name, letters);
      } catch (Stop stop) {
        letters.summarize();
        throw stop;
      }
      letters.summarize();
    }
  }

  private void untilStopped(Reading reading) throws IOException {
    CountDownLatch stopped = new CountDownLatch(1);
    Thread onSignal = new Thread(() -> stopAndAwait(stopped));
    Runtime.getRuntime().addShutdownHook(onSignal);
    try {
      try {
        reading.run();
      } catch (Stop stop) {
        // This is how a run without an end ends.
      } catch (UserException | LimitExceededException e) {
        if (!runs.isBroken()) {
          save(true);
        }
        throw e;
      }
      if (storage.state.isEmpty()) {
        runs.drain();
      }
      save(true);
      runs.warning().ifPresent(session::warn);
    } finally {
      stopped.countDown();
      if (!isAskedToStop) {
        Runtime.getRuntime().removeShutdownHook(onSignal);
      }
    }
  }

  private void stopAndAwait(CountDownLatch stopped) {
    isAskedToStop = true;
    try {
      if (!stopped.await(SECONDS_TO_STOP, TimeUnit.SECONDS)) {
        System.err.println("atx: the run does not stop, so its last saved state counts");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void beforeRead() {
    hasNews = true;
    attend();
  }

  @Override
  public void await() {
    if (!follows) {
      throw new Stop();
    }
    linger();
  }

  @Override
  public void linger() {
    if (follows) {
      long before = System.nanoTime();
      try {
        Thread.sleep(POLL.toMillis());
      } catch (InterruptedException e) {
        // The flag would close the files that the state is saved to.
        throw new Stop();
      }
      pause(Duration.ofNanos(System.nanoTime() - before));
    }
  }

  private void pause(Duration elapsed) {
    if (session.followsWallClock()) {
      runs.pause(elapsed);
      hasNews = true;
    }
    attend();
  }

  private void attend() {
    if (isAskedToStop) {
      throw new Stop();
    }
    session.flush();
    long now = System.nanoTime();
    if (hasNews && now - nextSave >= 0) {
      save(false);
      hasNews = false;
      nextSave = now + Math.max(BETWEEN_SAVES.toNanos(), PARTS_OF_TIME * (System.nanoTime() - now));
    }
  }

  /** The output goes out first, so that a kill in between repeats some of it, and loses none. */
  private void save(boolean isLast) {
    session.flush();
    if (storage.state.isEmpty()) {
      return;
    }
    try {
      Optional<AppendedOutput.Extent> extent =
          storage.output.isEmpty() ? Optional.empty() : storage.output.get().sync();
      Optional<FileMark> file = log == null ? savedFile : log.mark();
      Bookmark place = input == null ? start : input.bookmark();
      storage
          .state
          .get()
          .save(
              new Progress(
                  runs.snapshots(), runs.backlog(), file, place, extent.filter(any -> !isLast)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
