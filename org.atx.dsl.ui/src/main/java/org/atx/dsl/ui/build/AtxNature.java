package org.atx.dsl.ui.build;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.atx.dsl.ui.Specs;
import org.eclipse.core.resources.ICommand;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IProjectDescription;
import org.eclipse.core.resources.IProjectNature;
import org.eclipse.core.runtime.CoreException;
import org.jspecify.annotations.Nullable;

/** Marks a project whose specs are checked and turned into Java on each save. */
public final class AtxNature implements IProjectNature {
  private static final String BUILDER = Specs.PLUGIN + ".builder";

  private @Nullable IProject project;

  static void set(IProject project, boolean on) throws CoreException {
    if (Specs.hasNature(project) != on) {
      IProjectDescription description = project.getDescription();
      Stream<String> others =
          Stream.of(description.getNatureIds()).filter(id -> !id.equals(Specs.NATURE));
      description.setNatureIds(
          (on ? Stream.concat(others, Stream.of(Specs.NATURE)) : others).toArray(String[]::new));
      project.setDescription(description, null);
    }
  }

  @Override
  public void configure() throws CoreException {
    setBuilder(true);
  }

  @Override
  public void deconfigure() throws CoreException {
    setBuilder(false);
    AtxBuilder.removeMarkers(getProject());
  }

  /** The builder comes first, so that Java's builder sees what it generates. */
  private void setBuilder(boolean on) throws CoreException {
    IProjectDescription description = getProject().getDescription();
    List<ICommand> builders = new ArrayList<>(List.of(description.getBuildSpec()));
    builders.removeIf(builder -> builder.getBuilderName().equals(BUILDER));
    if (on) {
      ICommand builder = description.newCommand();
      builder.setBuilderName(BUILDER);
      builders.add(0, builder);
    }
    description.setBuildSpec(builders.toArray(ICommand[]::new));
    getProject().setDescription(description, null);
  }

  @Override
  public IProject getProject() {
    return Objects.requireNonNull(project);
  }

  @Override
  public void setProject(IProject project) {
    this.project = project;
  }
}
