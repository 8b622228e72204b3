package org.atx.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.DirectoryScanner;

/** What the goals share: where the specs are, and which of them need work. */
@SuppressWarnings("NullAway.Init") // Maven sets the parameters.
abstract class SpecsMojo extends AbstractMojo {
  /** The folder of the specs. The folders below it name the Java packages. */
  @Parameter(defaultValue = "${project.basedir}/src/main/atx")
  File sourceDirectory;

  /** Ant patterns for the specs that count; all by default. */
  @Parameter String[] includes = {"**/*.atx"};

  /** Ant patterns for specs that are only imported. */
  @Parameter String[] excludes = {};

  /** Skips the plugin. */
  @Parameter(property = "atx.skip")
  boolean skip;

  @Parameter(defaultValue = "${project}", readonly = true)
  MavenProject project;

  @Parameter(defaultValue = "${mojoExecution}", readonly = true)
  MojoExecution execution;

  /**
   * Works on the specs, each named by its path below the source folder.
   *
   * @throws MojoFailureException if one has a fault
   */
  abstract void execute(List<String> specs) throws IOException, MojoFailureException;

  @Override
  public final void execute() throws MojoExecutionException, MojoFailureException {
    if (skip) {
      getLog().info("Skipping atx");
      return;
    }
    try {
      execute(sourceDirectory.isDirectory() ? specs() : List.of());
    } catch (IOException e) {
      throw new MojoExecutionException("atx cannot read or write a file: " + e, e);
    }
  }

  private List<String> specs() {
    DirectoryScanner scanner = new DirectoryScanner();
    scanner.setBasedir(sourceDirectory);
    scanner.setIncludes(includes);
    scanner.setExcludes(excludes);
    scanner.addDefaultExcludes();
    scanner.scan();
    return Stream.of(scanner.getIncludedFiles()).sorted().toList();
  }

  final Path fileOf(String spec) {
    return sourceDirectory.toPath().resolve(spec);
  }

  /** The ledger of this execution. A new build of the plugin makes it start afresh. */
  final Ledger ledger(Object... settings) {
    File jar = execution.getMojoDescriptor().getPluginDescriptor().getPluginArtifact().getFile();
    return new Ledger(
        Path.of(
            project.getBuild().getDirectory(),
            "maven-status",
            "atx",
            execution.getGoal() + "-" + execution.getExecutionId() + ".properties"),
        List.of(jar, jar.lastModified(), sourceDirectory, List.of(settings)).toString());
  }

  /** Maven prefixes only the first line of a message. */
  final void logError(String message) {
    message.lines().forEach(getLog()::error);
  }
}
