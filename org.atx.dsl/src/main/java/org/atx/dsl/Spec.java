package org.atx.dsl;

import com.google.inject.Injector;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.atx.core.Internal;
import org.atx.core.tooling.EventSource;
import org.atx.core.tooling.Wording;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Word;
import org.atx.dsl.atx.Declaration;
import org.atx.dsl.atx.EventDeclaration;
import org.atx.dsl.atx.FromClause;
import org.atx.dsl.atx.TransducerDeclaration;
import org.atx.dsl.diagnostic.Diagnostic;
import org.atx.dsl.diagnostic.SourceText;
import org.atx.dsl.format.Layout;
import org.atx.dsl.generator.JavaGenerator;
import org.atx.dsl.generator.RuntimeForm;
import org.atx.dsl.lowering.EventSources;
import org.atx.dsl.print.SpecPrinter;
import org.atx.dsl.scoping.Imports;
import org.atx.dsl.scoping.Library;
import org.atx.dsl.scoping.Symbols;
import org.atx.dsl.scoping.TableFiles;
import org.atx.dsl.syntax.AtxResource;
import org.atx.dsl.syntax.Refusal;
import org.atx.dsl.testing.Coverage;
import org.atx.dsl.validation.Analysis;
import org.eclipse.emf.common.util.URI;
import org.eclipse.xtext.resource.XtextResourceSet;
import org.eclipse.xtext.util.LazyStringInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A spec file, with the files that it imports. A spec is for one thread; the transducers that it
 * gives are immutable, and safe to share.
 *
 * <pre>{@code
 * Transducer<Word> html = Spec.load(Path.of("examples/html.atx")).wordTransducer("EscapeHtml");
 * Word escaped = Runner.of(html).run("a<b").output();
 * }</pre>
 */
public final class Spec {
  private static final Injector LANGUAGE =
      new AtxStandaloneSetup().createInjectorAndDoEMFRegistration();

  private final Path path;
  private final EncodedResource file;
  private @Nullable Analysis analysis;

  private Spec(Path path, InputStream content) throws IOException {
    this.path = path;
    file = LANGUAGE.getInstance(EncodedResource.class);
    file.setURI(URI.createFileURI(path.toAbsolutePath().normalize().toString()));
    file.setName(path.toString());
    LANGUAGE.getInstance(XtextResourceSet.class).getResources().add(file);
    file.load(content, Map.of());
  }

  /** Reads a file in UTF-8 or UTF-16. Faults in its content become {@link #diagnostics}. */
  public static Spec load(Path path) throws IOException {
    try (InputStream content = Files.newInputStream(path)) {
      return new Spec(path, content);
    }
  }

  /** Reads a text as if it were the content of a file, which need not exist. */
  public static Spec parse(String text, Path path) {
    try {
      return new Spec(path, new LazyStringInputStream(text));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * A spec of the library, by a name such as {@code atx:html}.
   *
   * @throws SpecException if there is none of that name
   */
  public static Spec library(String name) {
    if (!Library.NAMES.contains(name)) {
      throw new SpecException(Library.refusal(name));
    }
    Spec spec = parse(Library.text(name), Path.of(Library.uri(name).lastSegment()));
    spec.file.setName(name);
    return spec;
  }

  /** All findings in the order of their places, failed tests among them. */
  public List<Diagnostic> diagnostics() {
    return analysis().diagnostics();
  }

  /** The names of the file's own transducers, without its templates. */
  public List<String> transducerNames() {
    return Analysis.runnable(file.specification().getDeclarations()).stream()
        .map(TransducerDeclaration::getName)
        .toList();
  }

  /**
   * The file's only transducer.
   *
   * @throws SpecException if there is not exactly one, or if the spec has errors
   */
  public Transducer<?> transducer() {
    requireNoErrors();
    List<String> names = transducerNames();
    if (names.isEmpty()) {
      throw new SpecException(file.name() + " has no transducer to run");
    }
    if (names.size() > 1) {
      throw new SpecException(
          "%1$s has several transducers; choose %2$s, as in %1$s#%3$s"
              .formatted(file.name(), Wording.oneOf(names), names.get(0)));
    }
    return transducer(names.get(0));
  }

  /**
   * A transducer of the file or of its imports. Failed tests do not keep it from running.
   *
   * @throws SpecException if there is none of that name, or if the spec has errors
   */
  public Transducer<?> transducer(String name) {
    requireNoErrors();
    Symbols symbols = Symbols.of(file);
    Declaration declaration =
        symbols.transducers().stream()
            .filter(each -> each.getName().equals(name))
            .findFirst()
            .orElseThrow(() -> unknown(name));
    if (!declaration.getParameters().isEmpty()) {
      throw new SpecException(
          "%s is a template; declare an instance of it, as in: transducer My%1$s = %1$s(...)"
              .formatted(name));
    }
    if (declaration.eResource() != file && symbols.namesakes(declaration).size() > 1) {
      throw new SpecException(
          "several files that %s imports declare %s".formatted(file.name(), name));
    }
    try {
      return analysis().transducer((TransducerDeclaration) declaration);
    } catch (Refusal refusal) {
      throw new SpecException(refusal.diagnostics());
    }
  }

  /**
   * A transducer whose outputs are text or events.
   *
   * @throws SpecException if it has other outputs, or as {@link #transducer(String)} does
   */
  public Transducer<Word> wordTransducer(String name) {
    Transducer<?> transducer = transducer(name);
    if (!(transducer.outputs().empty() instanceof Word)) {
      throw new SpecException(
          "%s emits %s, not text or events".formatted(name, transducer.outputs().name()));
    }
    @SuppressWarnings("unchecked") // A domain's words all have the type of its empty word.
    Transducer<Word> typed = (Transducer<Word>) transducer;
    return typed;
  }

  /**
   * The transducer that an expression such as {@code reduce(union(A, B))} gives with the names of
   * this file. It is called {@code Result}.
   *
   * @throws SpecException if the expression or the spec has errors
   */
  public Transducer<?> derive(String expression) {
    requireNoErrors();
    ExpressionSpec extension = new ExpressionSpec(source().text(), expression);
    Spec extended = parse(extension.text(), path);
    extended.file.setName(file.name());
    if (extended.file.syntaxErrors().isEmpty()
        && extended.file.specification().eContents().size()
            != file.specification().eContents().size() + 1) {
      throw new SpecException("the expression goes on after its transducer");
    }
    try {
      return extended.transducer(extension.name()).named("Result");
    } catch (SpecException e) {
      throw e.diagnostics().isEmpty()
          ? e
          : new SpecException(e.diagnostics().stream().map(extension::relocated).toList());
    }
  }

  /**
   * A transducer as a spec that needs no other file. Events keep the {@code from} that they have
   * here.
   */
  public String print(Transducer<?> transducer) {
    return SpecPrinter.print(transducer, eventSources());
  }

  /**
   * Runs the file's {@code test} and {@code assert} lines.
   *
   * @throws SpecException if the spec has errors
   */
  public List<ClaimResult> test() {
    return test(1);
  }

  /**
   * As {@link #test()}, with a multiple of the standard budget for each assertion.
   *
   * @hidden
   */
  @Internal
  public List<ClaimResult> test(double effort) {
    requireNoErrors();
    return analysis().claims(claim -> true, effort).entrySet().stream()
        .map(claim -> new ClaimResult(claim.getKey(), claim.getValue()))
        .toList();
  }

  /**
   * Which transitions the file's tests fire.
   *
   * @hidden
   */
  @Internal
  public Coverage coverage() {
    requireNoErrors();
    return Coverage.of(file, analysis());
  }

  /**
   * The text in the standard layout.
   *
   * @throws SpecException if it has syntax errors
   */
  public String formatted() {
    if (!file.syntaxErrors().isEmpty()) {
      throw new SpecException(file.syntaxErrors());
    }
    return Layout.of(file);
  }

  /**
   * A Java class for each transducer over text or events, by its path below a source folder.
   *
   * @throws SpecException if the spec has errors, or the package is no Java name
   */
  public Map<String, String> generateJava(String packageName) {
    return generateJava(packageName, RuntimeForm.NESTED);
  }

  /**
   * As {@link #generateJava(String)}, with a choice of where the runtime goes.
   *
   * @hidden
   */
  @Internal
  public Map<String, String> generateJava(String packageName, RuntimeForm runtime) {
    requireNoErrors();
    if (!JavaGenerator.isPackageName(packageName)) {
      throw new SpecException(JavaGenerator.refusalOfPackage(packageName));
    }
    try {
      return JavaGenerator.generate(file, analysis(), packageName, runtime);
    } catch (Refusal refusal) {
      throw new SpecException(refusal.diagnostics());
    }
  }

  /**
   * The {@code from} expressions by the names of their events, in the order in which logs are
   * searched with them. Of an event with several, it is the first for plain lines.
   */
  public Map<String, String> logExpressions() {
    Map<String, String> expressions = new LinkedHashMap<>();
    for (EventDeclaration event : Symbols.of(file).events()) {
      event.getSources().stream()
          .map(FromClause::getRegex)
          .filter(Objects::nonNull)
          .forEach(
              raw -> expressions.putIfAbsent(event.getName(), raw.substring(1, raw.length() - 1)));
    }
    return expressions;
  }

  /**
   * Where each event stands in logs, in the order in which they are tried.
   *
   * @hidden
   */
  @Internal
  public List<EventSource> eventSources() {
    requireNoErrors();
    return EventSources.of(file);
  }

  /**
   * Each file that the spec was read from, with its content at the time.
   *
   * @hidden
   */
  @Internal
  public Map<Path, byte[]> files() {
    Map<Path, byte[]> files = new LinkedHashMap<>();
    for (AtxResource each : Imports.closure(file)) {
      each.content()
          .ifPresent(content -> files.put(Path.of(each.getURI().toFileString()), content));
      files.putAll(TableFiles.of(each));
    }
    return files;
  }

  /** The text as it was read. */
  public SourceText source() {
    return file.source();
  }

  /** How the file stores its text. */
  public Encoding encoding() {
    return file.storedEncoding();
  }

  private Analysis analysis() {
    if (analysis == null) {
      analysis = new Analysis(file, () -> false);
    }
    return analysis;
  }

  private void requireNoErrors() {
    List<Diagnostic> errors = analysis().blockingErrors();
    if (!errors.isEmpty()) {
      throw new SpecException(errors);
    }
  }

  private SpecException unknown(String name) {
    List<String> names = transducerNames();
    return new SpecException(
        "%s has no transducer '%s'%s"
            .formatted(
                file.name(), name, names.isEmpty() ? "" : "; choose " + Wording.oneOf(names)));
  }
}
