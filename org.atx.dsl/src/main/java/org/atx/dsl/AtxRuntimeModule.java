package org.atx.dsl;

import org.atx.dsl.generator.JavaGenerator;
import org.atx.dsl.scoping.DocComments;
import org.atx.dsl.syntax.AtxResource;
import org.atx.dsl.syntax.GuardedParser;
import org.atx.dsl.syntax.NameConverters;
import org.atx.dsl.validation.AtxResourceValidator;
import org.eclipse.xtext.conversion.IValueConverterService;
import org.eclipse.xtext.documentation.IEObjectDocumentationProvider;
import org.eclipse.xtext.generator.IGenerator2;
import org.eclipse.xtext.parser.IParser;
import org.eclipse.xtext.resource.XtextResource;
import org.eclipse.xtext.validation.IResourceValidator;

/** Binds the services in which atx departs from Xtext's defaults. */
public class AtxRuntimeModule extends AbstractAtxRuntimeModule {
  @Override
  public Class<? extends XtextResource> bindXtextResource() {
    return AtxResource.class;
  }

  public Class<? extends AtxResource> bindAtxResource() {
    return EncodedResource.class;
  }

  @Override
  public Class<? extends IParser> bindIParser() {
    return GuardedParser.class;
  }

  @Override
  public Class<? extends IValueConverterService> bindIValueConverterService() {
    return NameConverters.class;
  }

  public Class<? extends IGenerator2> bindIGenerator2() {
    return JavaGenerator.class;
  }

  public Class<? extends IResourceValidator> bindIResourceValidator() {
    return AtxResourceValidator.class;
  }

  public Class<? extends IEObjectDocumentationProvider> bindIEObjectDocumentationProvider() {
    return DocComments.class;
  }
}
