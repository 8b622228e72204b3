package org.atx.dsl.ui.build;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.atx.dsl.ide.Unavailable;
import org.atx.dsl.ui.Editors;
import org.atx.dsl.ui.Specs;
import org.atx.dsl.ui.Work;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.ui.INewWizard;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.dialogs.WizardNewFileCreationPage;

/** Creates a spec with a small transducer and its test, and turns on the project's builder. */
@SuppressWarnings("NullAway.Init") // Eclipse calls init first.
public final class NewSpecWizard extends Wizard implements INewWizard {
  private static final String TEMPLATE =
      """
      /** Copies its input, with each tab as a space. */
      transducer %1$s : text -> text {
        accepting state copying {
          on "\\t" emit " "
          else emit it
        }
      }

      test %1$s on "a\\tb" gives "a b"
      """;

  private WizardNewFileCreationPage page;

  @Override
  public void init(IWorkbench workbench, IStructuredSelection selection) {
    setWindowTitle("New atx Spec");
    page =
        new WizardNewFileCreationPage("file", selection) {
          @Override
          protected InputStream getInitialContents() {
            return new ByteArrayInputStream(
                TEMPLATE.formatted(transducerName(getFileName())).getBytes(StandardCharsets.UTF_8));
          }
        };
    page.setTitle("atx Spec");
    page.setDescription("Creates a spec. Its project will check specs and generate Java on save.");
    page.setFileExtension("atx");
    addPage(page);
  }

  private static String transducerName(String fileName) {
    String name =
        Pattern.compile("([A-Za-z])([A-Za-z0-9]*)")
            .matcher(fileName.replaceFirst("\\.atx$", ""))
            .results()
            .map(word -> word.group(1).toUpperCase(Locale.ROOT) + word.group(2))
            .collect(Collectors.joining());
    return name.isEmpty() ? "Example" : name;
  }

  @Override
  public boolean performFinish() {
    IFile file = page.createNewFile();
    if (file == null) {
      return false;
    }
    Work.orRefuse(
        () -> {
          Editors.open(Specs.uri(file));
          try {
            AtxNature.set(file.getProject(), true);
          } catch (CoreException e) {
            throw new Unavailable("cannot add the builder: " + e.getMessage());
          }
        });
    return true;
  }
}
