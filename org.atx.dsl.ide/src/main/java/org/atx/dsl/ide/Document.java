package org.atx.dsl.ide;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.atx.core.Budget;
import org.atx.core.transducer.Transducer;
import org.atx.dsl.atx.TransducerDeclaration;
import org.atx.dsl.diagnostic.Diagnostic;
import org.atx.dsl.diagnostic.SourceRange;
import org.atx.dsl.diagnostic.SourceText;
import org.atx.dsl.format.Layout;
import org.atx.dsl.scoping.Imports;
import org.atx.dsl.scoping.TableFiles;
import org.atx.dsl.syntax.AtxResource;
import org.atx.dsl.validation.Analysis;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.jspecify.annotations.Nullable;

/**
 * One version of a file, parsed together with its imports. It is for one thread; the records that
 * services make from it are immutable.
 */
public final class Document {
  private final Workspace workspace;
  private final URI uri;
  private final Sources sources;
  private final AtxResource file;
  private final List<AtxResource> closure;
  private final List<Path> tables;
  private BooleanSupplier cancelled = () -> false;
  private @Nullable Analysis analysis;
  private @Nullable Analysis checked;

  Document(Workspace workspace, URI uri) {
    this.workspace = workspace;
    this.uri = uri;
    sources = new Sources(workspace);
    file = sources.open(uri);
    closure = Imports.closure(file);
    tables = closure.stream().flatMap(each -> TableFiles.of(each).keySet().stream()).toList();
  }

  public Workspace workspace() {
    return workspace;
  }

  public URI uri() {
    return uri;
  }

  public AtxResource file() {
    return file;
  }

  public SourceText source() {
    return file.source();
  }

  public String text() {
    return source().text();
  }

  public SourceRange range(int start, int end) {
    return new SourceRange(source(), start, end);
  }

  /** The line end that this file uses. */
  public String lineEnd() {
    return Layout.lineEndOf(text());
  }

  /** Whether this file and its imports still have the texts that were parsed. */
  public boolean isCurrent() {
    return sources.areCurrent();
  }

  /**
   * Whether a buffer of this file or its imports has changed. It is cheap enough for a cancel
   * signal.
   */
  public boolean isEdited() {
    return sources.areEdited();
  }

  /** Whether a change to a file can change this document's meaning. */
  public boolean dependsOn(URI other) {
    return sources.needs(Workspace.canonical(other));
  }

  /** From now on, checks end with a {@link CancellationException} once the signal is true. */
  public Document cancelledBy(BooleanSupplier signal) {
    cancelled = signal;
    return this;
  }

  /** The standard budget, with this document's cancel signal. */
  public Budget budget() {
    return Budget.standard().cancelledBy(this::isCancelled);
  }

  private boolean isCancelled() {
    return cancelled.getAsBoolean();
  }

  /** This file with another text, and with the same cancel signal. */
  public Document withText(String text) {
    return workspace.with(Map.of(uri, text)).read(uri).cancelledBy(this::isCancelled);
  }

  /** This file and its imports as they are on disk, with the same cancel signal. */
  public Document saved() {
    return workspace.saved().read(uri).cancelledBy(this::isCancelled);
  }

  public Analysis analysis() {
    if (analysis == null) {
      analysis = new Analysis(file, this::isCancelled);
    }
    return analysis;
  }

  /**
   * The analysis with all phases but the proofs. What was clean in the last version is checked only
   * if the edit touches it.
   *
   * @param early may get it before that, with only its {@linkplain Analysis#earlyFindings early
   *     findings}
   */
  public Analysis checked(Consumer<Analysis> early) {
    if (checked == null) {
      checked = workspace.checker(uri).check(file, this::isCancelled, early);
    }
    return checked;
  }

  /** All findings, failed tests among them. This waits for each proof. */
  public List<Diagnostic> diagnostics() {
    return checked(early -> {}).diagnostics();
  }

  /**
   * The findings between two offsets. This starts no proof, and an error there is not kept waiting
   * for the warnings.
   */
  public List<Diagnostic> diagnosticsIn(int start, int end) {
    Predicate<Diagnostic> within =
        each -> each.range().start() <= end && start <= each.range().end();
    List<Diagnostic> known =
        Stream.concat(
                analysis().earlyFindings().stream(),
                analysis().proofs().stream()
                    .flatMap(proof -> proof.known().flatMap(proof::problem).stream()))
            .filter(within)
            .toList();
    return known.stream().anyMatch(Diagnostic::isError)
        ? known
        : Stream.concat(
                checked(early -> {}).findingsBeforeProofs().stream().filter(within), known.stream())
            .distinct()
            .toList();
  }

  /** A range of this file or of an imported one, with the address of its file. For any thread. */
  public FileRange place(SourceRange range) {
    for (AtxResource imported : closure.subList(1, closure.size())) {
      if (imported.source().equals(range.source())) {
        return new FileRange(Sources.uriOf(imported.getURI()), range);
      }
    }
    for (Path table : tables) {
      if (!range.source().equals(source())
          && table.endsWith(Path.of(range.source().name()).getFileName())) {
        return new FileRange(Workspace.canonical(table.toUri()), range);
      }
    }
    return new FileRange(uri, range);
  }

  /** The innermost element of a type around an offset. */
  public <T extends EObject> Optional<T> elementAt(int offset, Class<T> type) {
    return Optional.ofNullable(
            NodeModelUtils.findLeafNodeAtOffset(file.getParseResult().getRootNode(), offset))
        .map(NodeModelUtils::findActualSemanticObjectFor)
        .map(element -> EcoreUtil2.getContainerOfType(element, type));
  }

  /** The file's own transducers that have a name and are no templates. */
  public List<TransducerDeclaration> transducers() {
    return Analysis.runnable(file.specification().getDeclarations()).stream()
        .filter(each -> each.getName() != null)
        .toList();
  }

  /**
   * One of the {@link #transducers}, ready to run.
   *
   * @throws Unavailable if there is none of that name, or if it has errors
   */
  public Transducer<?> transducer(String name) {
    if (!file.syntaxErrors().isEmpty()) {
      throw Unavailable.because(file.syntaxErrors().get(0));
    }
    TransducerDeclaration declaration =
        transducers().stream()
            .filter(each -> each.getName().equals(name))
            .findFirst()
            .orElseThrow(
                () -> new Unavailable("%s has no transducer '%s'".formatted(file.name(), name)));
    return Unavailable.unless(() -> analysis().lowered(declaration).transducer());
  }
}
