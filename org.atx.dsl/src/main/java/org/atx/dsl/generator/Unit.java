package org.atx.dsl.generator;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.atx.core.domain.RegularOutput;
import org.atx.core.term.EventType;
import org.atx.core.tooling.Checkpoints;
import org.atx.core.transducer.Transducer;

/** A transducer that is to become a class, with its Java names and its doc comments. */
final class Unit {
  /** What a transducer emits. */
  enum Emits {
    TEXT,
    EVENTS,
    ARTIFACTS
  }

  /**
   * The text of a transducer, and the doc comments of its spec by name. What is missing is empty.
   */
  record Docs(
      String file,
      String transducer,
      String source,
      Map<String, String> states,
      Map<String, String> events) {
    static final Docs NONE = new Docs("", "", "", Map.of(), Map.of());
  }

  final Transducer<?> transducer;
  final String className;
  final Docs docs;
  final Emits emits;
  final boolean shared;
  private final Map<EventType, JavaEvent> events = new LinkedHashMap<>();

  Unit(Transducer<?> transducer, String className, Docs docs, RuntimeForm runtime) {
    this.shared = runtime == RuntimeForm.SHARED;
    this.transducer = transducer;
    this.className = Names.OWN + className;
    this.docs = docs;
    List<EventType> types = new ArrayList<>(transducer.alphabet().types());
    if (transducer.outputs() instanceof RegularOutput regular) {
      types.addAll(regular.alphabet().types());
      emits = regular.alphabet().isText() ? Emits.TEXT : Emits.EVENTS;
    } else {
      emits = Emits.ARTIFACTS;
    }
    transducer.stages().forEach(stage -> types.addAll(stage.alphabet().types()));
    types.removeIf(EventType.CODE_POINT::equals);
    Names records = Names.types(runtime);
    Names methods = Names.methods();
    records.give(className);
    methods.give(className);
    if (transducer.hasDeadlines()) {
      methods.give("advanceTo");
    }
    types.forEach(
        type ->
            events.computeIfAbsent(
                type,
                key ->
                    JavaEvent.of(
                        type, docs.events.getOrDefault(type.name(), ""), records, methods)));
  }

  boolean readsText() {
    return transducer.alphabet().isText();
  }

  boolean isTextToText() {
    return readsText() && emits == Emits.TEXT;
  }

  List<JavaEvent> events() {
    return List.copyOf(events.values());
  }

  List<JavaEvent> inputEvents() {
    return readsText()
        ? List.of()
        : transducer.alphabet().types().stream().map(this::event).toList();
  }

  JavaEvent event(EventType type) {
    return Objects.requireNonNull(events.get(type));
  }

  /** What a snapshot must agree on with the class that opens it. */
  String signature() {
    return Checkpoints.signature(transducer);
  }
}
