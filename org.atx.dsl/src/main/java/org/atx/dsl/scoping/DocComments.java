package org.atx.dsl.scoping;

import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.documentation.impl.MultiLineCommentDocumentationProvider;
import org.jspecify.annotations.Nullable;

/** The doc comment of an element, or the summary of a predefined name. */
public class DocComments extends MultiLineCommentDocumentationProvider {
  public DocComments() {
    startTag = "/\\*\\*";
  }

  @Override
  public @Nullable String getDocumentation(EObject element) {
    Optional<Predefined> predefined = Predefined.of(element);
    return predefined.isPresent() ? predefined.get().summary() : super.getDocumentation(element);
  }
}
