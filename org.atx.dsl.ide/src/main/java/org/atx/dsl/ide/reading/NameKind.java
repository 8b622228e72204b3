package org.atx.dsl.ide.reading;

import org.atx.dsl.atx.Builtin;
import org.atx.dsl.atx.Concern;
import org.atx.dsl.atx.ControlState;
import org.atx.dsl.atx.EventDeclaration;
import org.atx.dsl.atx.Field;
import org.atx.dsl.atx.TransducerDeclaration;
import org.atx.dsl.atx.WordDeclaration;
import org.eclipse.emf.ecore.EObject;

/** What a name stands for. */
public enum NameKind {
  TRANSDUCER,
  STATE,
  CONCERN,
  WORD,
  EVENT,
  FIELD,
  PARAMETER,
  BUILTIN;

  /** The kind of an element that has a name. */
  public static NameKind of(EObject element) {
    if (element instanceof TransducerDeclaration) {
      return TRANSDUCER;
    } else if (element instanceof ControlState) {
      return STATE;
    } else if (element instanceof Concern) {
      return CONCERN;
    } else if (element instanceof WordDeclaration) {
      return WORD;
    } else if (element instanceof EventDeclaration) {
      return EVENT;
    } else if (element instanceof Field) {
      return FIELD;
    }
    return element instanceof Builtin ? BUILTIN : PARAMETER;
  }
}
