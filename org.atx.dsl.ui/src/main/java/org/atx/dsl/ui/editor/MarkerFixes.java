package org.atx.dsl.ui.editor;

import java.util.List;
import org.atx.dsl.ide.editing.QuickFixes;
import org.atx.dsl.ui.Markers;
import org.atx.dsl.ui.Specs;
import org.atx.dsl.ui.Work;
import org.eclipse.core.resources.IMarker;
import org.eclipse.ui.IMarkerResolution;
import org.eclipse.ui.IMarkerResolutionGenerator2;

/** The quick fixes of a marker. The editor shows them too. */
public final class MarkerFixes implements IMarkerResolutionGenerator2 {
  /** Finding out takes checks, and Eclipse asks this while it paints. */
  @Override
  public boolean hasResolutions(IMarker marker) {
    return true;
  }

  @Override
  public IMarkerResolution[] getResolutions(IMarker marker) {
    int start = marker.getAttribute(IMarker.CHAR_START, 0);
    return Work.await(
            Specs.uri(marker.getResource()),
            document ->
                Fix.all(
                    document,
                    document.diagnosticsIn(start, start).stream()
                        .filter(diagnostic -> Markers.shows(marker, diagnostic))
                        .flatMap(diagnostic -> QuickFixes.of(document, diagnostic).stream())
                        .distinct()
                        .toList()))
        .orElse(List.of())
        .toArray(IMarkerResolution[]::new);
  }
}
