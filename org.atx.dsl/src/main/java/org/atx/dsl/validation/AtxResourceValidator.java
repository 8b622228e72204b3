package org.atx.dsl.validation;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.diagnostic.Diagnostic;
import org.atx.dsl.diagnostic.SourceRange;
import org.atx.dsl.diagnostic.SourceText;
import org.atx.dsl.syntax.AtxResource;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.diagnostics.Severity;
import org.eclipse.xtext.service.OperationCanceledError;
import org.eclipse.xtext.util.CancelIndicator;
import org.eclipse.xtext.validation.CheckMode;
import org.eclipse.xtext.validation.CheckType;
import org.eclipse.xtext.validation.IResourceValidator;
import org.eclipse.xtext.validation.Issue;
import org.jspecify.annotations.Nullable;

/**
 * Hands the diagnostics of an {@link Analysis} to Xtext, so that an Xtext build reports the same
 * ones.
 */
public class AtxResourceValidator implements IResourceValidator {
  @Override
  public List<Issue> validate(
      Resource resource, CheckMode mode, @Nullable CancelIndicator indicator) {
    return analyzed((AtxResource) resource, indicator, Analysis::diagnostics).stream()
        .map(each -> issue(resource, each))
        .toList();
  }

  /** Works on the analysis of a file, which is cancelled in Xtext's way. */
  public static <T> T analyzed(
      AtxResource file, @Nullable CancelIndicator indicator, Function<Analysis, T> work) {
    try {
      return work.apply(new Analysis(file, () -> indicator != null && indicator.isCanceled()));
    } catch (CancellationException e) {
      throw new OperationCanceledError(new org.eclipse.core.runtime.OperationCanceledException());
    }
  }

  private static Issue issue(Resource resource, Diagnostic diagnostic) {
    SourceRange range = diagnostic.range();
    SourceText source = range.source();
    int lastLine = source.line(range.end());
    Issue.IssueImpl issue = new Issue.IssueImpl();
    issue.setType(CheckType.FAST);
    issue.setSeverity(Severity.valueOf(diagnostic.severity().name()));
    issue.setCode(diagnostic.code().id());
    issue.setMessage(diagnostic.message());
    issue.setSyntaxError(diagnostic.code() == Code.SYNTAX);
    issue.setUriToProblem(resource.getURI().appendFragment("/"));
    issue.setOffset(range.start());
    issue.setLength(range.end() - range.start());
    // Editors count columns in UTF-16 units.
    issue.setLineNumber(range.line());
    issue.setColumn(range.start() - source.lineStart(range.line()) + 1);
    issue.setLineNumberEnd(lastLine);
    issue.setColumnEnd(range.end() - source.lineStart(lastLine) + 1);
    return issue;
  }
}
