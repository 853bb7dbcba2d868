package io.quadcut.internal.format.nl;

import io.quadcut.internal.expression.Literals;
import io.quadcut.internal.format.FormatException;
import io.quadcut.internal.format.Interruption;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** The items of a binary .nl file. */
final class BinaryInput implements NlInput {
  private final ByteBuffer bytes;
  private final boolean hasShortOpcodes;
  private int records;

  /** Takes the bytes after the header, and whether that begins with z, which shortens opcodes. */
  BinaryInput(ByteBuffer bytes, boolean hasShortOpcodes) {
    this.bytes = bytes;
    this.hasShortOpcodes = hasShortOpcodes;
  }

  @Override
  public int opcode() {
    return hasShortOpcodes ? shortInteger() : integer();
  }

  @Override
  public boolean nextRecord() {
    Interruption.check(records++);
    return bytes.hasRemaining();
  }

  @Override
  public char letter() {
    return (char) (holding(1).get() & 0xFF);
  }

  @Override
  public int integer() {
    return holding(Integer.BYTES).getInt();
  }

  @Override
  public int shortInteger() {
    return holding(Short.BYTES).getShort();
  }

  @Override
  public double number() {
    double value = holding(Double.BYTES).getDouble();
    if (Double.isNaN(value)) {
      throw error("NaN is not allowed as a number");
    }
    Literals.noteBinary(value);
    return value;
  }

  @Override
  public String name() {
    int length = count();
    ByteBuffer source = holding(length);
    byte[] name = new byte[length];
    source.get(name);
    return new String(name, StandardCharsets.UTF_8);
  }

  @Override
  public int place() {
    return bytes.position();
  }

  @Override
  public FormatException errorAt(int place, String cause) {
    return new FormatException(0, "byte " + place + ": " + cause);
  }

  private ByteBuffer holding(int size) {
    if (bytes.remaining() < size) {
      throw error("the file ends in the middle of a segment; it may be cut short");
    }
    return bytes;
  }
}
