package org.atx.analysis.c;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The attributes of GNU C and the assembler name in a declaration, which the parser drops in
 * places.
 */
record Attributes(Map<String, String> arguments) {
  private static final String LABEL = "asm";
  private static final Pattern START =
      Pattern.compile("\\b(?:__attribute(?:__)?\\s*\\(\\s*\\(|(?:__)?asm(?:__)?\\s*\\()");
  private static final Pattern ATTRIBUTE =
      Pattern.compile("\\s*(?:__)?(\\w+?)(?:__)?\\s*(?:\\((.*)\\))?\\s*");
  private static final Pattern CLEANUP =
      Pattern.compile("\\b(?:__)?cleanup(?:__)?\\s*\\(\\s*[\\w$]+\\s*\\)");

  /** These change neither what is called nor the value of anything. */
  private static final Pattern HARMLESS =
      Pattern.compile(
          """
      access|aligned|alloc_align|alloc_size|always_inline|artificial|assume_aligned|cdecl|cold|common|\
      const|counted_by|deprecated|designated_init|error|externally_visible|fallthrough|fastcall|flatten|\
      format|format_arg|gnu_inline|hot|leaf|malloc|may_alias|no_\\w+|noclone|nocommon|noinline|noipa|\
      nonnull|nonstring|noplt|noreturn|nothrow|optimize|packed|pure|regparm|retain|returns_nonnull|\
      sentinel|stdcall|target|tls_model|unavailable|unused|used|visibility|warn_unused_result|warning|weak""");

  static Attributes in(String declaration) {
    Map<String, String> found = new LinkedHashMap<>();
    Matcher start = START.matcher(declaration);
    while ((declaration.contains("attribute") || declaration.contains(LABEL)) && start.find()) {
      for (String item : items(declaration, start.end())) {
        Matcher attribute = ATTRIBUTE.matcher(item);
        if (!start.group().contains("attribute")) {
          found.put(LABEL, item);
        } else if (attribute.matches()) {
          found.put(attribute.group(1), Objects.requireNonNullElse(attribute.group(2), "").strip());
        }
      }
    }
    return new Attributes(found);
  }

  /** What stands between commas, from an offset to the bracket that closes the list. */
  private static List<String> items(String text, int from) {
    List<String> items = new ArrayList<>();
    int start = from;
    int depth = 0;
    for (int at = from; at < text.length() && depth >= 0; at++) {
      char next = text.charAt(at);
      depth += next == '(' ? 1 : next == ')' ? -1 : 0;
      if (depth < 0 || (depth == 0 && next == ',')) {
        items.add(text.substring(start, at));
        start = at + 1;
      }
    }
    return items;
  }

  Optional<String> get(String name) {
    return Optional.ofNullable(arguments.get(name));
  }

  /** The name under which the linker knows what is declared, if that is not its own. */
  Optional<String> symbol() {
    return get("alias").or(() -> get(LABEL)).map(literal -> literal.replaceAll("[\"\\s]", ""));
  }

  /**
   * Why the declaration is not understood, if it has attributes other than those that are followed.
   */
  Optional<String> problem(String... followed) {
    return arguments.keySet().stream()
        .filter(name -> !HARMLESS.matcher(name).matches() && !List.of(followed).contains(name))
        .findFirst()
        .map(
            name ->
                name.equals(LABEL)
                    ? "cannot follow an assembler name here"
                    : "cannot follow the attribute '%s'".formatted(name));
  }

  /** A declaration whose cleanup function is called by other code. */
  static String withoutCleanup(String declaration) {
    return in(declaration).get("cleanup").isPresent()
        ? CLEANUP.matcher(declaration).replaceAll("__unused__")
        : declaration;
  }
}
