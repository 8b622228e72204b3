package org.atx.dsl.ui.build;

import java.util.Optional;
import org.atx.dsl.ui.Specs;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.dialogs.PropertyPage;
import org.osgi.service.prefs.BackingStoreException;

/** The page "atx" in a project's properties. */
@SuppressWarnings("NullAway.Init") // Eclipse calls createContents first.
public final class SettingsPage extends PropertyPage {
  private Button enabled;
  private Text folder;
  private Text packageName;

  private IProject project() {
    return Adapters.adapt(getElement(), IProject.class);
  }

  @Override
  protected Control createContents(Composite parent) {
    Composite page = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(2).applyTo(page);
    enabled = new Button(page, SWT.CHECK);
    enabled.setText("&Check all specs and generate Java on save");
    GridDataFactory.fillDefaults().span(2, 1).applyTo(enabled);
    try {
      enabled.setSelection(Specs.hasNature(project()));
    } catch (CoreException e) {
      setErrorMessage(e.getMessage());
    }
    Settings settings = Settings.of(project());
    folder = field(page, "Source &folder (empty for no Java):", settings.folder());
    packageName = field(page, "&Package:", settings.packageName());
    return page;
  }

  private Text field(Composite page, String label, String value) {
    new Label(page, SWT.NONE).setText(label);
    Text field = new Text(page, SWT.BORDER);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(field);
    field.setText(value);
    field.addModifyListener(
        event -> {
          Optional<String> fault = entered().fault();
          setErrorMessage(fault.orElse(null));
          setValid(fault.isEmpty());
        });
    return field;
  }

  private Settings entered() {
    return new Settings(folder.getText().strip(), packageName.getText().strip());
  }

  @Override
  protected void performDefaults() {
    folder.setText(Settings.DEFAULT.folder());
    packageName.setText(Settings.DEFAULT.packageName());
    super.performDefaults();
  }

  @Override
  public boolean performOk() {
    try {
      if (!entered().equals(Settings.of(project()))) {
        entered().save(project());
      }
      AtxNature.set(project(), enabled.getSelection());
      return true;
    } catch (BackingStoreException | CoreException e) {
      setErrorMessage("cannot save the settings: " + e.getMessage());
      return false;
    }
  }
}
