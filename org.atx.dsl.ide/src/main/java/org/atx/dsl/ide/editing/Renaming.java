package org.atx.dsl.ide.editing;

import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.atx.core.term.Syntax;
import org.atx.dsl.diagnostic.Diagnostic;
import org.atx.dsl.diagnostic.SourceRange;
import org.atx.dsl.diagnostic.SourceText;
import org.atx.dsl.ide.Document;
import org.atx.dsl.ide.Edit;
import org.atx.dsl.ide.Unavailable;
import org.atx.dsl.ide.Workspace;
import org.atx.dsl.ide.reading.NameKind;
import org.atx.dsl.ide.reading.Navigation;
import org.atx.dsl.ide.reading.Occurrence;
import org.atx.dsl.ide.reading.Occurrences;
import org.atx.dsl.scoping.Symbols;
import org.atx.dsl.syntax.AtxResource;

/** Renames a thing in all files that use it, unless that would change what any name means. */
public final class Renaming {
  private static final Pattern NAME = Pattern.compile("\\^?([A-Za-z_]\\w*)");
  private static final Pattern PARAMETER = Pattern.compile("\\$?(\\w+)");

  /** The edits to one version of one file. */
  public record FileEdits(URI uri, SourceText source, List<Edit> edits) {}

  private Renaming() {}

  /**
   * The name at an offset, without its {@code ^} or {@code $}.
   *
   * @throws Unavailable if nothing there can be renamed
   */
  public static SourceRange nameAt(Document document, int offset) {
    return renamable(document, offset).bare();
  }

  private static Occurrence renamable(Document document, int offset) {
    Occurrence name =
        Occurrences.at(document, offset)
            .orElseThrow(() -> new Unavailable("there is no declared name here"));
    if (name.definition().isEmpty()) {
      throw new Unavailable("'%s' is built in".formatted(name.range().text()));
    }
    return name;
  }

  /**
   * The edits that give the thing at an offset a new name. A keyword is escaped.
   *
   * @throws Unavailable if the name is not valid or is taken, or if a file that may use the thing
   *     has syntax errors
   */
  public static List<FileEdits> rename(Document document, int offset, String newName) {
    boolean parameter = renamable(document, offset).kind() == NameKind.PARAMETER;
    Matcher valid = (parameter ? PARAMETER : NAME).matcher(newName);
    if (!valid.matches()) {
      throw new Unavailable(
          "'%s' is no name: a name consists of ASCII letters, digits and _, and starts with no digit"
              .formatted(newName));
    }
    String name = valid.group(1);
    List<Navigation.Uses> users = Navigation.uses(document, offset);
    List<FileEdits> files = new ArrayList<>();
    Map<URI, String> texts = new HashMap<>();
    for (Navigation.Uses uses : users) {
      requireComplete(uses);
      Document user = uses.document();
      List<Edit> edits =
          uses.occurrences().stream()
              .map(
                  each ->
                      Edit.replace(
                          each.range(),
                          each.embedded() ? name : parameter ? "$" + name : Syntax.name(name)))
              .toList();
      if (!edits.isEmpty()) {
        files.add(new FileEdits(user.uri(), user.source(), edits));
        texts.put(user.uri(), Edit.apply(user.text(), edits));
      }
    }
    Workspace renamed = document.workspace().with(texts);
    users.forEach(
        uses -> requireSameMeaning(uses.document(), renamed.read(uses.document().uri()), name));
    return files;
  }

  private static void requireComplete(Navigation.Uses uses) {
    AtxResource file = uses.document().file();
    if (!file.syntaxErrors().isEmpty()) {
      throw new Unavailable(
          "a syntax error at %s may hide uses of this name"
              .formatted(file.syntaxErrors().get(0).range()));
    }
  }

  private static void requireSameMeaning(Document before, Document after, String name) {
    List<Diagnostic> known = before.analysis().blockingErrors();
    List<Diagnostic> errors = after.analysis().blockingErrors();
    if (errors.size() > known.size()) {
      Diagnostic added =
          errors.stream()
              .filter(
                  error -> known.stream().noneMatch(old -> old.message().equals(error.message())))
              .findFirst()
              .orElse(errors.get(0));
      throw new Unavailable(
          "renaming would cause an error in %s: %s"
              .formatted(before.file().name(), added.message()));
    }
    // A name that had no target may gain one, which only repairs the file.
    if (known.isEmpty()
        ? !bindings(before).equals(bindings(after))
        : distinctTargets(after) < distinctTargets(before)) {
      throw new Unavailable(
          "'%s' already means something else in %s".formatted(name, before.file().name()));
    }
    if (Symbols.of(before.file()).events().size() != Symbols.of(after.file()).events().size()) {
      throw new Unavailable(
          "%s sees an event of the old or the new name in another file too"
              .formatted(before.file().name()));
    }
  }

  /** For each occurrence, the number of the thing that it names. */
  private static List<Integer> bindings(Document document) {
    Map<Object, Integer> numbers = new HashMap<>();
    return Occurrences.of(document).stream()
        .map(
            each ->
                numbers.computeIfAbsent(
                    List.of(each.target(), each.definition()), key -> numbers.size()))
        .toList();
  }

  private static long distinctTargets(Document document) {
    return bindings(document).stream().distinct().count();
  }
}
