package org.atx.analysis.alias;

import java.util.Set;
import org.atx.analysis.graph.CType;
import org.atx.analysis.graph.Variable;
import org.atx.analysis.pointer.Member;

/** One step from an object to a part of it, or to its neighbour in an array. */
sealed interface Selector {
  /** The name of the type of what it selects. */
  String type();

  /** Whether two steps from one address select no common byte. */
  boolean isApartFrom(Selector other);

  /** A member of a struct; or with {@link Member#ANY}, one of a union. */
  record Field(String type, Member member, String name) implements Selector {
    @Override
    public boolean isApartFrom(Selector other) {
      return other instanceof Field field
          && !member.mayOverlap(field.member)
          && !member.equals(Member.ANY);
    }
  }

  /**
   * An element of an array.
   *
   * @param index a number, or an expression over some variables
   * @param side 0 for the element at the index; -1 for some element before it, and 1 after it
   */
  record Element(String type, String index, Set<Variable> variables, int side) implements Selector {
    static Element at(String type, long index) {
      return new Element(type, Long.toString(index), Set.of(), 0);
    }

    boolean isConstant() {
      return variables.isEmpty();
    }

    boolean isFirst() {
      return index.equals("0");
    }

    @Override
    public boolean isApartFrom(Selector other) {
      return other instanceof Element element
          && type.equals(element.type)
          && !type.equals(CType.UNKNOWN.name())
          && variables.equals(element.variables)
          && (isConstant()
              ? !index.equals(element.index)
              : index.equals(element.index) && side != element.side);
    }
  }
}
