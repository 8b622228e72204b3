package org.atx.dsl.ui.editor;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.atx.dsl.diagnostic.SourceText;
import org.atx.dsl.ide.reading.Folding;
import org.atx.dsl.ui.OpenSpec;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.projection.ProjectionAnnotation;
import org.eclipse.jface.text.source.projection.ProjectionAnnotationModel;
import org.eclipse.jface.text.source.projection.ProjectionViewer;

/** Offers the folds. One that is still there keeps its state. */
public final class Folds extends SpecReconciler {
  @Override
  void show(ITextViewer target, OpenSpec.Reading reading) {
    if (!(target instanceof ProjectionViewer viewer)
        || viewer.getProjectionAnnotationModel() == null) {
      return;
    }
    SourceText source = reading.source();
    int length = source.text().length();
    Set<Position> wanted = new LinkedHashSet<>();
    for (Folding.Fold fold : reading.folds()) {
      int start = source.lineStart(fold.firstLine());
      int end =
          fold.lastLine() < source.line(length) ? source.lineStart(fold.lastLine() + 1) : length;
      wanted.add(new Position(start, end - start));
    }
    ProjectionAnnotationModel model = viewer.getProjectionAnnotationModel();
    List<Annotation> gone = new ArrayList<>();
    model
        .getAnnotationIterator()
        .forEachRemaining(
            old -> {
              if (!wanted.remove(model.getPosition(old))) {
                gone.add(old);
              }
            });
    Map<Annotation, Position> added = new LinkedHashMap<>();
    wanted.forEach(position -> added.put(new ProjectionAnnotation(), position));
    model.modifyAnnotations(gone.toArray(Annotation[]::new), added, null);
  }
}
