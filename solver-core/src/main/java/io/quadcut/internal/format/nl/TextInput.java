package io.quadcut.internal.format.nl;

import io.quadcut.internal.format.Fields;
import io.quadcut.internal.format.FormatException;

/** The items of a text .nl file. */
record TextInput(Fields fields) implements NlInput {
  @Override
  public boolean nextRecord() {
    fields.endLine();
    return fields.nextLine();
  }

  @Override
  public char letter() {
    return fields.letter();
  }

  @Override
  public int integer() {
    return fields.integer();
  }

  @Override
  public int shortInteger() {
    return fields.integer();
  }

  @Override
  public double number() {
    return fields.number();
  }

  @Override
  public String name() {
    return fields.word();
  }

  @Override
  public int place() {
    return fields.line();
  }

  @Override
  public FormatException errorAt(int place, String cause) {
    return new FormatException(place, cause);
  }
}
