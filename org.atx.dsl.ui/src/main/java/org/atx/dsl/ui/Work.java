package org.atx.dsl.ui;

import java.lang.reflect.InvocationTargetException;
import java.net.URI;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.atx.dsl.ide.Document;
import org.atx.dsl.ide.Unavailable;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.PlatformUI;

/** Keeps slow services off the UI thread. */
public final class Work {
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

  /** Does what the user has asked for, or tells why not. */
  public static void orRefuse(Runnable command) {
    try {
      command.run();
    } catch (Unavailable refusal) {
      refuse(refusal);
    }
  }

  private static void refuse(Unavailable refusal) {
    MessageDialog.openError(Display.getCurrent().getActiveShell(), "atx", refusal.getMessage());
  }

  /** Runs on the UI thread later, unless the workbench has closed. */
  public static void onUi(Runnable update) {
    if (PlatformUI.isWorkbenchRunning() && !PlatformUI.getWorkbench().isClosing()) {
      PlatformUI.getWorkbench().getDisplay().asyncExec(update);
    }
  }
}
