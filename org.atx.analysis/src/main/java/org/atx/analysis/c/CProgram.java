package org.atx.analysis.c;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.atx.analysis.graph.Callee;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.graph.FlowGraph;
import org.atx.analysis.graph.LargeStack;
import org.atx.analysis.graph.Platform;
import org.atx.analysis.graph.Position;
import org.atx.analysis.graph.ProgramException;
import org.atx.analysis.graph.Remark;

/**
 * A program in C, as a graph and as text.
 *
 * @param unparsed the places that the parser does not understand
 * @param end the last edge, if the program starts and ends outside its text, as with a constructor
 * @param declarations for the temporaries whose types have a spelling, how standard C declares them
 */
public record CProgram(
    FlowGraph graph,
    List<Unit> units,
    List<Remark> unparsed,
    Optional<Edge> end,
    Map<String, String> declarations) {

  /**
   * The body of a function, between two offsets of the text.
   *
   * @param last where its closing brace came from
   * @param pieces the same behaviour, with one edge at a time
   */
  public record Body(String name, int start, int end, Position last, List<Piece> pieces) {}

  /**
   * One translation unit.
   *
   * @param text the preprocessed source
   * @param functions those that it declares, each with its name here
   */
  public record Unit(String name, String text, List<Body> bodies, Map<Callee, String> functions) {}

  /** A file, and how to preprocess it. */
  public record Input(Path file, Preprocessor preprocessor) {}

  /**
   * Reads and links some files.
   *
   * @param entry the function at which the program starts; without one, each that is exported
   * @throws ProgramException if a file is no C, or none has that function
   */
  public static CProgram read(List<Input> inputs, Optional<String> entry) {
    Project project = new Project(entry, () -> inputs.get(0).preprocessor.platform());
    List<TranslationUnit> units =
        inputs.stream()
            .map(
                input ->
                    new TranslationUnit(
                        project,
                        input.preprocessor.preprocess(input.file),
                        input.file.toString(),
                        () -> input.preprocessor.requireAccepted(input.file)))
            .toList();
    return LargeStack.call(() -> project.link(units));
  }

  /** As {@link #parse(Map, Optional)}, for one file. */
  public static CProgram parse(String text, String name, String entry) {
    return parse(Map.of(name, text), Optional.of(entry));
  }

  /**
   * Reads and links texts that have no includes, macros or comments, by the names of their files.
   * They are for {@link Platform#LP64}.
   *
   * @throws ProgramException if they lack the entry function
   */
  public static CProgram parse(Map<String, String> texts, Optional<String> entry) {
    Project project = new Project(entry, () -> Platform.LP64);
    return LargeStack.call(
        () ->
            project.link(
                texts.entrySet().stream()
                    .sorted(Map.Entry.comparingByKey())
                    .map(
                        file ->
                            new TranslationUnit(project, file.getValue(), file.getKey(), () -> {}))
                    .toList()));
  }
}
