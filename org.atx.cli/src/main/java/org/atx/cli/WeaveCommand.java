package org.atx.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.atx.analysis.c.CProgram;
import org.atx.analysis.transducer.View;
import org.atx.analysis.weave.Style;
import org.atx.analysis.weave.Weaver;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Word;
import org.atx.io.stream.UserException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "weave",
    description = "Writes a C program with what transducers emit woven into it.",
    sortOptions = false)
final class WeaveCommand implements Callable<Integer> {
  @ParentCommand private Main atx;
  @Mixin private ProgramArguments arguments;

  @Option(
      names = "--verifier",
      description =
          "Weaves for a verifier, with SV-COMP's __VERIFIER_ functions, and not as a monitor.")
  private boolean verifier;

  @Mixin private Destination destination;

  @Override
  public Integer call() throws IOException {
    destination.spare(arguments.files());
    @SuppressWarnings("unchecked") // The words of the domain c are Words.
    List<Transducer<Word>> transducers =
        (List<Transducer<Word>>)
            (List<?>)
                arguments.transducers(
                    each -> View.isOfC(each.alphabet()) && each.outputs().name().equals("c"),
                    "reads and emits c");
    CProgram program = arguments.program();
    List<String> texts =
        Weaver.weaveFiles(transducers, program, verifier ? Style.VERIFIER : Style.MONITOR);
    if (texts.size() == 1 && destination.file().filter(Files::isDirectory).isEmpty()) {
      destination.write(texts.get(0), atx.out);
    } else {
      writeFolder(program, texts);
    }
    return Status.FINE.code;
  }

  /** Each file keeps its name, but for a number where two have the same. */
  private void writeFolder(CProgram program, List<String> texts) throws IOException {
    Path folder =
        destination
            .file()
            .filter(path -> Files.isDirectory(path) || !Files.exists(path))
            .orElseThrow(
                () ->
                    new UserException(
                        "the program has %d files, so -o must name a folder for them"
                            .formatted(texts.size())));
    Map<Path, String> files = new LinkedHashMap<>();
    List<Path> inputs = arguments.files();
    for (int i = 0; i < texts.size(); i++) {
      String stem =
          String.valueOf(Path.of(program.units().get(i).name()).getFileName())
              .replaceFirst("\\.[ci]$", "");
      Path file = folder.resolve(stem + ".c");
      for (int number = 2; files.containsKey(file); number++) {
        file = folder.resolve(stem + "-" + number + ".c");
      }
      Destination.spare(inputs, file);
      files.put(file, texts.get(i));
    }
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw UserException.cannot("create", folder.toString(), e);
    }
    for (Map.Entry<Path, String> file : files.entrySet()) {
      Destination.write(file.getValue(), file.getKey());
    }
  }
}
