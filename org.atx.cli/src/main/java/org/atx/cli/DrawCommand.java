package org.atx.cli;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.atx.core.transducer.Transducer;
import org.atx.dsl.draw.DiagramLayout;
import org.atx.dsl.draw.DotWriter;
import org.atx.dsl.draw.SvgWriter;
import org.atx.io.stream.UserException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(name = "draw", description = "Draws a transducer.", sortOptions = false)
final class DrawCommand implements Callable<Integer> {
  enum Format {
    SVG,
    DOT
  }

  @ParentCommand private Main atx;

  @Parameters(
      paramLabel = "SPEC",
      description = "file.atx#Name, or file.atx if it has one transducer.")
  private String spec = "";

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "svg or dot. The default is svg, or dot for a file that ends in .dot or .gv.")
  private @Nullable Format format;

  @Mixin private Destination destination;

  @Override
  public Integer call() throws IOException {
    destination.spare(List.of(SpecArgument.file(spec)));
    Format chosen = format != null ? format : formatOfDestination();
    Transducer<?> transducer = SpecArgument.transducer(spec);
    destination.write(
        chosen == Format.DOT
            ? DotWriter.write(transducer)
            : SvgWriter.write(DiagramLayout.of(transducer)),
        atx.out);
    return Status.FINE.code;
  }

  private Format formatOfDestination() {
    String extension = destination.extension();
    return switch (extension) {
      case "", "svg" -> Format.SVG;
      case "dot", "gv" -> Format.DOT;
      default ->
          throw new UserException(
              "atx draws SVG and DOT, not ."
                  + extension
                  + "; change the file's name, or give --format");
    };
  }
}
