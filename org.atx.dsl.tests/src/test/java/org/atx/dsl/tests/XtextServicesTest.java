package org.atx.dsl.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.Injector;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.atx.dsl.AtxStandaloneSetup;
import org.atx.dsl.atx.Call;
import org.atx.dsl.atx.Symbol;
import org.atx.dsl.syntax.AtxResource;
import org.eclipse.emf.common.util.URI;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.documentation.IEObjectDocumentationProvider;
import org.eclipse.xtext.resource.XtextResourceSet;
import org.eclipse.xtext.util.CancelIndicator;
import org.eclipse.xtext.util.LazyStringInputStream;
import org.eclipse.xtext.validation.CheckMode;
import org.eclipse.xtext.validation.IResourceValidator;
import org.eclipse.xtext.validation.Issue;
import org.junit.jupiter.api.Test;

/** What editors get through Xtext's own interfaces. */
class XtextServicesTest {
  private static final Injector LANGUAGE =
      new AtxStandaloneSetup().createInjectorAndDoEMFRegistration();

  private static AtxResource open(String text) throws IOException {
    AtxResource file =
        (AtxResource)
            LANGUAGE
                .getInstance(XtextResourceSet.class)
                .createResource(URI.createURI("memory:/a.atx"));
    file.load(new LazyStringInputStream(text), Map.of());
    return file;
  }

  private static List<Issue> validate(AtxResource file) {
    return LANGUAGE
        .getInstance(IResourceValidator.class)
        .validate(file, CheckMode.ALL, CancelIndicator.NullImpl);
  }

  @Test
  void validatesAgainAfterAnEdit() throws IOException {
    AtxResource file = open("word w = \"😀\" v");
    assertThat(validate(file))
        .extracting(issue -> issue.getCode() + " " + issue.getColumn() + "-" + issue.getColumnEnd())
        .containsExactly("unknown-name 15-16");
    file.update(0, 0, "word v = any\n");
    assertThat(validate(file)).isEmpty();
  }

  @Test
  void linksCallsToDocumentedTargets() throws IOException {
    AtxResource file =
        open("/** A letter. */ word a = any /* Private. */ word b = any word w = a b upper(it)");
    IEObjectDocumentationProvider documentation =
        LANGUAGE.getInstance(IEObjectDocumentationProvider.class);
    List<Symbol> targets =
        EcoreUtil2.getAllContentsOfType(file.specification(), Call.class).stream()
            .map(Call::getTarget)
            .toList();
    assertThat(targets)
        .extracting(documentation::getDocumentation)
        .containsExactly("A letter.", null, "The value in upper case.");
  }
}
