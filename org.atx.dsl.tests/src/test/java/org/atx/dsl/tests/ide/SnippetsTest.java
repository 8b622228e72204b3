package org.atx.dsl.tests.ide;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.atx.dsl.Spec;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The file templates of the VS Code extension. */
class SnippetsTest {
  private static final Pattern PLACEHOLDER =
      Pattern.compile("\\\\(\\$)|\\$\\{?(\\d)(?::([^}]*)})?");

  static Stream<String> bodies() throws IOException {
    return JsonParser.parseString(Files.readString(Path.of("../vscode/syntaxes/snippets.json")))
        .getAsJsonObject()
        .asMap()
        .values()
        .stream()
        .map(
            snippet ->
                Json.at(snippet, "body").getAsJsonArray().asList().stream()
                    .map(JsonElement::getAsString)
                    .collect(Collectors.joining("\n")));
  }

  @ParameterizedTest
  @MethodSource("bodies")
  void isACleanSpecWithATest(String body) {
    Map<String, String> values = new HashMap<>();
    String text =
        PLACEHOLDER
            .matcher(body)
            .replaceAll(
                found ->
                    Matcher.quoteReplacement(
                        found.group(1) != null
                            ? "$"
                            : values.computeIfAbsent(found.group(2), number -> found.group(3))));
    Spec spec = Spec.parse(text, Path.of("new.atx"));
    assertThat(spec.diagnostics()).isEmpty();
    assertThat(spec.test()).isNotEmpty();
  }
}
