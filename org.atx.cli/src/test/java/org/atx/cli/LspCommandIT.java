package org.atx.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Talks to the packaged jar, whose merged resources no other test of the server sees. */
class LspCommandIT {
  private static final Pattern HEADER = Pattern.compile("Content-Length: (\\d+)\r\n\r\n");

  @Test
  @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void servesAndWritesNothingButTheProtocol(@TempDir Path folder)
      throws IOException, InterruptedException {
    Path errors = folder.resolve("errors");
    Process server =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-jar",
                "target/atx.jar",
                "lsp",
                "--stdio")
            .redirectError(errors.toFile())
            .start();
    try {
      send(server, "'id':1,'method':'initialize','params':{'capabilities':{}}");
      assertThat(receive(server)).contains("\"renameProvider\"");
      send(
          server,
          "'method':'textDocument/didOpen','params':{'textDocument':{'uri':'untitled:a','languageId':'atx','version':1,"
              + "'text':'transducer T : text -> text { state a { on any on [😀] -> b } accepting state b {} }'}}");
      assertThat(receive(server)).contains("\"code\":\"nondeterministic\"", "\"witness\":\"😀\"");
      send(server, "'id':2,'method':'atx/diagram','params':{'uri':'untitled:a'}");
      assertThat(receive(server)).contains("atx-diagram");
      send(server, "'id':3,'method':'shutdown'");
      assertThat(receive(server)).contains("\"result\":null");
      send(server, "'method':'exit'");
      assertThat(server.getInputStream().readAllBytes()).isEmpty();
      assertThat(server.waitFor()).isZero();
      assertThat(errors).isEmptyFile();
    } finally {
      server.destroyForcibly();
    }
  }

  private static void send(Process server, String members) throws IOException {
    byte[] body =
        ("{'jsonrpc':'2.0'," + members + "}").replace('\'', '"').getBytes(StandardCharsets.UTF_8);
    OutputStream out = server.getOutputStream();
    out.write(("Content-Length: " + body.length + "\r\n\r\n").getBytes(StandardCharsets.UTF_8));
    out.write(body);
    out.flush();
  }

  private static String receive(Process server) throws IOException {
    StringBuilder header = new StringBuilder();
    while (header.indexOf("\r\n\r\n") < 0) {
      int letter = server.getInputStream().read();
      assertThat(letter).as("the output after %s", header).isNotNegative();
      header.append((char) letter);
    }
    Matcher length = HEADER.matcher(header);
    assertThat(length.matches()).as("%s is a header", header).isTrue();
    return new String(
        server.getInputStream().readNBytes(Integer.parseInt(length.group(1))),
        StandardCharsets.UTF_8);
  }
}
