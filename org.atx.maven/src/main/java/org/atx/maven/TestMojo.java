package org.atx.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.atx.core.tooling.Wording;
import org.atx.dsl.ClaimResult;
import org.atx.dsl.Spec;
import org.atx.dsl.SpecException;
import org.atx.dsl.build.JUnitXml;

/** Runs the test and assert lines of the specs. A line that stays undecided fails the build too. */
@Mojo(name = "test", defaultPhase = LifecyclePhase.TEST, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the parameters.
public final class TestMojo extends SpecsMojo {
  /** The folder for the reports in JUnit's XML, one for each spec. */
  @Parameter(defaultValue = "${project.build.directory}/atx-reports")
  File reportsDirectory;

  /** Multiplies the budget of each assertion. */
  @Parameter(property = "atx.effort", defaultValue = "1")
  double effort;

  /** Skips this goal, along with the other tests of the build. */
  @Parameter(property = "skipTests", defaultValue = "${maven.test.skip}")
  boolean skipTests;

  @Override
  void execute(List<String> specs) throws IOException, MojoFailureException {
    if (skipTests) {
      getLog().info("Tests are skipped");
      return;
    } else if (!(effort > 0)) {
      throw new MojoFailureException("<effort> is a number above 0");
    }
    Ledger ledger = ledger(effort, reportsDirectory);
    int failed = 0;
    for (String spec : specs) {
      if (ledger.keepsIfCurrent(spec)) {
        getLog().info(spec + ": unchanged since it passed");
      } else if (!passes(spec, ledger)) {
        failed++;
      }
    }
    for (Path report : ledger.stale()) {
      Files.deleteIfExists(report);
    }
    ledger.save();
    if (failed > 0) {
      throw new MojoFailureException(
          "tests of " + Wording.count(failed, "spec") + " have not passed");
    }
  }

  private boolean passes(String name, Ledger ledger) throws IOException {
    Spec spec = Spec.load(fileOf(name));
    JUnitXml xml = new JUnitXml();
    List<String> faults;
    try {
      List<ClaimResult> results = spec.test(effort);
      xml.add(name, results);
      faults =
          results.stream().flatMap(each -> each.problem().stream()).map(Object::toString).toList();
      getLog()
          .info(
              "%s: %d of %d passed"
                  .formatted(name, results.size() - faults.size(), results.size()));
    } catch (SpecException fault) {
      faults = List.of(String.valueOf(fault.getMessage()));
      xml.addBroken(name, faults.get(0));
    }
    faults.forEach(this::logError);
    Path report =
        reportsDirectory.toPath().resolve("TEST-" + name.replace(File.separatorChar, '.') + ".xml");
    Files.createDirectories(reportsDirectory.toPath());
    Files.writeString(report, xml.text());
    if (faults.isEmpty()) {
      ledger.enter(name, spec.files(), List.of(report));
    } else {
      ledger.enterFailed(name, List.of(report));
    }
    return faults.isEmpty();
  }
}
