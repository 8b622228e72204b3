package org.atx.dsl.syntax;

import com.google.inject.Inject;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.atx.dsl.Encoding;
import org.atx.dsl.Limits;
import org.atx.dsl.atx.AtxFactory;
import org.atx.dsl.atx.Specification;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.diagnostic.SourceRange;
import org.atx.dsl.diagnostic.SourceText;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.linking.lazy.LazyLinkingResource;
import org.eclipse.xtext.util.LazyStringInputStream;
import org.jspecify.annotations.Nullable;

/** A spec file: its text, in whichever Unicode encoding it came, and its model. */
public class AtxResource extends LazyLinkingResource {
  @Inject private SyntaxErrors syntaxErrors;

  private @Nullable String name;
  private @Nullable SourceText source;
  private Encoding.@Nullable Fault encodingFault;
  private Encoding encoding = new Encoding(StandardCharsets.UTF_8, false);
  private boolean tooLarge;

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

  /** How the file stores its text. */
  public Encoding storedEncoding() {
    return encoding;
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
    if (encodingFault != null && source().text().startsWith("\uFFFD", encodingFault.offset())) {
      return errorAt(encodingFault.offset(), Code.ENCODING, encodingFault.message());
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
    if (in instanceof LazyStringInputStream editorText) {
      encodingFault = null;
      tooLarge = editorText.getString().length() > Limits.FILE_BYTES;
      return new StringReader(tooLarge ? "" : editorText.getString());
    }
    byte[] bytes = in.readNBytes(Limits.FILE_BYTES + 1);
    encoding = Encoding.detect(bytes);
    tooLarge = bytes.length > Limits.FILE_BYTES;
    encodingFault = encoding.firstFault(bytes).orElse(null);
    return new StringReader(tooLarge ? "" : encoding.decode(bytes));
  }

  @Override
  protected void clearCache() {
    super.clearCache();
    source = null;
  }
}
