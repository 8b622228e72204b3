package org.atx.dsl.ui;

import java.util.List;
import java.util.Map;
import org.atx.core.tooling.Wording;
import org.atx.dsl.diagnostic.Diagnostic;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.runtime.CoreException;

/** Shows diagnostics in the Problems view. */
public final class Markers {
  public static final String PROBLEM = Specs.PLUGIN + ".problem";

  /** The attribute with the id of a diagnostic's code. */
  public static final String CODE = "code";

  /** Eclipse refuses an attribute of more than 65,535 bytes. */
  private static final int LONGEST_TEXT = 15_000;

  private Markers() {}

  /** Replaces a file's markers in one step. */
  public static void show(IFile file, List<Diagnostic> diagnostics) throws CoreException {
    file.getWorkspace()
        .run(
            monitor -> {
              if (file.exists()) {
                file.deleteMarkers(PROBLEM, false, IResource.DEPTH_ZERO);
                for (Diagnostic each : diagnostics) {
                  file.createMarker(PROBLEM, attributes(each));
                }
              }
            },
            null,
            IWorkspace.AVOID_UPDATE,
            null);
  }

  private static Map<String, Object> attributes(Diagnostic diagnostic) {
    int severity =
        switch (diagnostic.severity()) {
          case ERROR -> IMarker.SEVERITY_ERROR;
          case WARNING -> IMarker.SEVERITY_WARNING;
          case INFO -> IMarker.SEVERITY_INFO;
        };

    return Map.of(
        IMarker.SEVERITY,
        severity,
        IMarker.MESSAGE,
        fitted(diagnostic.message()),
        IMarker.LINE_NUMBER,
        diagnostic.range().line(),
        IMarker.CHAR_START,
        diagnostic.range().start(),
        IMarker.CHAR_END,
        diagnostic.range().end(),
        CODE,
        diagnostic.code().id());
  }

  /** As much of a message as a marker can hold. */
  public static String fitted(String message) {
    return Wording.shortened(message, LONGEST_TEXT);
  }

  /** Whether a marker stands for a diagnostic. */
  public static boolean shows(IMarker marker, Diagnostic diagnostic) {
    return marker.getAttribute(CODE, "").equals(diagnostic.code().id())
        && marker.getAttribute(IMarker.CHAR_START, -1) == diagnostic.range().start();
  }
}
