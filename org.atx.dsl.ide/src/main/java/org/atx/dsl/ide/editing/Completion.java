package org.atx.dsl.ide.editing;

import java.io.File;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.atx.core.term.Syntax;
import org.atx.dsl.atx.ControlState;
import org.atx.dsl.atx.Declaration;
import org.atx.dsl.atx.EventDeclaration;
import org.atx.dsl.atx.TransducerDeclaration;
import org.atx.dsl.atx.WordDeclaration;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.diagnostic.Severity;
import org.atx.dsl.ide.Document;
import org.atx.dsl.ide.Workspace;
import org.atx.dsl.ide.editing.Proposal.Kind;
import org.atx.dsl.ide.reading.Headings;
import org.atx.dsl.lowering.Events;
import org.atx.dsl.lowering.Lowering;
import org.atx.dsl.scoping.Elements;
import org.atx.dsl.scoping.Library;
import org.atx.dsl.scoping.Predefined;
import org.atx.dsl.scoping.Role;
import org.atx.dsl.scoping.Symbols;
import org.atx.dsl.syntax.Lexeme;
import org.atx.dsl.syntax.Lexemes;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/** Proposes what the grammar allows at an offset, and the names that make sense there. */
public final class Completion {
  private static final Pattern OPEN_HOLE = Pattern.compile("(?<!\\\\)\\$\\{(\\w*)$");
  private static final Set<String> ATOMS =
      Set.of("any", "end", "it", "none", "not", "true", "false");

  private record Snippet(String keyword, String label, String body) {}

  private static final List<Snippet> SNIPPETS =
      List.of(
          new Snippet(
              "transducer",
              "transducer …",
              "transducer ${1:Name} : ${2:text} -> ${3:text} {\n  accepting state ${4:scan} {\n    $0\n    else emit it\n  }\n}"),
          new Snippet("event", "event …", "event ${1:name}(${2:field}: ${3:string})"),
          new Snippet("word", "word …", "word ${1:name} = ${2:\"\"}"),
          new Snippet("test", "test … gives …", "test ${1:Name} on ${2:\"\"} gives ${3:\"\"}"),
          new Snippet("assert", "assert … equiv …", "assert ${1:A} equiv ${2:B}"),
          new Snippet("state", "state …", "state ${1:name} {\n  $0\n}"),
          new Snippet("on", "on … emit … -> …", "on ${1:any} emit ${2:it} -> ${3:target}"),
          new Snippet("take", "take … emit …", "take ${1:any} emit ${2:it}"));

  private final Cursor cursor;
  private final int start;
  private final Set<Proposal> proposals = new LinkedHashSet<>();
  private @Nullable Symbols symbols;

  private Completion(Cursor cursor) {
    this.cursor = cursor;
    start = cursor.current.map(Lexeme::start).orElse(cursor.offset);
  }

  /** The proposals, the likelier ones first. The editor filters them by what has been typed. */
  public static List<Proposal> at(Document document, int offset) {
    Completion completion = new Completion(new Cursor(document, offset));
    if (!completion.cursor.isInComment()) {
      completion.propose();
    }
    return completion.proposals.stream().sorted(Comparator.comparing(Proposal::kind)).toList();
  }

  private void propose() {
    String typed = cursor.document.text().substring(start, cursor.offset);
    if (typed.startsWith("\"")) {
      inString(typed);
    } else if (cursor.call().filter(call -> call.name().equals("@allow")).isPresent()) {
      codes();
    } else if (typed.matches("[$^@]?([A-Za-z_]\\w*)?")) {
      Lexemes.after(cursor.before, cursor.document.file()).forEach(this::propose);
    }
  }

  private void propose(Lexemes.Expected next) {
    if (next.kind().startsWith("'")) {
      keyword(next.kind().replace("'", ""), next.slot());
      return;
    }
    switch (next.slot()) {
      case "Transition.target", "Start.target" ->
          cursor.after("state").forEach(name -> add(name, Kind.STATE, "state"));
      case "StateReference.state" -> statesOfOperands().forEach(state -> add(state, Kind.STATE));
      case "Test.concern" ->
          statesOfOperands()
              .flatMap(Elements::concernsIn)
              .forEach(concern -> add(concern, Kind.CONCERN));
      case "Field.type" -> Events.typeNames().forEach(type -> add(type, Kind.TYPE, "type"));
      case "TransducerDeclaration.input" ->
          Lowering.INPUT_DOMAINS.forEach(domain -> add(domain, Kind.TYPE, "domain"));
      case "TransducerDeclaration.output" ->
          Lowering.OUTPUT_DOMAINS.forEach(domain -> add(domain, Kind.TYPE, "domain"));
      case "Variable.name" ->
          cursor.parameters().forEach(name -> add("$" + name, Kind.PARAMETER, "parameter"));
      case "Argument.field" -> cursor.call().ifPresent(this::fields);
      case "TransducerCall.target" -> callees(Role.TRANSDUCER);
      case "Call.target" -> callees(role());
      default -> {}
    }
  }

  private void keyword(String keyword, String slot) {
    boolean fits =
        switch (keyword) {
          case "then" ->
              slot.isEmpty()
                  && cursor.before.stream()
                      .map(Lexeme::text)
                      .filter(Set.of("on", "take", "else", "eps")::contains)
                      .reduce("", (earlier, later) -> later)
                      .equals("take");
          case "trap", "bottom" -> !slot.equals("StateReference.state");
          case "end" -> !isOutput() && !cursor.kind().equals("test");
          case "it" -> cursor.clause().equals("emit") || cursor.kind().equals("word");
          default ->
              keyword.equals("@allow")
                  || keyword.equals("->")
                  || Character.isLetter(keyword.charAt(0));
        };
    if (fits && (!ATOMS.contains(keyword) || role() == Role.WORD)) {
      add(keyword, Kind.KEYWORD, "");
      SNIPPETS.stream()
          .filter(
              each ->
                  each.keyword.equals(keyword)
                      && !(keyword.equals("on") && cursor.kind().equals("test")))
          .forEach(
              each ->
                  proposals.add(new Proposal(each.label, Kind.SNIPPET, "", "", start, each.body)));
    }
  }

  private boolean isOutput() {
    return Set.of("emit", "emits", "then", "gives").contains(cursor.clause());
  }

  private Role role() {
    return cursor
        .call()
        .flatMap(
            call ->
                Signatures.predefined(call.name())
                    .filter(unused -> Signatures.declared(call.name(), cursor, symbols()).isEmpty())
                    .map(callee -> callee.roleOfArgument(call.argument())))
        .orElse(Role.WORD);
  }

  private void callees(Role role) {
    switch (role) {
      case TRANSDUCER -> symbols().transducers().forEach(each -> call(each, Kind.TRANSDUCER));
      case WORD -> {
        boolean inEvent = cursor.call().flatMap(call -> event(call.name())).isPresent();
        for (Declaration each : symbols().wordsAndEvents()) {
          if (each instanceof WordDeclaration) {
            call(each, Kind.WORD);
          } else if (!inEvent && domain().map("events"::equals).orElse(true)) {
            call(each, Kind.EVENT);
          }
        }
      }
      case EVENT -> symbols().events().forEach(each -> add(each, Kind.EVENT));
      case FIELD ->
          cursor
              .call()
              .flatMap(call -> event(call.names().get(0)))
              .ifPresent(event -> event.getFields().forEach(each -> add(each, Kind.FIELD)));
      default -> {}
    }
    for (Predefined each : Predefined.values()) {
      if (each.role() == role
          && (each != Predefined.AFTER
              || (cursor.clause().equals("on") && domain().equals(Optional.of("events"))))
          && (!each.isOfC() || domain().equals(Optional.of("c")))) {
        proposals.add(
            new Proposal(
                each.spelling(),
                Kind.BUILTIN,
                each.signature(),
                each.summary(),
                start,
                each.spelling() + (each.fewestArguments() > 0 ? "($0)" : "")));
      }
    }
  }

  /** The domain of the word at the cursor, where a transducer's heading tells it. */
  private Optional<String> domain() {
    return cursor.before.stream()
            .anyMatch(each -> each.text().equals("state") || each.text().equals("start"))
        ? cursor.after(isOutput() ? "->" : ":").stream().findFirst()
        : Optional.empty();
  }

  private void call(Declaration declaration, Kind kind) {
    List<String> parameters =
        declaration instanceof EventDeclaration event
            ? event.getFields().stream()
                .map(
                    field ->
                        (isOutput() || cursor.kind().equals("test") ? "" : "$") + field.getName())
                .toList()
            : Headings.parameters(declaration);
    StringJoiner arguments = new StringJoiner(", ", "(", ")").setEmptyValue("");
    for (int i = 0; i < parameters.size(); i++) {
      arguments.add("${%d:%s}".formatted(Math.min(i + 1, 9), Proposal.literal(parameters.get(i))));
    }
    String name = Syntax.name(declaration.getName());
    proposals.add(
        new Proposal(
            name,
            kind,
            Headings.of(declaration),
            Headings.documentation(declaration, cursor.document),
            start,
            name + arguments));
  }

  private Optional<EventDeclaration> event(String name) {
    return symbols().events().stream().filter(each -> each.getName().equals(name)).findFirst();
  }

  private void fields(Cursor.OpenCall call) {
    event(call.name()).stream()
        .flatMap(event -> event.getFields().stream())
        .filter(
            field ->
                field.getName() != null
                    && Collections.indexOfSubList(call.names(), List.of(field.getName(), ":")) < 0)
        .forEach(
            field ->
                proposals.add(
                    new Proposal(
                        Syntax.name(field.getName()) + ":",
                        Kind.FIELD,
                        Headings.detail(field),
                        Headings.documentation(field, cursor.document),
                        start,
                        Syntax.name(field.getName()) + ": ")));
  }

  /** The states of the transducers that the declaration has named so far. */
  private Stream<ControlState> statesOfOperands() {
    Set<String> named =
        cursor.before.stream().map(each -> Cursor.bare(each.text())).collect(Collectors.toSet());
    boolean wanted = cursor.call().isEmpty() || role() == Role.STATES || role() == Role.SELECTOR;
    return symbols().transducers().stream()
        .filter(each -> wanted && named.contains(each.getName()))
        .map(TransducerDeclaration.class::cast)
        .flatMap(
            each ->
                each.getDerivation() == null
                    ? Stream.of(each)
                    : Symbols.bodiesBehind(each.getDerivation()).stream())
        .flatMap(body -> body.getStates().stream());
  }

  /** A code has hyphens, so it spans several tokens. */
  private void codes() {
    String text = cursor.document.text();
    int from = cursor.offset;
    while (Character.isLetter(text.charAt(from - 1)) || text.charAt(from - 1) == '-') {
      from--;
    }
    for (Code code : Code.values()) {
      if (code.severity() != Severity.ERROR) {
        proposals.add(new Proposal(code.id(), Kind.CODE, "", code.summary(), from, code.id()));
      }
    }
  }

  private void inString(String typed) {
    Matcher hole = OPEN_HOLE.matcher(typed);
    if (cursor.kind().equals("import")) {
      files(typed.substring(1));
    } else if (hole.find()) {
      String closing =
          cursor
                  .document
                  .text()
                  .substring(cursor.offset, cursor.current.orElseThrow().end())
                  .matches("\\w*}.*")
              ? ""
              : "\\}";
      cursor
          .parameters()
          .forEach(
              name ->
                  proposals.add(
                      new Proposal(
                          name,
                          Kind.PARAMETER,
                          "parameter",
                          "",
                          start + hole.start(1),
                          name + closing)));
    }
  }

  private void files(String path) {
    String folder = path.substring(0, path.lastIndexOf('/') + 1);
    if (folder.isEmpty()) {
      Library.NAMES.forEach(
          name ->
              proposals.add(
                  new Proposal(name, Kind.FILE, "library", "", start + 1, Proposal.literal(name))));
    }
    Workspace.file(cursor.document.uri())
        .ifPresent(
            own ->
                Stream.ofNullable(new File(own.getParentFile(), folder).listFiles())
                    .flatMap(Stream::of)
                    .sorted()
                    .filter(
                        file ->
                            !file.equals(own)
                                && !file.getName().startsWith(".")
                                && (file.isDirectory() || file.getName().endsWith(".atx")))
                    .map(file -> Syntax.quote(file.getName() + (file.isDirectory() ? "/" : "")))
                    .map(quoted -> quoted.substring(1, quoted.length() - 1))
                    .forEach(
                        name ->
                            proposals.add(
                                new Proposal(
                                    name,
                                    Kind.FILE,
                                    "",
                                    "",
                                    start + 1 + folder.length(),
                                    Proposal.literal(name)))));
  }

  private void add(EObject element, Kind kind) {
    String name = Elements.nameOf(element);
    if (name != null) {
      add(Syntax.name(name), kind, Headings.of(element));
    }
  }

  private void add(String text, Kind kind, String detail) {
    proposals.add(new Proposal(text, kind, detail, "", start, Proposal.literal(text)));
  }

  private Symbols symbols() {
    if (symbols == null) {
      symbols = cursor.symbols();
    }
    return symbols;
  }
}
