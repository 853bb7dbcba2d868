package io.quadcut.io;

import static io.quadcut.io.Samples.valueAt;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.model.Model;
import io.quadcut.model.Sense;
import io.quadcut.model.Variable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NlFormatTest {
  private static final String HEADER =
      "3 1 1 0\n2 0 1 0 0\n0 1\n0 0\n0 2 0\n0 0 ARITH 1\n0 0 0 0 0\n0 0\n0 0\n0 0 0 0 0\n";

  /** Returns a file whose objective, in two variables between 1 and 9, begins on line 12. */
  static String withObjective(String items) {
    return "g"
        + HEADER.replace("ARITH", "0")
        + "O0 0\n"
        + items.replace(' ', '\n')
        + "\nb\n0 1 9\n0 1 9\n";
  }

  /** Returns the binary form of the objective 2.5 x0 x1 + 7. */
  static byte[] binary(ByteOrder order) {
    String header = "b" + HEADER.replace("ARITH", order == ByteOrder.BIG_ENDIAN ? "2" : "1");
    ByteBuffer out = ByteBuffer.allocate(300).order(order);
    out.put(header.getBytes(StandardCharsets.US_ASCII)).put((byte) 'O').putInt(0).putInt(0);
    out.put((byte) 'o').putInt(0).put((byte) 'o').putInt(2).put((byte) 'n').putDouble(2.5);
    out.put((byte) 'o').putInt(2).put((byte) 'v').putInt(0).put((byte) 'v').putInt(1);
    out.put((byte) 's').putShort((short) 7).put((byte) 'b');
    out.put((byte) '2').putDouble(1).put((byte) '3');
    return Arrays.copyOf(out.array(), out.position());
  }

  @Test
  void theSampleHasEverySegment() throws IOException {
    Model model = Samples.read(Format.NL, Samples.text(Format.NL));
    assertEquals(Sense.MAXIMIZE, model.sense());
    assertEquals(2 - 27 + 0.25 - 6, valueAt(model, model.objective(), 3, 4, 5));
    assertEquals(18 * 18 - 4 + 2.5, valueAt(model, model.constraints().get(0).body(), 3, 4, 5));
    assertEquals(0.6 + 2, valueAt(model, model.constraints().get(1).body(), 3, 4, 5));
    assertEquals(
        List.of(false, false, true, true),
        model.declaredVariables().stream().map(Variable::isInteger).toList());
    assertEquals(Map.of(model.variable(1), 1.5), model.start());
    assertEquals("[x0, x2]", model.specialOrderedSets().get(0).members().toString());
    assertEquals(0.5, model.indicators().get(0).constraint().upper());
  }

  /** Each is evaluated at v0 = 4 and v1 = 3. */
  @ParameterizedTest
  @CsvSource({
    "o1 v0 o16 v1, 7",
    "o3 o2 v0 v0 o0 n1 n1, 8",
    "o5 o0 v0 v1 n0, 1",
    "o5 v0 n1.5, 8",
    "o5 v0 n-2, 0.0625",
    "o5 n2 n3, 8",
    "o77 o1 v0 v1, 1",
    "o2 o0 v0 n1 o2 o16 v1 o0 v1 n2, -75",
    "o6 v1 v0, 0",
    "o12 2 v0 v1, 4",
    "o2 o42 n100 v0, 8",
    "o54 3 l1 s2 v1, 6"
  })
  void operatorsHaveTheirValues(String items, double expected) throws IOException {
    Model model = Samples.read(Format.NL, withObjective(items));
    assertEquals(expected, valueAt(model, model.objective(), 4, 3));
  }

  @ParameterizedTest
  @CsvSource({
    "o0 v0 o56 v1 n2, 14, the objective: the function precision",
    "o5 n-2 v0, 12, log has no finite value at -2",
    "o3 v0 n0, 12, division by zero",
    "o64 3 n1 n2 n3 n1 n5 v0, 12, must ascend",
    "o2 n1e200 o2 n1e200 v0, 12, overflows",
    "nNaN, 12, NaN",
    "'n2,5', 12, decimal point",
    "v2, 12, no variable 2",
    "o99 v0, 12, o99 is unknown",
    "o0 v0, 14, expected an expression",
    "v0 Q, 13, begins no segment"
  })
  void faultsNameTheirLineAndCause(String items, int line, String words) {
    Samples.assertRefused(Format.NL, withObjective(items), line, words);
  }

  @Test
  void aFunctionInADefinedVariableIsRefusedByItsConstraint() throws IOException {
    String text = Samples.text(Format.NL).replace("o2\nv0\nv1\nV5", "o56\nv0\nv1\nV5");
    Samples.assertRefused(Format.NL, text, 19, "constraint c0: the function precision");
  }

  @Test
  void aFileCutAtAnyLineIsRefused() throws IOException {
    String text = Samples.text(Format.NL).strip();
    for (int end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) {
      String part = text.substring(0, end);
      assertThrows(ModelFileException.class, () -> Samples.read(Format.NL, part), part);
    }
  }

  @Test
  void binaryFilesComeInEitherByteOrder() throws IOException {
    for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
      Model model = Samples.read(Format.NL, binary(order));
      assertEquals(37, valueAt(model, model.objective(), 4, 3));
      assertEquals(1, model.variable(0).lower());
    }
  }

  @Test
  void namesComeFromBesideTheFileAndMustFit(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("A.NL"), withObjective("v0"));
    Files.writeString(folder.resolve("A.COL"), "flow[tank A]\r\nGröße", StandardCharsets.UTF_16);
    assertEquals("[flow[tank A], Größe]", ModelFiles.read(file).variables().toString());
    Files.writeString(folder.resolve("A.COL"), "only\n");
    String message =
        assertThrows(ModelFileException.class, () -> ModelFiles.read(file)).getMessage();
    assertTrue(message.contains("1 names for 2 variables"), message);
  }

  @Test
  void prioritiesAreReadAndSurviveAReordering(@TempDir Path folder) throws IOException {
    Model read = Samples.read(Format.NL, withObjective("v0") + "S4 1 priority\n1 7.0\n");
    assertEquals(Map.of(read.variable(1), 7), read.priorities());
    Model.Builder builder = Model.builder("ranked");
    Variable n = builder.integer("n", 0, 5);
    Variable x = builder.continuous("x", 0, 1);
    ModelFiles.write(
        builder.priority(n, -3).minimize(x.squared().plus(n)).build(), folder.resolve("a.nl"));
    Model back = ModelFiles.read(folder.resolve("a.nl"));
    assertEquals(Map.of(back.variable("n"), -3), back.priorities());
  }
}
