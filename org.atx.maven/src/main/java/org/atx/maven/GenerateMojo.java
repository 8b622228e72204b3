package org.atx.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.inject.Inject;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.atx.core.tooling.Wording;
import org.atx.dsl.Spec;
import org.atx.dsl.SpecException;
import org.atx.dsl.diagnostic.Diagnostic;
import org.atx.dsl.generator.JavaGenerator;
import org.atx.dsl.generator.Overwriting;
import org.atx.dsl.generator.RuntimeForm;
import org.sonatype.plexus.build.incremental.BuildContext;
import org.sonatype.plexus.build.incremental.DefaultBuildContext;

/** Writes a Java class for each transducer over text or events, and has it compiled. */
@Mojo(name = "generate", defaultPhase = LifecyclePhase.GENERATE_SOURCES, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the parameters.
public final class GenerateMojo extends SpecsMojo {
  /** The source folder for the classes. */
  @Parameter(defaultValue = "${project.build.directory}/generated-sources/atx")
  File outputDirectory;

  /** "shared" gives each package the runtime once; with "nested", each class stands alone. */
  @Parameter(defaultValue = "shared")
  String runtime;

  private final BuildContext context;

  @Inject
  public GenerateMojo(BuildContext context) {
    this.context = context;
  }

  @Override
  void execute(List<String> specs) throws IOException, MojoFailureException {
    RuntimeForm form =
        Stream.of(RuntimeForm.values())
            .filter(each -> each.name().equalsIgnoreCase(runtime))
            .findFirst()
            .orElseThrow(
                () ->
                    new MojoFailureException(
                        "<runtime> is 'shared' or 'nested', not '" + runtime + "'"));
    project.addCompileSourceRoot(outputDirectory.getPath());
    Ledger ledger = ledger(form, outputDirectory);
    List<String> changed = new ArrayList<>();
    Map<Path, String> owners = new HashMap<>();
    for (String spec : specs) {
      if (ledger.keepsIfCurrent(spec)) {
        ledger.outputs(spec).forEach(output -> owners.put(output, spec));
      } else {
        changed.add(spec);
      }
    }
    getLog()
        .info(
            changed.isEmpty()
                ? "Nothing to generate"
                : "Generating Java from " + Wording.count(changed.size(), "spec"));
    int failed = 0;
    for (String spec : changed) {
      context.removeMessages(fileOf(spec).toFile());
      try {
        generate(spec, form, ledger, owners);
      } catch (SpecException fault) {
        failed++;
        ledger.enterFailed(spec, ledger.outputs(spec));
        report(fileOf(spec), fault);
      }
    }
    removeStale(ledger.stale());
    ledger.save();
    if (failed > 0) {
      throw new MojoFailureException("atx has found errors in " + Wording.count(failed, "spec"));
    }
  }

  private void generate(String name, RuntimeForm form, Ledger ledger, Map<Path, String> owners)
      throws IOException {
    Path folder = Path.of(name).getParent();
    Spec spec = Spec.load(fileOf(name));
    Map<Path, String> sources = new LinkedHashMap<>();
    spec.generateJava(
            folder == null
                ? JavaGenerator.DEFAULT_PACKAGE
                : folder.toString().replace(File.separatorChar, '.'),
            form)
        .forEach((path, source) -> sources.put(outputDirectory.toPath().resolve(path), source));
    Map<Path, String> due = new LinkedHashMap<>();
    for (Map.Entry<Path, String> source : sources.entrySet()) {
      Optional<String> old = Overwriting.content(source.getKey());
      String rival = owners.putIfAbsent(source.getKey(), name);
      if (rival != null && !isSharedRuntime(source.getKey(), form)) {
        throw new SpecException(
            "%s has a transducer for %s too".formatted(rival, source.getKey().getFileName()));
      } else if (old.isPresent() && !Overwriting.isAllowed(old.get())) {
        throw new SpecException(Overwriting.refusal(source.getKey().toString()));
      } else if (!old.equals(Optional.of(source.getValue()))) {
        due.put(source.getKey(), source.getValue());
      }
    }
    for (Map.Entry<Path, String> source : due.entrySet()) {
      Files.createDirectories(source.getKey().getParent());
      context.refresh(Files.writeString(source.getKey(), source.getValue()).toFile());
    }
    ledger.enter(name, spec.files(), sources.keySet());
  }

  private static boolean isSharedRuntime(Path source, RuntimeForm form) {
    return form == RuntimeForm.SHARED && source.endsWith(RuntimeForm.SHARED_CLASS + ".java");
  }

  private void removeStale(List<Path> files) throws IOException {
    for (Path file : files) {
      if (Overwriting.content(file).filter(Overwriting::isAllowed).isPresent()) {
        Files.delete(file);
        context.refresh(file.toFile());
      }
    }
  }

  private void report(Path file, SpecException fault) {
    String message = String.valueOf(fault.getMessage());
    logError(fault.diagnostics().isEmpty() ? file + ":1:1: error: " + message : message);
    // In an IDE these become markers. On the command line they would repeat the log.
    if (!(context instanceof DefaultBuildContext)) {
      for (Diagnostic each : fault.diagnostics()) {
        context.addMessage(
            file.toFile(),
            each.range().line(),
            each.range().column(),
            each.message(),
            BuildContext.SEVERITY_ERROR,
            null);
      }
    }
  }
}
