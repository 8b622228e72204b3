package org.atx.dsl.ui.editor;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.atx.dsl.ide.Unavailable;
import org.atx.dsl.ide.reading.Hovers;
import org.atx.dsl.ui.Specs;
import org.eclipse.jface.text.DefaultInformationControl;
import org.eclipse.jface.text.IInformationControlCreator;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextHover;
import org.eclipse.jface.text.ITextHoverExtension;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Region;
import org.jspecify.annotations.Nullable;

/** Explains the name under the pointer, in plain text. */
public final class Hover implements ITextHover, ITextHoverExtension {
  @Override
  @SuppressWarnings("deprecation") // The interface still asks for it.
  public @Nullable String getHoverInfo(ITextViewer viewer, IRegion region) {
    return Unavailable.orEmpty(() -> Specs.WORKSPACE.read(Specs.uri(viewer.getDocument())))
        .flatMap(document -> Hovers.at(document, region.getOffset()))
        .map(
            found ->
                Stream.of(found.heading(), found.documentation(), String.join("\n", found.facts()))
                    .filter(part -> !part.isEmpty())
                    .collect(Collectors.joining("\n\n")))
        .orElse(null);
  }

  @Override
  public IRegion getHoverRegion(ITextViewer viewer, int offset) {
    return new Region(offset, 0);
  }

  @Override
  public IInformationControlCreator getHoverControlCreator() {
    return parent ->
        new DefaultInformationControl(
            parent, (DefaultInformationControl.IInformationPresenter) null);
  }
}
