package org.atx.dsl.ide.editing;

import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.atx.dsl.atx.Declaration;
import org.atx.dsl.ide.Document;
import org.atx.dsl.ide.reading.Headings;
import org.atx.dsl.scoping.Predefined;
import org.atx.dsl.scoping.Symbols;

/** Shows what the call around an offset takes. */
public final class Signatures {
  /**
   * A callee, and which argument is being typed.
   *
   * @param active an index into the parameters; past their end if there is no such parameter
   */
  public record Signature(String name, List<String> parameters, int active, String documentation) {
    public String label() {
      return name + "(" + String.join(", ", parameters) + ")";
    }
  }

  private static final Pattern PARAMETER = Pattern.compile("\\{[^}]*}|[\\w.]+");

  private Signatures() {}

  public static Optional<Signature> at(Document document, int offset) {
    Cursor cursor = new Cursor(document, offset);
    return cursor
        .call()
        .filter(call -> !cursor.isInComment() && !cursor.kind().equals("event"))
        .flatMap(
            call ->
                declared(call.name(), cursor, cursor.symbols())
                    .map(callee -> of(callee, call, document))
                    .or(() -> predefined(call.name()).map(callee -> of(callee, call))));
  }

  private static Signature of(Declaration callee, Cursor.OpenCall call, Document document) {
    List<String> parameters = Headings.parameters(callee);
    int active =
        call.field()
            .map(
                field ->
                    (int)
                        parameters.stream()
                            .takeWhile(each -> !each.startsWith(field + ":"))
                            .count())
            .orElse(call.argument());
    return new Signature(call.name(), parameters, active, Headings.documentation(callee, document));
  }

  private static Signature of(Predefined callee, Cursor.OpenCall call) {
    List<String> parameters =
        PARAMETER.matcher(callee.signature()).results().skip(1).map(MatchResult::group).toList();
    int active =
        parameters.contains("...")
            ? Math.min(call.argument(), parameters.size() - 1)
            : call.argument();
    return new Signature(call.name(), parameters, active, callee.summary());
  }

  static Optional<Declaration> declared(String name, Cursor cursor, Symbols symbols) {
    return Stream.concat(
            cursor.expectsTransducers() ? symbols.transducers().stream() : Stream.empty(),
            symbols.wordsAndEvents().stream())
        .filter(each -> each.getName().equals(name))
        .findFirst();
  }

  static Optional<Predefined> predefined(String name) {
    return Stream.of(Predefined.values()).filter(each -> each.spelling().equals(name)).findFirst();
  }
}
