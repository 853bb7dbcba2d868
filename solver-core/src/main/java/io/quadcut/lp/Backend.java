package io.quadcut.lp;

/**
 * A live simplex code that holds a scaled program and keeps its basis through edits. Its answers
 * are no proofs. Columns are numbered as they come, and rows by slots, which start empty and free.
 */
interface Backend extends AutoCloseable {
  /** Adds a column that is fixed at zero. */
  void addColumn();

  void setBounds(int column, double lower, double upper);

  void setCost(int column, double cost);

  void addSlot();

  /** Gives a slot other terms. It keeps its place in the basis. The arrays must not change. */
  void setTerms(int slot, int[] columns, double[] values);

  void setSides(int slot, double lower, double upper);

  /** Makes a slot empty and free, so that its next row is a new one. */
  void clear(int slot);

  /** Returns a column's value at the last optimum, before any edit. */
  double value(int column);

  /** Returns a slot's multiplier likewise. */
  double dual(int slot);

  @Override
  void close();
}
