package org.atx.dsl.ide.lsp;

import java.util.Objects;
import org.eclipse.lsp4j.jsonrpc.MessageConsumer;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.messages.Message;
import org.eclipse.lsp4j.jsonrpc.messages.NotificationMessage;
import org.eclipse.lsp4j.jsonrpc.messages.RequestMessage;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseMessage;
import org.jspecify.annotations.Nullable;

/** Lets a client's messages through only between {@code initialize} and {@code shutdown}. */
final class Admission {
  private enum Phase {
    NEW,
    SERVING,
    SHUT_DOWN
  }

  private volatile Phase phase = Phase.NEW;
  private @Nullable MessageConsumer client;

  boolean isShutDown() {
    return phase == Phase.SHUT_DOWN;
  }

  /** LSP4J calls this for each direction. The messages to its endpoint are the client's. */
  MessageConsumer guard(MessageConsumer next) {
    if (!(next instanceof RemoteEndpoint)) {
      client = next;
      return next;
    }
    return message -> {
      if (admits(message)) {
        next.consume(message);
      }
    };
  }

  private boolean admits(Message message) {
    if (message instanceof NotificationMessage notification) {
      return phase == Phase.SERVING || "exit".equals(notification.getMethod());
    } else if (!(message instanceof RequestMessage request)) {
      return true;
    } else if (phase == Phase.SHUT_DOWN) {
      return refuse(request, ResponseErrorCode.InvalidRequest, "the server has been shut down");
    } else if (phase == Phase.NEW && !"initialize".equals(request.getMethod())) {
      return refuse(request, ResponseErrorCode.ServerNotInitialized, "'initialize' comes first");
    } else if (phase == Phase.SERVING && "initialize".equals(request.getMethod())) {
      return refuse(request, ResponseErrorCode.InvalidRequest, "'initialize' comes only once");
    } else {
      phase = "shutdown".equals(request.getMethod()) ? Phase.SHUT_DOWN : Phase.SERVING;
      return true;
    }
  }

  private boolean refuse(RequestMessage request, ResponseErrorCode code, String reason) {
    ResponseMessage response = new ResponseMessage();
    response.setRawId(request.getRawId());
    response.setError(new ResponseError(code, reason, null));
    Objects.requireNonNull(client).consume(response);
    return false;
  }
}
