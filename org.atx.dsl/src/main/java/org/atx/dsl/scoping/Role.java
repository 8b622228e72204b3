package org.atx.dsl.scoping;

import java.util.Optional;
import org.atx.dsl.atx.Argument;
import org.atx.dsl.atx.AtxPackage;
import org.atx.dsl.atx.Call;
import org.atx.dsl.atx.Claim;
import org.atx.dsl.atx.Group;
import org.atx.dsl.atx.TransducerDeclaration;
import org.eclipse.emf.ecore.EObject;

/** What the place of an expression asks for. Each role has names of its own. */
public enum Role {
  WORD("word or event"),
  TRANSDUCER("transducer or operation"),
  CLOSURE("closure"),
  PRECISION("precision"),
  EVENT("event"),
  FIELD("field"),
  NUMBER("number"),
  STATES("set of states"),
  SELECTOR("selector");

  private final String noun;

  Role(String noun) {
    this.noun = noun;
  }

  /** The role of an expression. */
  public static Role of(EObject expression) {
    EObject parent = expression.eContainer();
    if (parent instanceof Group) {
      return of(parent);
    }
    if (parent instanceof Argument argument) {
      Call call = (Call) argument.eContainer();
      Optional<Predefined> callee = Predefined.of(call.getTarget());
      return callee.isPresent()
          ? callee.get().roleOfArgument(call.getArguments().indexOf(argument))
          : WORD;
    }
    boolean namesTransducer =
        parent instanceof TransducerDeclaration
            || (parent instanceof Claim
                && expression.eContainingFeature() != AtxPackage.Literals.ASSERTION__PATTERN
                && expression.eContainingFeature() != AtxPackage.Literals.TEST__INPUT
                && expression.eContainingFeature() != AtxPackage.Literals.TEST__OUTPUT);
    return namesTransducer ? TRANSDUCER : WORD;
  }

  /** What messages call a thing of this role. */
  public String noun() {
    return noun;
  }
}
