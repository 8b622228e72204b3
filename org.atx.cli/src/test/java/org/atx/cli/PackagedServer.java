package org.atx.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.atx.cli.io.Json;

/** The language server of the packaged jar, in a heap of 256 MB. */
final class PackagedServer implements AutoCloseable {
  private static final Pattern HEADER = Pattern.compile("Content-Length: (\\d+)\r\n\r\n");

  private final Path errors;
  private final Process process;
  private int opened;

  /** Starts it, with standard error in a file of the folder. */
  PackagedServer(Path folder) throws IOException {
    errors = folder.resolve("errors");
    process = command("lsp", "--stdio").redirectError(errors.toFile()).start();
    send("'id':0,'method':'initialize','params':{'capabilities':{}}");
    assertThat(receive()).contains("\"renameProvider\"");
  }

  /** Any command of that jar, in the same heap. */
  static ProcessBuilder command(String... arguments) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return new ProcessBuilder(
        Stream.concat(
                Stream.of(java, "-Xmx256m", "-XX:TieredStopAtLevel=1", "-jar", "target/atx.jar"),
                Stream.of(arguments))
            .toList());
  }

  /** Opens the file untitled:a, or replaces its text, and gives its first diagnostics. */
  String check(String text) throws IOException {
    Map<String, Object> file =
        Json.object("uri", "untitled:a", "languageId", "atx", "version", ++opened, "text", text);
    StringWriter message = new StringWriter();
    Json.writeLine(
        Json.object(
            "jsonrpc",
            "2.0",
            "method",
            "textDocument/didOpen",
            "params",
            Map.of("textDocument", file)),
        message);
    write(message.toString());
    return receiveUnless(each -> !each.contains("\"version\":" + opened + "}"));
  }

  /** Asks about untitled:a, at its start, with the parameters of any request. */
  String ask(String method) throws IOException {
    send(
"""
'id':1,'method':'%1$s','params':{'uri':'untitled:a','textDocument':{'uri':'untitled:a'},
'position':%2$s,'range':{'start':%2$s,'end':{'line':99999,'character':0}},
'context':{'diagnostics':[]},'options':{}}
"""
            .formatted(method, "{'line':0,'character':0}"));
    return receiveUnless(any -> true);
  }

  /** Ends it by the protocol. It must have nothing more to say, on either stream. */
  void shutDown() throws IOException, InterruptedException {
    send("'id':2,'method':'shutdown'");
    assertThat(receiveUnless(any -> true)).contains("\"result\":null");
    send("'method':'exit'");
    assertThat(outcome()).isEqualTo(Outcome.fine(""));
  }

  /** Waits for its end. */
  Outcome outcome() throws IOException, InterruptedException {
    String rest = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Outcome(process.waitFor(), rest, Files.readString(errors));
  }

  private void send(String members) throws IOException {
    write(("{'jsonrpc':'2.0'," + members + "}").replace('\'', '"'));
  }

  private void write(String message) throws IOException {
    byte[] body = message.getBytes(StandardCharsets.UTF_8);
    announce(body.length);
    process.getOutputStream().write(body);
    process.getOutputStream().flush();
  }

  /** Sends a text of so many million blanks, and tells whether the server has read all of it. */
  boolean readsBlanks(int millions) {
    byte[] head = "{\"params\":{\"text\":\"".getBytes(StandardCharsets.UTF_8);
    byte[] million = " ".repeat(1_000_000).getBytes(StandardCharsets.UTF_8);
    byte[] tail = "\"}}".getBytes(StandardCharsets.UTF_8);
    OutputStream out = process.getOutputStream();
    try {
      announce(head.length + millions * million.length + tail.length);
      out.write(head);
      for (int i = 0; i < millions; i++) {
        out.write(million);
      }
      out.write(tail);
      out.flush();
      return true;
    } catch (IOException hasEnded) {
      return false;
    }
  }

  private void announce(int length) throws IOException {
    process
        .getOutputStream()
        .write(("Content-Length: " + length + "\r\n\r\n").getBytes(StandardCharsets.UTF_8));
  }

  /** Diagnostics come in stages, so later ones may stand before the message that is wanted. */
  private String receiveUnless(Predicate<String> unwantedDiagnostics) throws IOException {
    String message = receive();
    while (message.contains("\"method\":\"textDocument/publishDiagnostics\"")
        && unwantedDiagnostics.test(message)) {
      message = receive();
    }
    return message;
  }

  private String receive() throws IOException {
    StringBuilder header = new StringBuilder();
    while (header.indexOf("\r\n\r\n") < 0) {
      int letter = process.getInputStream().read();
      assertThat(letter).as("the output after %s", header).isNotNegative();
      header.append((char) letter);
    }
    Matcher length = HEADER.matcher(header);
    assertThat(length.matches()).as("%s is a header", header).isTrue();
    return new String(
        process.getInputStream().readNBytes(Integer.parseInt(length.group(1))),
        StandardCharsets.UTF_8);
  }

  @Override
  public void close() {
    process.destroyForcibly();
  }
}
