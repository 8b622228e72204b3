package org.atx.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.atx.analysis.c.CProgram;
import org.atx.analysis.c.Preprocessor;
import org.atx.io.stream.UserException;

/**
 * Reads a JSON compilation database. Of each command, only the options that bear on the text of the
 * program are taken; the compiler that it names is never run.
 */
final class CompileCommands {
  private static final Pattern WORD =
      Pattern.compile("(?:[^\\s\"'\\\\]|\\\\.|\"(?:[^\"\\\\]|\\\\.)*+\"|'[^']*+')++");
  private static final Pattern QUOTING =
      Pattern.compile("'([^']*+)'|\"((?:[^\"\\\\]|\\\\.)*+)\"|\\\\(.)");
  private static final Pattern WITH_VALUE =
      Pattern.compile("(-[DUI]|-isystem|-iquote|-idirafter|-include|-imacros|--sysroot=?)(.*)");
  private static final Pattern PLAIN =
      Pattern.compile("-std=[\\w:]+|-ansi|-pthread|-nostdinc|-m(32|64)|-f(un)?signed-char");

  private record Command(Path directory, Path file, List<String> words) {}

  private CompileCommands() {}

  static boolean describes(Path file) {
    return file.endsWith("compile_commands.json");
  }

  /** The files in C that it lists; or if some are wanted, those. */
  static List<CProgram.Input> read(Path database, List<Path> wanted, Preprocessor preprocessor) {
    Map<Path, CProgram.Input> inputs = new LinkedHashMap<>();
    Path here = Path.of("").toAbsolutePath();
    for (Command command : commands(database)) {
      if (command.file.toString().endsWith(".c")) {
        inputs.putIfAbsent(
            command.file,
            new CProgram.Input(
                command.file.startsWith(here) ? here.relativize(command.file) : command.file,
                preprocessor.with(options(command))));
      }
    }
    if (inputs.isEmpty()) {
      throw new UserException(database + " lists no file that ends in .c");
    }
    return wanted.isEmpty()
        ? List.copyOf(inputs.values())
        : wanted.stream()
            .map(
                file ->
                    Optional.ofNullable(inputs.get(file.toAbsolutePath().normalize()))
                        .orElseThrow(() -> new UserException(database + " does not list " + file)))
            .toList();
  }

  private static List<Command> commands(Path database) {
    try (JsonParser json = new JsonFactory().createParser(Files.newInputStream(database))) {
      List<Command> commands = new ArrayList<>();
      require(json.nextToken() == JsonToken.START_ARRAY, database, json, "an array of commands");
      while (json.nextToken() == JsonToken.START_OBJECT) {
        commands.add(command(database, json));
      }
      require(
          json.currentToken() == JsonToken.END_ARRAY && json.nextToken() == null,
          database,
          json,
          "only commands, each an object");
      return commands;
    } catch (JsonProcessingException e) {
      throw new UserException(
          database
              + (e.getLocation() == null ? "" : ":" + e.getLocation().getLineNr())
              + ": this is not JSON: "
              + (e.getOriginalMessage().startsWith("Invalid UTF-8")
                  ? "it is not in UTF-8"
                  : e.getOriginalMessage()
                      .replaceFirst("(?s)(: (was |maybe )| \\(start marker|\n).*", "")));
    } catch (IOException | InvalidPathException e) {
      throw new UserException("cannot read " + database + ": " + e.getMessage());
    }
  }

  private static Command command(Path database, JsonParser json) throws IOException {
    Map<String, String> members = new HashMap<>();
    List<String> words = new ArrayList<>();
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String name = json.currentName();
      if (json.nextToken() == JsonToken.VALUE_STRING) {
        members.put(name, json.getText());
      } else if (name.equals("arguments") && json.currentToken() == JsonToken.START_ARRAY) {
        while (json.nextToken() == JsonToken.VALUE_STRING) {
          words.add(json.getText());
        }
        require(
            json.currentToken() == JsonToken.END_ARRAY, database, json, "strings as the arguments");
      } else {
        json.skipChildren();
      }
    }
    require(
        members.containsKey("file") && (members.containsKey("command") || !words.isEmpty()),
        database,
        json,
        "\"file\", and \"command\" or \"arguments\"");
    // A shell would take it for a letter, and so the options next to it would be lost.
    require(
        !members.getOrDefault("command", "").contains("\u00a0"),
        database,
        json,
        "a command without a no-break space");
    Path directory =
        database.toAbsolutePath().resolveSibling(members.getOrDefault("directory", "."));
    return new Command(
        directory,
        directory.resolve(members.getOrDefault("file", "")).normalize(),
        words.isEmpty() ? split(members.getOrDefault("command", "")) : words);
  }

  private static void require(boolean holds, Path database, JsonParser json, String wanted) {
    if (!holds) {
      throw new UserException(
          database + ":" + json.currentLocation().getLineNr() + ": expected " + wanted);
    }
  }

  /** The words of a command, as a shell would unquote them. */
  private static List<String> split(String command) {
    return WORD.matcher(command)
        .results()
        .map(
            word ->
                QUOTING
                    .matcher(word.group())
                    .replaceAll(
                        quoted ->
                            Matcher.quoteReplacement(
                                quoted.group(2) != null
                                    ? quoted.group(2).replaceAll("\\\\([\"\\\\$`])", "$1")
                                    : Objects.requireNonNullElse(
                                        quoted.group(1), quoted.group(3)))))
        .toList();
  }

  private static List<String> options(Command command) {
    List<String> options = new ArrayList<>();
    for (Iterator<String> words = command.words.iterator(); words.hasNext(); ) {
      String word = words.next();
      Matcher option = WITH_VALUE.matcher(word);
      if (option.matches()) {
        String value =
            option.group(2).isEmpty() && words.hasNext() ? words.next() : option.group(2);
        boolean isPath =
            !option.group(1).matches("-[DU]")
                && (!option.group(1).matches("-include|-imacros")
                    || Files.exists(command.directory.resolve(value)));
        options.add(
            option.group(1).replace("--sysroot=", "--sysroot").replace("--sysroot", "--sysroot=")
                + (isPath ? command.directory.resolve(value) : value));
      } else if (PLAIN.matcher(word).matches()) {
        options.add(word);
      }
    }
    return options;
  }
}
