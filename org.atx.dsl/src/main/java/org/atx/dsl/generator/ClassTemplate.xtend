package org.atx.dsl.generator

import org.atx.core.term.Type

import static org.atx.dsl.generator.JavaText.*

/** What users see of a generated class. Each result lacks its closing brace. */
package class ClassTemplate {
  val Unit unit

  new(Unit unit) {
    this.unit = unit
  }

  def CharSequence onTable(int[] table) '''
    «opening»
      «textMethods('TABLE.transform(text)', 'TABLE.feeder(out)', 'TABLE.feeder(out)')»

      private static final TextTable TABLE = new TextTable(«numbers(table)»);
  '''

  def CharSequence onMachine(CharSequence machine, boolean onCore) '''
    «opening»
      «IF !unit.events.empty»
        «events»

      «ENDIF»
      «listener»

      «IF unit.textToText»
        «textMethods('WholeText.transform(text.toString(), 0, ' + unit.className + '::feederFor)', 'feederFor(Feeder.sinkFor(out))', 'feederFor(Feeder.sinkFor(out))')»

        «textListener»
      «ELSEIF unit.readsText»
        «lexerMethods»
      «ELSE»
        «eventMethods(onCore)»
      «ENDIF»

      «machine»
  '''

  private def CharSequence opening() '''
    «javadocWithSource(unit.docs.source, if (unit.docs.transducer.empty) 'The transducer ' + unit.transducer.name + '.' else unit.docs.transducer, usage)»
    public final class «unit.className»«IF unit.shared» implements «commonInterface»«ENDIF» {
  '''

  private def String commonInterface() {
    if (unit.textToText)
      'UnaryOperator<String>'
    else if (unit.readsText)
      'Function<CharSequence, ' + lexerResult(unit.className + '.') + '>'
    else
      SharedRuntime.NAME + '.Monitor<' + unit.className + '.Event>'
  }

  private def String lexerResult(String qualifier) {
    if (unit.emits == Unit.Emits.ARTIFACTS) 'Set<String>' else 'List<' + qualifier + 'Event>'
  }

  /** What a class over text has besides its static methods. */
  private def CharSequence instances(String input, String result) '''
    «IF unit.shared»
      /** The transducer as a function. It has no state, so threads may share it. */
      public «unit.className»() {}

      @Override
      public «result» apply(«input» text) {
        return transform(text);
      }
    «ELSE»
      private «unit.className»() {}
    «ENDIF»
  '''

  private def String usage() {
    if (unit.readsText)
      'Its static methods are safe to call from any thread. They throw StuckException if no transition fits,\n' +
        'and IllegalArgumentException on malformed UTF-8 or an unpaired surrogate.'
    else
      'An object takes one input, on one thread. Its listener must not call back into it.'
  }

  private def CharSequence textMethods(String whole, String appending, String writing) '''
    «instances('String', 'String')»

    /** The output for a whole text. */
    public static String transform(CharSequence text) {
      return «whole»;
    }

    /** Runs on all of a reader, and flushes whenever the input pauses. Neither side is closed. */
    public static void transform(Reader in, Writer out) throws IOException {
      feeder(out).pump(in, out);
    }

    /** Runs on a stream of UTF-8, and flushes whenever the input pauses. Neither side is closed. */
    public static void transform(InputStream in, OutputStream out) throws IOException {
      utf8Feeder(out).pump(in, out);
    }

    /** Starts a run that is fed in pieces, and appends its output. */
    public static Feeder feeder(Appendable out) {
      return «appending»;
    }

    /** Starts a run that is fed in pieces, and writes its output as UTF-8. */
    public static Feeder utf8Feeder(OutputStream out) {
      return «writing»;
    }
  '''

  private def CharSequence textListener() '''
    private static Feeder feederFor(Feeder.Sink sink) {
      return new LetterFeeder(sink, feeder -> new Machine(new Listener() {
        @Override
        public void onText(String text) {
          feeder.output().accept(text);
        }

        @Override
        public void onConcern(Concern concern) {
          feeder.reports().accept(concern.name(), concern.position());
        }
      }).begun());
    }
  '''

  private def CharSequence lexerMethods() '''
    «val boolean sets = unit.emits == Unit.Emits.ARTIFACTS»
    «val String result = lexerResult('')»
    «instances('CharSequence', result)»

    /** All that is emitted for a whole text. */
    public static «result» transform(CharSequence text) {
      «result» output = new «if (sets) 'LinkedHashSet' else 'ArrayList'»<>();
      Feeder feeder = feeder(new Listener() {
        @Override
        public void «IF sets»onArtifact(String emitted)«ELSE»onEvent(Event emitted)«ENDIF» {
          output.add(emitted);
        }
      });
      try {
        feeder.feed(text);
        feeder.finish();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return output;
    }

    /** Starts a run that is fed in pieces. Its outputs and concerns go to the listener. */
    public static Feeder feeder(Listener listener) {
      return new LetterFeeder((chars, length) -> {}, feeder -> new Machine(listener).begun());
    }
  '''

  private def CharSequence events() '''
    /** A letter. Its {@code toString} is in the syntax of atx. */
    public sealed interface Event {}
    «FOR JavaEvent event : unit.events»

      «javadoc(if (event.doc.empty) 'The event ' + event.type.name + '.' else event.doc)»
      public record «event.record»(«event.parameters») implements Event {
        «val Iterable<JavaEvent.Field> objects = event.fields.filter[type != Type.INT && type != Type.BOOL]»
        «IF !objects.empty»
          /** Refuses null«IF objects.exists[type == Type.DECIMAL]», and drops the trailing zeros of decimals«ENDIF». */
          public «event.record» {
            «FOR JavaEvent.Field field : objects»
              «IF field.type == Type.DECIMAL»
                «field.name» = «field.name».stripTrailingZeros();
              «ELSE»
                Objects.requireNonNull(«field.name», "«field.name»");
              «ENDIF»
            «ENDFOR»
          }

        «ENDIF»
        @Override
        public String toString() {
          return Values.event(«string(org.atx.core.term.Syntax.name(event.type.name))»«event.valuesOf('this')»);
        }
      }
    «ENDFOR»
  '''

  private def CharSequence listener() '''
    /** Takes what a run emits and finds. Override what you need. */
    «if (unit.textToText) 'private' else 'public'» interface Listener {
      «IF unit.emits == Unit.Emits.TEXT»
        /** Takes a piece of the output. */
        default void onText(String text) {}
      «ELSEIF unit.emits == Unit.Emits.ARTIFACTS»
        /** Takes an artifact, each time that it is emitted. */
        default void onArtifact(String artifact) {}
      «ELSE»
        «FOR JavaEvent event : unit.events»
          /** Takes an emitted «event.type.name». */
          default void «event.method»(«event.parameters») {
            onEvent(new «event.record»(«event.arguments»));
          }

        «ENDFOR»
        /** Takes each emitted event whose own method is not overridden. */
        default void onEvent(Event event) {}
      «ENDIF»

      /** Takes a concern. */
      default void onConcern(Concern concern) {}

      /** Takes a run that is stuck, with its key. By default it throws; with keys, the other runs go on. */
      default void onStuck(StuckException stuck, List<Object> key) {
        throw stuck;
      }
    }
  '''

  private def CharSequence eventMethods(boolean onCore) '''
    private final Machine machine;

    /** Starts on a new input. Initial output goes to the listener at once. */
    public «unit.className»(Listener listener) {
      this(new Machine(listener).begun());
    }

    private «unit.className»(Machine machine) {
      this.machine = machine;
    }
    «FOR JavaEvent event : unit.inputEvents»

      «javadoc(if (event.doc.empty) 'Takes the event ' + event.type.name + '.' else event.doc)»
      public void «event.method»(«event.parameters») {
        this.accept(new «event.record»(«event.arguments»));
      }
    «ENDFOR»

    /** Takes the next event. */
    public void accept(Event event) {
      machine.push(Objects.requireNonNull(event));
      machine.drain();
    }

    «IF unit.transducer.hasDeadlines»
      /** Moves the clock without an event, and fires the deadlines that it passes. It never goes back. */
      public void advanceTo(Instant time) {
        machine.advanceTo(Objects.requireNonNull(time));
      }

    «ENDIF»
    /** Ends the input, and tells whether an accepting state is active. */
    public boolean finish() {
      return machine.finish();
    }

    /** The state of all runs, with the events that wait for their lookahead. */
    public Snapshot snapshot() {
      return Snapshot.of(«string(unit.signature)», «IF onCore»new SavedCoreRuns<>(machine).save()«ELSE»SavedRuns.save(machine, Machine::fields)«ENDIF»);
    }

    /**
     * Goes on from a snapshot.
     *
     * @throws IllegalArgumentException if it is of another transducer, or names what this one lacks
     */
    public static «unit.className» restore(Snapshot snapshot, Listener listener) {
      SavedState saved = snapshot.content(«string(unit.signature)»);
      Machine machine = new Machine(listener);
      «IF onCore»new SavedCoreRuns<>(machine).restore(saved)«ELSE»SavedRuns.restore(saved, machine, Machine::event)«ENDIF»;
      return new «unit.className»(machine);
    }
  '''
}
