package io.quadcut.internal.format.nl;

import io.quadcut.internal.format.FormatException;

/** The items after the header of an .nl file, which are the same in text and in binary. */
interface NlInput {
  /** Moves to the next record, which is a line of text, and returns whether there is one. */
  boolean nextRecord();

  /** Reads the letter or digit that says what a record is. */
  char letter();

  int integer();

  /** Reads an integer that takes two bytes in a binary file. */
  int shortInteger();

  /** Reads the code of an operator. */
  default int opcode() {
    return integer();
  }

  /** Reads a number, which may be infinite but not NaN. */
  double number();

  String name();

  /** Returns the current line or byte. */
  int place();

  /** Returns a fault at an earlier {@link #place}. */
  FormatException errorAt(int place, String cause);

  default FormatException error(String cause) {
    return errorAt(place(), cause);
  }

  /** Moves to the next record, which must exist. */
  default NlInput record() {
    if (!nextRecord()) {
      throw error("the file ends in the middle of a segment; it may be cut short");
    }
    return this;
  }

  default double finite() {
    double value = number();
    if (Double.isInfinite(value)) {
      throw error("a coefficient or value is infinite");
    }
    return value;
  }

  /** Reads an integer from 0 to size - 1. */
  default int index(int size, String what) {
    int index = integer();
    if (index < 0 || index >= size) {
      throw error("there is no " + what + " " + index + "; the header declares " + size);
    }
    return index;
  }

  default int count() {
    int count = integer();
    if (count < 0) {
      throw error("the count " + count + " is negative");
    }
    return count;
  }
}
