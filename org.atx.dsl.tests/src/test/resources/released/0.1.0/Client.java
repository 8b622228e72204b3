package p;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.atx.core.run.Runner;

/** Uses each part of the generated API. Its main method made the snapshots and client.txt. */
public final class Client {
  private final List<String> lines = new ArrayList<>();

  private Client() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    Client client = new Client();
    Files.write(folder.resolve("glances.snapshot"), client.startGlances().snapshot().toBytes());
    Files.write(folder.resolve("guesses.snapshot"), client.startGuesses().snapshot().toBytes());
    Files.write(folder.resolve("payments.snapshot"), client.startPayments().snapshot().toBytes());
    Files.write(folder.resolve("client.txt"), run(folder));
  }

  public static List<String> run(Path folder) throws IOException {
    Client client = new Client();
    client.text();
    client.say("-- Glances, in one go");
    client.endGlances(client.startGlances());
    client.say("-- Glances, from the snapshot");
    byte[] stored = Files.readAllBytes(folder.resolve("glances.snapshot"));
    client.endGlances(Glances.restore(Glances.Snapshot.fromBytes(stored), client.glances()));
    client.say("-- Guesses, in one go");
    client.endGuesses(client.startGuesses());
    client.say("-- Guesses, from the snapshot");
    stored = Files.readAllBytes(folder.resolve("guesses.snapshot"));
    client.endGuesses(Guesses.restore(Guesses.Snapshot.fromBytes(stored), client.guesses()));
    client.say("-- Payments, from the snapshot");
    stored = Files.readAllBytes(folder.resolve("payments.snapshot"));
    Payments payments = Payments.restore(Payments.Snapshot.fromBytes(stored), client.payments());
    payments.pay("bo", new BigDecimal("7.500"), false);
    payments.pay("bo", new BigDecimal("100"), false);
    client.say(payments.finish());
    return client.lines;
  }

  private void say(Object line) {
    lines.add(line.toString());
  }

  private void text() throws IOException {
    say(Quote.transform("it's\t\u00e9"));
    StringWriter chars = new StringWriter();
    Once.transform(new StringReader("it is is so"), chars);
    say(chars);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Dashes.transform(new ByteArrayInputStream("a--b ".getBytes(StandardCharsets.UTF_8)), bytes);
    Dashes.Feeder utf8 = Dashes.utf8Feeder(bytes);
    utf8.feed(new byte[] {'-', '-', '-'}, 0, 3);
    say(utf8.finish() + " " + bytes.toString(StandardCharsets.UTF_8));
    StringBuilder pieces = new StringBuilder();
    Dashes.Feeder feeder = Dashes.feeder(pieces);
    feeder.onConcern((name, position) -> say(name + " at " + position));
    feeder.feed("a-");
    feeder.feed(new char[] {'-', '!', 'b'}, 0, 3);
    say(feeder.finish() + " " + pieces);
    try {
      Dashes.transform("a!1");
    } catch (Dashes.StuckException stuck) {
      say("stuck at " + stuck.position() + " in " + stuck.state());
    }
    List<Tokens.Event> tokens = Tokens.transform("12+345");
    say(tokens + " " + ((Tokens.Token) tokens.get(0)).text());
    Set<String> vowels = Vowels.transform("banana pie");
    say(vowels);
    Vowels.Feeder artifacts =
        Vowels.feeder(
            new Vowels.Listener() {
              @Override
              public void onArtifact(String artifact) {
                say(artifact);
              }
            });
    artifacts.feed("you");
    say(artifacts.finish());
    say(LastLetter.transform("ABc"));
    say(Runner.of(LastLetter.transducer()).run("ab").isAccepted());
    say(Identity.transform("1;") + " " + Units.transform("5ms;"));
  }

  private Glances.Listener glances() {
    return new Glances.Listener() {
      @Override
      public void note(String text) {
        say("note: " + text);
      }

      @Override
      public void onEvent(Glances.Event event) {
        say(event);
      }

      @Override
      public void onConcern(Glances.Concern concern) {
        say(concern.name() + " at " + concern.position() + " for " + concern.key());
      }
    };
  }

  /** One run is past its lookahead, one waits for it, and two outputs wait behind that. */
  private Glances startGlances() {
    Glances monitor = new Glances(glances());
    monitor.open("al", 1);
    monitor.tick();
    monitor.open("b\"\u00f6", 2);
    monitor.close("cy", 3);
    monitor.accept(new Glances.Open("di", 4));
    monitor.close("di", 4);
    return monitor;
  }

  private void endGlances(Glances monitor) {
    say("goes on");
    monitor.close("b\"\u00f6", 2);
    say(monitor.finish());
  }

  private Guesses.Listener guesses() {
    return new Guesses.Listener() {
      @Override
      public void onEvent(Guesses.Event event) {
        say(event);
      }

      @Override
      public void onStuck(Guesses.StuckException stuck, List<Object> key) {
        say("stuck at " + stuck.position() + " for " + key);
      }
    };
  }

  /** A run in two states with an output each, a stuck one, one that waits, and held output. */
  private Guesses startGuesses() {
    Guesses monitor = new Guesses(guesses());
    monitor.pay("al", new BigDecimal("1.50"), true);
    monitor.tick();
    monitor.pay("bo", BigDecimal.TEN, false);
    monitor.close("bo", 1);
    monitor.open("cy", 2);
    monitor.open("di", 3);
    monitor.close("di", 3);
    return monitor;
  }

  private void endGuesses(Guesses monitor) {
    say("goes on");
    monitor.close("al", 4);
    monitor.open("bo", 5);
    monitor.close("bo", 5);
    monitor.close("cy", 2);
    say(monitor.finish());
  }

  private Payments.Listener payments() {
    return new Payments.Listener() {
      @Override
      public void onText(String text) {
        say(text);
      }
    };
  }

  private Payments startPayments() {
    Payments monitor = new Payments(payments());
    monitor.pay("al", new BigDecimal("7.50"), true);
    monitor.pay("al", new BigDecimal("1E+2"), true);
    return monitor;
  }
}
