package org.atx.dsl.generator

import java.util.List

import static org.atx.dsl.generator.JavaText.*

/** The private class {@code Machine}, which takes the letters of a generated class. */
package class MachineTemplate {
  val Unit unit

  new(Unit unit) {
    this.unit = unit
  }

  /** A machine with a method for each state. */
  def CharSequence ofStates(MachineCode<?> code) '''
    «val String resting = code.restingValues.orElse('')»
    private static final class Machine extends «code.routing.superclass» {
      private static final String[][] STATES = describe(«code.descriptions»);
      «FOR String constant : code.constants.declarations»
        «constant»
      «ENDFOR»

      private final Listener listener;
      «FOR MachineCode.Group group : code.groups»
        private final States«group.number» states«group.number» = new States«group.number»();
      «ENDFOR»
      «FOR MachineCode.Overflow part : code.overflows»
        private final Overflow«part.number» overflow«part.number» = new Overflow«part.number»();
      «ENDFOR»

      Machine(Listener listener) {
        super(STATES, «unit.transducer.keying.keyed», «code.looksAhead», «code.initial», «code.rests», «code.routing.arguments»);
        this.listener = listener;
      }

      @Override
      public void push(Object letter) {
        arrive();
        «IF code.routing.routes.empty»
          toOnly(letter);
        «ELSE»
          «FOR JavaEvent event : code.routing.routes.keySet SEPARATOR ' else '»if (letter instanceof «event.record» event) {
            «code.routing.routes.get(event).join('\n')»
          }«ENDFOR»
        «ENDIF»
        «IF unit.transducer.hasDeadlines»
          expire();
        «ENDIF»
      }
      «IF code.routing.superclass != 'Runs'»

        @Override
        protected Instant deadline(Run run) {
          return switch (run.state) {
            «FOR String state : code.deadlines.keySet»
              case «state» -> «code.deadlines.get(state)»;
            «ENDFOR»
            default -> Deadlines.NEVER;
          };
        }
      «ENDIF»
      «IF !resting.empty»

        @Override
        protected Object[] initialValues() {
          return «resting»;
        }
      «ENDIF»

      @Override
      protected int start(Run run) {
        «FOR String statement : code.start»
          «statement»
        «ENDFOR»
      }

      @Override
      protected int step(Run run, Object letter) {
        «FOR MachineCode.Group group : code.groups.take(code.groups.size - 1)»
          if (run.state <= «group.states.lastOrNull.number») {
            return states«group.number».step(run, letter);
          }
        «ENDFOR»
        return states«code.groups.size».step(run, letter);
      }

      private static Object consumed(Object letter) {
        return letter == END ? "" : «IF unit.readsText»Character.toString((Integer) letter)«ELSE»List.of(letter)«ENDIF»;
      }

      «common»
      «IF !unit.readsText»

        static List<Object> fields(Object letter) {
          «FOR JavaEvent event : unit.events»
            if (letter instanceof «event.record» event) {
              return List.of(«string(event.type.name)»«event.valuesOf('event')»);
            }
          «ENDFOR»
          return List.of();
        }
      «ENDIF»
      «FOR MachineCode.Group group : code.groups»

        «states(group)»
      «ENDFOR»
      «FOR MachineCode.Overflow part : code.overflows»

        «overflow(part)»
      «ENDFOR»
    }
  '''

  private def CharSequence states(MachineCode.Group group) '''
    private final class States«group.number» {
      «FOR String constant : group.constants.declarations»
        «constant»

      «ENDFOR»
      int step(Run run, Object letter) {
        return switch (run.state) {
          «FOR MachineCode.StateCode state : group.states»
            case «state.number» -> «state.method»(run, letter);
          «ENDFOR»
          default -> STUCK;
        };
      }
      «FOR MachineCode.StateCode state : group.states»

        «IF !state.doc.empty»«state.doc»«ENDIF»
        private int «state.method»(Run run, Object letter) {
          «statements(state.body)»
        }
      «ENDFOR»
    }
  '''

  private def CharSequence overflow(MachineCode.Overflow part) '''
    private final class Overflow«part.number» {
      «FOR String constant : part.constants.declarations»
        «constant»
      «ENDFOR»
      int step(Run run, Object letter) {
        «statements(part.body)»
      }
    }
  '''

  private def CharSequence statements(MachineCode.Body body) '''
    «FOR String statement : body.preamble»
      «statement»
    «ENDFOR»
    «FOR MachineCode.Branch branch : body.branches»
      // «branch.comment»
      if («branch.condition») {
        «FOR String statement : branch.statements»
          «statement»
        «ENDFOR»
      }
    «ENDFOR»
    return «body.otherwise»;
  '''

  /** A machine that builds the transducer, and runs it on the general engine. */
  def CharSequence onCore(BuilderCode code) '''
    «val List<BuilderCode> stages = code.earlierStages»
    /** The transducer itself, for a {@code Runner}, which gives outputs as whole languages. */
    public static Transducer<«code.wordType»> transducer() {
      return Machine.TRANSDUCER;
    }

    private static final class Machine extends CoreRuns<«code.wordType»> {
      «FOR JavaEvent event : unit.events»
        private static final EventType «code.type(event.type)» = «code.declaration(event.type)»;
      «ENDFOR»
      private static final Transducer<«code.wordType»> TRANSDUCER = «composition(stages.size)»;

      private final Listener listener;

      Machine(Listener listener) {
        super(TRANSDUCER, «IF unit.textToText»parts -> parts«ELSE»Machine::event«ENDIF»);
        this.listener = listener;
      }

      «build(code, '')»

      @Override
      protected Letter letter(Object letter) {
        «FOR JavaEvent event : unit.events»
          if (letter instanceof «event.record» event) {
            return «code.type(event.type)».with(«event.fields.join(', ')['Value.of(event.' + name + '())']»);
          }
        «ENDFOR»
        return Letter.of((Integer) letter);
      }

      «common»
      «parts(code, '')»
      «FOR int stage : 0 ..< stages.size»

        «build(stages.get(stage), 'Stage' + (stage + 1))»
        «parts(stages.get(stage), 'Stage' + (stage + 1))»
      «ENDFOR»
    }
  '''

  /** The last stage, with each earlier one put before it. */
  private def String composition(int stages) {
    (stages >.. 0).fold('build()') [ String later, int stage |
      'Operations.compose(buildStage' + (stage + 1) + '(), ' + later + ', Budget.standard())'
    ]
  }

  private def CharSequence build(BuilderCode code, String stage) '''
    «val List<List<List<String>>> parts = code.parts»
    private static Transducer<«code.wordType»> build«stage»() {
      TransducerBuilder<Word, «code.wordType»> builder = «code.builder»;
      «FOR int part : 0 ..< parts.size»
        «FOR int method : 0 ..< parts.get(part).size»
          «stage»Part«part + 1».add«method + 1»(builder);
        «ENDFOR»
      «ENDFOR»
      return builder.build();
    }
  '''

  private def CharSequence parts(BuilderCode code, String stage) '''
    «val List<List<List<String>>> parts = code.parts»
    «FOR int part : 0 ..< parts.size»

      private static final class «stage»Part«part + 1» {
        «FOR int method : 0 ..< parts.get(part).size SEPARATOR '\n'»
          static void add«method + 1»(TransducerBuilder<Word, «code.wordType»> builder) {
            «FOR String statement : parts.get(part).get(method)»
              «statement»
            «ENDFOR»
          }
        «ENDFOR»
      }
    «ENDFOR»
  '''

  private def CharSequence common() '''
    Machine begun() {
      begin();
      return this;
    }

    @Override
    protected void report(Concern concern) {
      listener.onConcern(concern);
    }

    @Override
    protected void fail(StuckException stuck, List<Object> key) {
      listener.onStuck(stuck, key);
    }

    @Override
    protected void deliver(Object output) {
      «IF unit.emits == Unit.Emits.TEXT»
        listener.onText((String) output);
      «ELSEIF unit.emits == Unit.Emits.ARTIFACTS»
        if (!output.equals("")) {
          listener.onArtifact((String) output);
        }
      «ELSE»
        for (Object letter : output instanceof List<?> letters ? letters : List.of()) {
          «FOR JavaEvent event : unit.events»
            if (letter instanceof «event.record» event) {
              listener.«event.method»(«event.valuesOf('event').replaceFirst(', ', '')»);
            }
          «ENDFOR»
        }
      «ENDIF»
    }
    «IF !unit.textToText»

      /** The event with a name and values. */
      static Object event(List<?> parts) {
        «FOR JavaEvent event : unit.events»
          if (parts.get(0).equals(«string(event.type.name)») && parts.size() == «event.fields.size + 1»«FOR int i : 0 ..< event.fields.size» && parts.get(«i + 1») instanceof «event.fields.get(i).boxed»«ENDFOR») {
            return new «event.record»(«(0 ..< event.fields.size).join(', ')[int i | '(' + event.fields.get(i).boxed + ') parts.get(' + (i + 1) + ')']»);
          }
        «ENDFOR»
        throw new IllegalArgumentException("the transducer has no such event: " + parts);
      }
    «ENDIF»
  '''
}
