package org.atx.dsl.ui.editor;

import org.atx.dsl.ide.Document;
import org.atx.dsl.ide.DocumentCache;
import org.atx.dsl.ide.FileRange;
import org.atx.dsl.ide.reading.Navigation;
import org.atx.dsl.ide.reading.Occurrence;
import org.atx.dsl.ide.reading.Occurrences;
import org.atx.dsl.ui.Editors;
import org.atx.dsl.ui.Specs;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.hyperlink.AbstractHyperlinkDetector;
import org.eclipse.jface.text.hyperlink.IHyperlink;
import org.jspecify.annotations.Nullable;

/** Leads from a name to its declaration, and from an import to its file. */
public final class Links extends AbstractHyperlinkDetector {
  private final DocumentCache documents = new DocumentCache(Specs.WORKSPACE);

  @Override
  public IHyperlink @Nullable [] detectHyperlinks(
      ITextViewer viewer, IRegion region, boolean several) {
    // Eclipse asks in the editors of all languages.
    if (viewer.getDocument() == null
        || Specs.WORKSPACE.buffer(Specs.uri(viewer.getDocument())).isEmpty()) {
      return null;
    }
    Document document = documents.get(Specs.uri(viewer.getDocument()));
    IRegion name =
        Occurrences.at(document, region.getOffset())
            .map(Occurrence::range)
            .<IRegion>map(range -> new Region(range.start(), range.end() - range.start()))
            .orElse(region);
    return Navigation.definition(document, region.getOffset())
        .map(place -> new IHyperlink[] {new Link(name, place)})
        .orElse(null);
  }

  private record Link(IRegion name, FileRange target) implements IHyperlink {
    @Override
    public IRegion getHyperlinkRegion() {
      return name;
    }

    @Override
    public String getTypeLabel() {
      return "atx";
    }

    @Override
    public String getHyperlinkText() {
      return "Open Declaration";
    }

    @Override
    public void open() {
      Editors.reveal(target);
    }
  }
}
