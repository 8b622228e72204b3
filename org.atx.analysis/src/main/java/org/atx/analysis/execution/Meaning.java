package org.atx.analysis.execution;

import org.atx.analysis.graph.DataType;
import org.atx.analysis.graph.Variable;

/** The name of a symbol, which says what it stands for. */
public sealed interface Meaning {
  /** What a variable held when the execution started. No pointer can reach that variable. */
  record Register(Variable variable) implements Meaning {}

  /** What memory held at the address in its operand, when the execution started. */
  record Cell(DataType type) implements Meaning {}

  /** The result of a call that a harness can choose. */
  record Input(int number) implements Meaning {}

  /** The result of an operator beyond linear arithmetic, which is known once its operands are. */
  record Computed(String operator, DataType type) implements Meaning {}

  /** The number that the pointer in its operand converts to. */
  record Numeral(boolean ofBlock) implements Meaning {}

  /** Any value. Equal sources and operands give the same one. */
  record Unknown(Object source) implements Meaning {}
}
