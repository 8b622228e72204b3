package org.atx.dsl.validation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.atx.dsl.atx.AtxPackage;
import org.atx.dsl.atx.Import;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.diagnostic.Diagnostic;
import org.atx.dsl.diagnostic.SourceRange;
import org.atx.dsl.scoping.Imports;
import org.atx.dsl.syntax.AtxResource;
import org.atx.dsl.syntax.Ranges;
import org.atx.dsl.syntax.Refusal;

/** Checks that the files behind each import exist, are sound, and do not lead back. */
final class ImportChecks {
  private final AtxResource root;
  private final Findings findings;
  private final Map<AtxResource, Optional<Diagnostic>> firstErrors = new HashMap<>();

  ImportChecks(AtxResource root, Findings findings) {
    this.root = root;
    this.findings = findings;
  }

  /** Reports what is wrong, and tells whether all is well. */
  boolean pass() {
    List<Import> imports = root.specification().getImports();
    imports.forEach(line -> findings.attempt(line, () -> check(line)));
    return imports.stream().noneMatch(findings::isFaulty);
  }

  private void check(Import line) {
    List<AtxResource> files = Imports.closure(load(line));
    // Names can be checked only once all the files that they may refer to are readable.
    Optional<Diagnostic> first =
        files.stream()
            .flatMap(file -> unreadable(file).stream())
            .findFirst()
            .or(
                () ->
                    files.stream()
                        .flatMap(
                            file ->
                                firstErrors.computeIfAbsent(file, ImportChecks::unsound).stream())
                        .findFirst());
    first.ifPresent(
        error -> {
          Code code =
              error.code() == Code.CYCLIC_IMPORT || error.code() == Code.LIMIT
                  ? error.code()
                  : Code.BAD_IMPORT;
          String message =
              "%s has an error: %s".formatted(error.range().source().name(), error.message());
          findings.add(
              line, Diagnostic.of(code, path(line), message).withNote(error.range(), "it is here"));
        });
  }

  private static AtxResource load(Import line) {
    AtxResource importer = AtxResource.of(line);
    AtxResource imported = Imports.load(line);
    if (Imports.closure(imported).contains(importer)) {
      throw new Refusal(
          Code.CYCLIC_IMPORT,
          path(line),
          imported == importer
              ? "a file cannot import itself"
              : "the imports form a cycle: those of %s lead back to %s"
                  .formatted(imported.name(), importer.name()));
    }
    return imported;
  }

  private static Optional<Diagnostic> unreadable(AtxResource file) {
    if (!file.syntaxErrors().isEmpty()) {
      return Optional.of(file.syntaxErrors().get(0));
    }
    Findings own = new Findings();
    file.specification().getImports().forEach(line -> own.attempt(line, () -> load(line)));
    return own.sorted().stream().findFirst();
  }

  private static Optional<Diagnostic> unsound(AtxResource file) {
    Findings own = new Findings();
    Analysis.checkNamesAndForms(file, own, Set.of());
    return own.sorted().stream().filter(Diagnostic::isError).findFirst();
  }

  private static SourceRange path(Import line) {
    return Ranges.of(line, AtxPackage.Literals.IMPORT__PATH);
  }
}
