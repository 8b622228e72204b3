package org.atx.dsl.tests;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.atx.dsl.tests.generator.Compiled.call;

import com.google.inject.Binder;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.name.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.atx.dsl.AtxRuntimeModule;
import org.atx.dsl.AtxStandaloneSetup;
import org.atx.dsl.Spec;
import org.atx.dsl.generator.JavaGenerator;
import org.atx.dsl.tests.generator.Compiled;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.generator.GeneratorContext;
import org.eclipse.xtext.generator.GeneratorDelegate;
import org.eclipse.xtext.generator.JavaIoFileSystemAccess;
import org.eclipse.xtext.resource.IResourceDescription;
import org.eclipse.xtext.resource.XtextResourceSet;
import org.eclipse.xtext.service.OperationCanceledError;
import org.eclipse.xtext.util.CancelIndicator;
import org.eclipse.xtext.validation.CheckMode;
import org.eclipse.xtext.validation.IResourceValidator;
import org.eclipse.xtext.validation.Issue;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The steps of Xtext's standalone builder: load, index, link, validate and generate. */
class XtextBuildTest {
  private static final Injector LANGUAGE =
      new AtxStandaloneSetup().createInjectorAndDoEMFRegistration();
  private static final String MAIN =
      """
      import "my lib/words.atx"
      transducer Dashes = Replace(dash)
      test Dashes on "a--b" gives "a\u2013b"
      """;

  @TempDir private Path folder;

  @BeforeEach
  void writeLibrary() throws IOException {
    Files.writeString(
        Files.createDirectory(folder.resolve("my lib")).resolve("words.atx"),
        """
        word dash = "\u2013"
        transducer Replace($by) : text -> text { state q { take "--" emit $by else emit it } }
        """,
        UTF_16);
  }

  private Resource load(String text) throws IOException {
    Path file = Files.writeString(folder.resolve("main.atx"), text);
    Resource resource =
        new XtextResourceSet().getResource(URI.createFileURI(file.toString()), true);
    assertThat(
            LANGUAGE
                .getInstance(IResourceDescription.Manager.class)
                .getResourceDescription(resource)
                .getExportedObjects())
        .anyMatch(exported -> exported.getName().toString().equals("Dashes"));
    EcoreUtil2.resolveLazyCrossReferences(resource, CancelIndicator.NullImpl);
    return resource;
  }

  private static List<Issue> validate(Resource resource) {
    return LANGUAGE.getInstance(IResourceValidator.class).validate(resource, CheckMode.ALL, null);
  }

  private void generate(Injector language, Resource resource, CancelIndicator indicator) {
    JavaIoFileSystemAccess files = language.getInstance(JavaIoFileSystemAccess.class);
    files.setOutputPath(folder.resolve("out").toString());
    GeneratorContext context = new GeneratorContext();
    context.setCancelIndicator(indicator);
    language.getInstance(GeneratorDelegate.class).generate(resource, files, context);
  }

  @Test
  void generatesWhatTheCommandDoes() throws IOException {
    Resource resource = load(MAIN);
    assertThat(validate(resource)).isEmpty();
    generate(LANGUAGE, resource, null);
    String path = "generated/Dashes.java";
    assertThat(folder.resolve("out").resolve(path))
        .hasContent(Spec.load(folder.resolve("main.atx")).generateJava("generated").get(path));
  }

  @Test
  void moduleChoosesThePackage() throws IOException {
    Injector language =
        Guice.createInjector(
            new AtxRuntimeModule(),
            (Binder binder) ->
                binder
                    .bindConstant()
                    .annotatedWith(Names.named(JavaGenerator.PACKAGE_KEY))
                    .to("p"));
    generate(language, load(MAIN), CancelIndicator.NullImpl);
    String source = Files.readString(folder.resolve("out/p/Dashes.java"));
    Compiled classes = new Compiled(Map.of("p/Dashes.java", source), folder, false);
    assertThat(call(classes.type("Dashes"), "transform", "1--2")).isEqualTo("1\u20132");
  }

  @Test
  void errorHasItsPlaceAndNothingIsGenerated() throws IOException {
    Resource resource = load(MAIN.replace("(dash)", "(dish)"));
    assertThat(validate(resource))
        .extracting(
            issue -> issue.getCode() + " " + issue.getLineNumber() + ":" + issue.getColumn())
        .containsExactly("unknown-name 2:29");
    assertThatThrownBy(() -> generate(LANGUAGE, resource, null))
        .hasMessageContainingAll("main.atx:2:29", "dish");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void faultsInImportsAndFailedTestsAreIssues() throws IOException {
    assertThat(validate(load(MAIN.replace("a--b", "ab"))))
        .extracting(Issue::getCode)
        .containsExactly("test-failed");
    Files.writeString(folder.resolve("my lib/words.atx"), "word dash =");
    assertThat(validate(load(MAIN))).extracting(Issue::getCode).containsExactly("bad-import");
  }

  @Test
  void cancellingStopsTheGenerator() throws IOException {
    Resource resource = load(MAIN);
    assertThatThrownBy(() -> generate(LANGUAGE, resource, () -> true))
        .isInstanceOf(OperationCanceledError.class);
  }
}
