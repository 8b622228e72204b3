package org.atx.dsl.ide.running;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.atx.core.tooling.Wording;
import org.atx.dsl.atx.TransducerDeclaration;
import org.atx.dsl.diagnostic.SourceRange;
import org.atx.dsl.ide.Document;
import org.atx.dsl.ide.Workspace;
import org.atx.dsl.syntax.Ranges;

/** The commands that an editor shows above a transducer. */
public final class Lenses {
  /** What a lens does. */
  public enum Task {
    RUN,
    RUN_ON_FILE,
    TEST,
    DRAW,
    COMPARE,
    GENERATE
  }

  /** A command for a transducer, at its name. */
  public record Lens(SourceRange range, Task task, String title, String transducer) {}

  private Lenses() {}

  public static List<Lens> of(Document document) {
    Map<String, Long> tests =
        document.file().specification().getClaims().stream()
            .flatMap(claim -> Tests.subjects(claim).stream())
            .collect(Collectors.groupingBy(name -> name, Collectors.counting()));
    boolean saved = Workspace.file(document.uri()).filter(File::isFile).isPresent();
    List<Lens> lenses = new ArrayList<>();
    for (TransducerDeclaration transducer : document.transducers()) {
      SourceRange range = Ranges.ofName(transducer);
      String name = transducer.getName();
      lenses.add(new Lens(range, Task.RUN, "Run", name));
      lenses.add(new Lens(range, Task.RUN_ON_FILE, "Run on file…", name));
      if (tests.containsKey(name)) {
        lenses.add(
            new Lens(range, Task.TEST, "Run " + Wording.count(tests.get(name), "test"), name));
      }
      lenses.add(new Lens(range, Task.DRAW, "Diagram", name));
      if (saved) {
        lenses.add(new Lens(range, Task.COMPARE, "Compare with saved", name));
      }
      lenses.add(new Lens(range, Task.GENERATE, "Generate Java", name));
    }
    return lenses;
  }
}
