package org.atx.dsl.ide.lsp;

import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.atx.core.tooling.Wording;
import org.atx.dsl.ide.checking.CheckReport;
import org.eclipse.lsp4j.ProgressParams;
import org.eclipse.lsp4j.WorkDoneProgressBegin;
import org.eclipse.lsp4j.WorkDoneProgressCreateParams;
import org.eclipse.lsp4j.WorkDoneProgressEnd;
import org.eclipse.lsp4j.WorkDoneProgressNotification;
import org.eclipse.lsp4j.WorkDoneProgressReport;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** Shows a client that can, for each file, that more of its diagnostics are to come. */
final class ProgressBars {
  private static final String CAPABILITY = "window.workDoneProgress";

  private final Client client;
  private final Map<URI, String> tokens = new HashMap<>();
  private long count;

  ProgressBars(Client client) {
    this.client = client;
  }

  synchronized void show(CheckReport checked, String spelling) {
    URI uri = checked.document().uri();
    String message =
        checked.warned() ? Wording.count(checked.running(), "proof") + " to go" : "warnings";
    if (checked.warned() && checked.running() == 0) {
      end(uri);
    } else if (tokens.containsKey(uri)) {
      WorkDoneProgressReport report = new WorkDoneProgressReport();
      report.setMessage(message);
      send(tokens.get(uri), report);
    } else if (client.can(CAPABILITY)) {
      String token = ++count + " " + spelling;
      tokens.put(uri, token);
      client.askIfAble(
          CAPABILITY,
          remote -> remote.createProgress(new WorkDoneProgressCreateParams(Either.forLeft(token))));
      WorkDoneProgressBegin begin = new WorkDoneProgressBegin();
      begin.setTitle("Checking " + checked.document().source().name());
      begin.setMessage(message);
      begin.setCancellable(true);
      send(token, begin);
    }
  }

  synchronized void end(URI uri) {
    Optional.ofNullable(tokens.remove(uri))
        .ifPresent(token -> send(token, new WorkDoneProgressEnd()));
  }

  /** The file that a token stands for. */
  synchronized Optional<URI> fileOf(Object token) {
    return tokens.entrySet().stream()
        .filter(each -> each.getValue().equals(token))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  /** Reports under a token, be it the server's or one that came with a request. */
  void send(String token, WorkDoneProgressNotification value) {
    client
        .remote()
        .notifyProgress(new ProgressParams(Either.forLeft(token), Either.forLeft(value)));
  }
}
