package org.atx.dsl.ide;

import java.net.URI;
import java.util.HashMap;
import java.util.Map;

/** Keeps documents for as long as they are current, so that one thread parses each version once. */
public final class DocumentCache {
  private final Workspace workspace;
  private final Map<URI, Document> documents = new HashMap<>();

  public DocumentCache(Workspace workspace) {
    this.workspace = workspace;
  }

  /**
   * A file as it is now.
   *
   * @throws Unavailable if it is neither open nor readable
   */
  public Document get(URI uri) {
    URI key = Workspace.canonical(uri);
    documents.keySet().removeIf(each -> !each.equals(key) && workspace.buffer(each).isEmpty());
    Document document = documents.get(key);
    if (document == null || !document.isCurrent()) {
      document = workspace.read(key);
      documents.put(key, document);
    }
    return document;
  }
}
