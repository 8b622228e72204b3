package org.atx.dsl.ui;

import java.lang.reflect.InvocationTargetException;
import java.net.URI;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.atx.dsl.ide.Document;
import org.atx.dsl.ide.Threads;
import org.atx.dsl.ide.Unavailable;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.PlatformUI;

/** Keeps slow services off the UI thread. */
public final class Work {
  private static final long POLL_MILLIS = 50;

  private Work() {}

  /**
   * Computes while the workbench stays alive and offers to cancel. A refusal is shown to the user.
   *
   * @param service is given the cancel signal
   * @return nothing if it was cancelled or refused
   */
  public static <T> Optional<T> await(Function<BooleanSupplier, T> service) {
    if (Display.getCurrent() == null) {
      return Unavailable.orEmpty(() -> service.apply(() -> false));
    }
    AtomicReference<T> result = new AtomicReference<>();
    try {
      PlatformUI.getWorkbench()
          .getProgressService()
          .busyCursorWhile(monitor -> result.set(service.apply(monitor::isCanceled)));
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof Unavailable refusal) {
        refuse(refusal);
      } else if (!(e.getCause() instanceof CancellationException)) {
        throw new IllegalStateException(e);
      }
    } catch (InterruptedException cancelled) {
      return Optional.empty();
    }
    return Optional.ofNullable(result.get());
  }

  /** As {@link #await(Function)}, on a file as it is now. */
  public static <T> Optional<T> await(URI uri, Function<Document, T> service) {
    return await(cancelled -> service.apply(Specs.WORKSPACE.read(uri).cancelledBy(cancelled)));
  }

  /**
   * Computes on another thread, and waits only until a signal is true. This is for work that has no
   * cancel signal of its own, and no effects.
   *
   * @throws CancellationException once the signal is true
   */
  public static <T> T unless(BooleanSupplier signal, Supplier<T> computation) {
    CompletableFuture<T> result =
        CompletableFuture.supplyAsync(
            computation, job -> Threads.named("building").newThread(job).start());
    while (!signal.getAsBoolean()) {
      try {
        return result.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException notYet) {
        // The signal gets another look.
      } catch (ExecutionException e) {
        throw e.getCause() instanceof RuntimeException thrown
            ? thrown
            : new IllegalStateException(e);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        break;
      }
    }
    throw new CancellationException();
  }

  /** Does what the user has asked for, or tells why not. */
  public static void orRefuse(Runnable command) {
    try {
      command.run();
    } catch (Unavailable refusal) {
      refuse(refusal);
    }
  }

  /** Tells the user why something cannot be done. */
  public static void refuse(Unavailable refusal) {
    MessageDialog.openError(Display.getCurrent().getActiveShell(), "atx", refusal.getMessage());
  }

  /** Runs on the UI thread later, unless the workbench has closed. */
  public static void onUi(Runnable update) {
    if (PlatformUI.isWorkbenchRunning() && !PlatformUI.getWorkbench().isClosing()) {
      PlatformUI.getWorkbench().getDisplay().asyncExec(update);
    }
  }
}
