package org.atx.dsl.ui.views;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.compare.CompareConfiguration;
import org.eclipse.compare.CompareEditorInput;
import org.eclipse.compare.CompareUI;
import org.eclipse.compare.IEncodedStreamContentAccessor;
import org.eclipse.compare.ITypedElement;
import org.eclipse.compare.structuremergeviewer.DiffNode;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.Status;
import org.eclipse.swt.graphics.Image;
import org.jspecify.annotations.Nullable;

/** The input of a run beside its output. */
final class OutputDiff extends CompareEditorInput {
  /** The editor holds both texts several times over. */
  private static final long MOST_BYTES = 20 << 20;

  private record Side(Path file) implements ITypedElement, IEncodedStreamContentAccessor {
    @Override
    public String getName() {
      return String.valueOf(file.getFileName());
    }

    @Override
    public @Nullable Image getImage() {
      return null;
    }

    @Override
    public String getType() {
      return TEXT_TYPE;
    }

    @Override
    public String getCharset() {
      return "UTF-8";
    }

    @Override
    public InputStream getContents() throws CoreException {
      try {
        return Files.newInputStream(file);
      } catch (IOException e) {
        throw new CoreException(Status.error("cannot read " + file, e));
      }
    }
  }

  private final DiffNode sides;

  private OutputDiff(Path input, Path output, String transducer) {
    super(new CompareConfiguration());
    sides = new DiffNode(new Side(input), new Side(output));
    setTitle(input.getFileName() + " ↔ " + transducer);
    CompareConfiguration labels = getCompareConfiguration();
    labels.setLeftLabel("Input");
    labels.setRightLabel("Output");
    labels.setLeftEditable(false);
    labels.setRightEditable(false);
  }

  /** Opens the diff, unless it is too large. */
  static void open(Path input, Path output, String transducer) {
    if (Math.max(input.toFile().length(), output.toFile().length()) <= MOST_BYTES) {
      CompareUI.openCompareEditor(new OutputDiff(input, output, transducer));
    }
  }

  @Override
  protected Object prepareInput(IProgressMonitor monitor) {
    return sides;
  }
}
