package org.atx.dsl.syntax;

import com.google.inject.Inject;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.atx.dsl.atx.AtxFactory;
import org.atx.dsl.atx.Specification;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.diagnostic.SourceRange;
import org.atx.dsl.diagnostic.SourceText;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.linking.lazy.LazyLinkingResource;
import org.eclipse.xtext.util.LazyStringInputStream;
import org.jspecify.annotations.Nullable;

/** A spec file: its text and its model. */
public abstract class AtxResource extends LazyLinkingResource {
  @Inject private SyntaxErrors syntaxErrors;

  private @Nullable String name;
  private @Nullable SourceText source;
  private @Nullable String encodingFault;
  private int encodingFaultOffset;
  private boolean tooLarge;
  private byte @Nullable [] content;

  /** The file that holds an element of a model. */
  public static AtxResource of(EObject element) {
    return (AtxResource) element.eResource();
  }

  /** How messages refer to this file. */
  public String name() {
    if (name != null) {
      return name;
    }
    return getURI().isFile() ? getURI().toFileString() : getURI().toString();
  }

  /** Sets how messages refer to this file. */
  public void setName(String name) {
    this.name = name;
    source = null;
  }

  public SourceText source() {
    if (source == null) {
      source = new SourceText(name(), getParseResult().getRootNode().getText());
    }
    return source;
  }

  /** The model. It may have gaps if there are {@linkplain #syntaxErrors syntax errors}. */
  public Specification specification() {
    return Objects.requireNonNullElseGet(
        (Specification) getParseResult().getRootASTElement(),
        AtxFactory.eINSTANCE::createSpecification);
  }

  /** The bytes that were read; empty if the text came from an editor or from the library. */
  public Optional<byte[]> content() {
    return Optional.ofNullable(content);
  }

  /** A value that is computed once for each version of the text. */
  public <T> T cached(Object key, Supplier<T> compute) {
    return getCache().get(key, this, compute::get);
  }

  /** What keeps the text from being read as a spec. */
  public List<org.atx.dsl.diagnostic.Diagnostic> syntaxErrors() {
    if (tooLarge) {
      return errorAt(
          0,
          Code.LIMIT,
          "the file is larger than the limit of %d MiB".formatted(Limits.FILE_BYTES >> 20));
    }
    // After an edit, the fault may be gone.
    if (encodingFault != null && source().text().startsWith("\uFFFD", encodingFaultOffset)) {
      return errorAt(encodingFaultOffset, Code.ENCODING, encodingFault);
    }
    return cached(SyntaxErrors.class, () -> syntaxErrors.find(source(), getParseResult()));
  }

  private List<org.atx.dsl.diagnostic.Diagnostic> errorAt(int offset, Code code, String message) {
    SourceRange range =
        new SourceRange(source(), offset, Math.min(offset + 1, source().text().length()));
    return List.of(org.atx.dsl.diagnostic.Diagnostic.of(code, range, message));
  }

  @Override
  protected Reader createReader(InputStream in) throws IOException {
    encodingFault = null;
    if (in instanceof LazyStringInputStream editorText) {
      tooLarge = editorText.getString().length() > Limits.FILE_BYTES;
      return new StringReader(tooLarge ? "" : editorText.getString());
    }
    byte[] bytes = in.readNBytes(Limits.FILE_BYTES + 1);
    tooLarge = bytes.length > Limits.FILE_BYTES;
    content = bytes;
    String text = decode(bytes);
    return new StringReader(tooLarge ? "" : text);
  }

  /** The text of a file, with U+FFFD in place of the bytes that are {@link #undecodable}. */
  protected abstract String decode(byte[] bytes);

  /**
   * The text of a table that this spec names.
   *
   * @throws Refusal at its use, if the bytes break their encoding
   */
  public abstract SourceText textOfTable(String tableName, byte[] bytes, SourceRange use);

  /** Notes the first place in the text whose bytes broke the file's encoding. */
  protected final void undecodable(int offset, String message) {
    encodingFaultOffset = offset;
    encodingFault = message;
  }

  @Override
  protected void clearCache() {
    super.clearCache();
    source = null;
  }
}
