package org.atx.dsl.ide.lsp;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.atx.core.transducer.Origin;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.atx.dsl.draw.SvgWriter;
import org.atx.dsl.generator.JavaGenerator;
import org.atx.dsl.ide.Document;
import org.atx.dsl.ide.Unavailable;
import org.atx.dsl.ide.Workspace;
import org.atx.dsl.ide.running.Diagrams;
import org.atx.dsl.ide.running.Generation;
import org.atx.dsl.ide.running.Playground;
import org.atx.dsl.ide.running.SavedVersion;
import org.atx.dsl.ide.running.Tests;
import org.atx.dsl.ide.running.TypedInputs;
import org.atx.dsl.syntax.Ranges;
import org.eclipse.lsp4j.Location;
import org.jspecify.annotations.Nullable;

/** Answers the requests under {@code atx/}. */
final class RunRequests implements RunService {
  private final Session session;

  RunRequests(Session session) {
    this.session = session;
  }

  @Override
  public CompletableFuture<List<Entry>> transducers(Subject subject) {
    return session.reading.follow(
        subject.uri(),
        document ->
            document.transducers().stream()
                .map(each -> new Entry(each.getName(), Protocol.range(Ranges.of(each))))
                .toList());
  }

  /** The transducer that is named, or else the file's first. */
  static String name(Subject subject, Document document) {
    return Optional.ofNullable(subject.transducer())
        .or(() -> document.transducers().stream().findFirst().map(each -> each.getName()))
        .orElseThrow(
            () ->
                document.file().syntaxErrors().stream()
                    .findFirst()
                    .map(Unavailable::because)
                    .orElseGet(
                        () ->
                            new Unavailable(document.file().name() + " has no transducer to run")));
  }

  @Override
  public CompletableFuture<Picture> diagram(Subject subject) {
    return session.running.follow(subject.uri(), document -> picture(subject, document));
  }

  Picture picture(Subject subject, Document document) {
    String name = name(subject, document);
    Transducer<?> transducer = document.transducer(name);
    List<StateSource> states = new ArrayList<>();
    for (State state : transducer.states()) {
      List<@Nullable Location> moves = new ArrayList<>();
      transducer.transitions(state).forEach(move -> moves.add(location(document, move.origin())));
      states.add(new StateSource(state.name(), location(document, state.origin()), moves));
    }
    return new Picture(
        SvgWriter.write(Diagrams.of(document, name)),
        states,
        transducer.alphabet().isText(),
        TypedInputs.example(document, name),
        Boolean.TRUE.equals(subject.coverage()) ? Diagrams.unfired(document, name) : List.of());
  }

  private @Nullable Location location(Document document, Origin origin) {
    return Diagrams.source(document, origin).map(session.protocol::location).orElse(null);
  }

  @Override
  public CompletableFuture<Playground.Trace> trace(Subject subject) {
    return session.running.follow(
        subject.uri(),
        document ->
            subject.moment() == null
                ? Playground.run(document, name(subject, document), input(subject, document))
                : Playground.upTo(
                    document,
                    name(subject, document),
                    FileReports.file(subject),
                    subject.moment()));
  }

  /** The input that is given, or else that of the transducer's first test. */
  static String input(Subject subject, Document document) {
    return Objects.requireNonNullElseGet(
        subject.input(), () -> TypedInputs.example(document, name(subject, document)));
  }

  @Override
  public CompletableFuture<List<TestLine>> listTests(Subject subject) {
    return session.reading.follow(
        subject.uri(),
        document ->
            Tests.list(document).stream()
                .map(line -> new TestLine(line.label(), Protocol.range(line.range()), null, null))
                .toList());
  }

  @Override
  public CompletableFuture<List<TestLine>> runTests(Subject subject) {
    return session.working.follow(subject.uri(), document -> outcomes(subject, document));
  }

  static List<TestLine> outcomes(Subject subject, Document document) {
    return Tests.run(document, Optional.ofNullable(subject.transducer())).stream()
        .map(
            each ->
                new TestLine(
                    each.line().label(),
                    Protocol.range(each.line().range()),
                    each.status().name().toLowerCase(Locale.ROOT),
                    each.message()))
        .toList();
  }

  @Override
  public CompletableFuture<List<Covered>> coverage(Subject subject) {
    return session.working.follow(
        subject.uri(),
        document ->
            Tests.coverage(document).tests().entrySet().stream()
                .map(each -> new Covered(Protocol.range(each.getKey()), each.getValue()))
                .toList());
  }

  /**
   * An edit does not start this again: a large file takes long, and the user has asked for that
   * version.
   */
  @Override
  public CompletableFuture<FileReport> runOnFile(Subject subject) {
    return session.working.answer(
        cancelled ->
            new FileReports(session)
                .of(
                    subject,
                    session.working.document(Protocol.uri(subject.uri())).cancelledBy(cancelled)));
  }

  @Override
  public CompletableFuture<Comparison> compare(Subject subject) {
    return session.working.follow(subject.uri(), document -> comparison(subject, document));
  }

  static Comparison comparison(Subject subject, Document document) {
    SavedVersion.Finding finding = SavedVersion.compare(document, name(subject, document));
    return new Comparison(
        finding.change().name().toLowerCase(Locale.ROOT),
        finding.message(),
        finding.witness().orElse(null));
  }

  @Override
  public CompletableFuture<List<String>> generate(Subject subject) {
    return session.working.follow(
        subject.uri(),
        document ->
            generated(subject, document).stream().map(file -> file.toUri().toString()).toList());
  }

  static List<Path> generated(Subject subject, Document document) {
    try {
      Path folder = Path.of(Objects.requireNonNullElse(subject.folder(), ""));
      if (!folder.isAbsolute()) {
        folder =
            Workspace.file(document.uri())
                .orElseThrow(
                    () -> new Unavailable("the Java goes next to the spec, so save it first"))
                .toPath()
                .resolveSibling(".")
                .resolve(folder)
                .normalize();
      }
      return Generation.write(
          document,
          Objects.requireNonNullElse(subject.packageName(), JavaGenerator.DEFAULT_PACKAGE),
          folder);
    } catch (InvalidPathException e) {
      throw new Unavailable("this is no valid path: " + e.getMessage());
    }
  }
}
