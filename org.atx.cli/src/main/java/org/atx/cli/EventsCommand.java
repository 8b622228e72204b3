package org.atx.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import org.atx.core.term.Letter;
import org.atx.core.tooling.EventSource;
import org.atx.core.word.Alphabet;
import org.atx.io.LetterInput;
import org.atx.io.events.EventInput;
import org.atx.io.events.InputOptions;
import org.atx.io.events.ReadOptions;
import org.atx.io.stream.Inputs;
import org.atx.io.stream.UserException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "events",
    description = "Shows the event that each record of a log gives, or why it gives none.",
    sortOptions = false)
final class EventsCommand implements Callable<Integer> {
  @ParentCommand private Main atx;

  @Parameters(index = "0", paramLabel = "SPEC", description = "The file that declares the events.")
  private String spec = "";

  @Parameters(
      index = "1..*",
      paramLabel = "LOG",
      description = "Files. Without any, or with -, standard input.")
  private List<String> inputs = new ArrayList<>();

  @Mixin private InputOptions options = new InputOptions();

  private long skipped;
  private boolean anyBad;

  @Override
  public Integer call() throws IOException {
    Path file = SpecArgument.file(spec);
    List<EventSource> sources = SpecArgument.load(file).eventSources();
    if (sources.isEmpty()) {
      throw new UserException(file + " declares no event");
    }
    try {
      for (String input : inputs.isEmpty() ? List.of("-") : inputs) {
        if (input.equals("-")) {
          show("<stdin>", atx.in, sources);
        } else {
          try (InputStream in = Inputs.open(SpecArgument.path(input), input)) {
            show(input, in, sources);
          }
        }
      }
    } finally {
      atx.out.flush();
    }
    return (anyBad ? Status.FINDING : Status.FINE).code;
  }

  private void show(String name, InputStream in, List<EventSource> sources) throws IOException {
    skipped = 0;
    ReadOptions reading =
        options
            .forReading()
            .skipBad(true)
            .onSkip(
                (line, reason, isBad) -> {
                  skipped++;
                  anyBad |= isBad;
                  write("%s:%d: %s: %s".formatted(name, line, isBad ? "error" : "skipped", reason));
                });
    Alphabet alphabet = new Alphabet(sources.stream().map(EventSource::event).toList());
    LetterInput input = LetterInput.open(name, in, alphabet, sources, reading, this::tell, atx.out);
    EventInput events = input.events().orElseThrow();
    events.writtenAt(() -> RunSession.lastWritten(name));
    Map<String, Long> counts = new LinkedHashMap<>();
    alphabet.types().forEach(type -> counts.put(type.name(), 0L));
    for (Letter event = input.next(); event != null; event = input.next()) {
      counts.merge(event.type().name(), 1L, Long::sum);
      write(name + ":" + input.line() + ": " + event);
    }
    StringJoiner summary = new StringJoiner(", ");
    counts.forEach((event, count) -> summary.add(count + " " + event));
    tell(
        "%s: read as %s: %s; %d without an event"
            .formatted(name, events.format(), summary, skipped));
    input.summarize();
  }

  private void write(String line) {
    try {
      atx.out.write(line + "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void tell(String message) {
    try {
      atx.out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    atx.err.println("atx: " + message);
  }
}
