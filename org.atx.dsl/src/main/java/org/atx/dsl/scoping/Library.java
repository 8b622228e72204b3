package org.atx.dsl.scoping;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.atx.core.tooling.Wording;
import org.eclipse.emf.common.util.URI;

/** The specs that come with atx, under names such as {@code atx:html}. */
public final class Library {
  public static final String PREFIX = "atx:";
  public static final List<String> NAMES =
      List.of(
          "atx:base64", "atx:csv", "atx:html", "atx:json", "atx:terminal", "atx:url", "atx:utf8");

  private static final String SCHEME = "atx-library";

  private Library() {}

  public static String refusal(String name) {
    return "the library has no %s; choose %s".formatted(name, Wording.oneOf(NAMES));
  }

  /** The text of one of the {@link #NAMES}. */
  public static String text(String name) {
    try (InputStream in =
        Library.class.getResourceAsStream("/org/atx/dsl/library/" + uri(name).lastSegment())) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static URI uri(String name) {
    return URI.createURI(SCHEME + ":/" + name.substring(PREFIX.length()) + ".atx");
  }

  public static boolean holds(URI uri) {
    return SCHEME.equals(uri.scheme());
  }

  public static String name(URI uri) {
    return PREFIX + uri.trimFileExtension().lastSegment();
  }
}
