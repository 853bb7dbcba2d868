package io.quadcut.io;

import static io.quadcut.io.Samples.valueAt;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.quadcut.Result;
import io.quadcut.Solver;
import io.quadcut.Status;
import io.quadcut.model.Model;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds logical constraints and functions with jumps against enumeration, on [-3, 3] squared. */
class NlLogicTest {
  private static final String COUNT = "o59 3 o28 v0 n1 o23 v1 n0 o24 v0 v1";

  private static int count(int x, int y) {
    return (x >= 1 ? 1 : 0) + (y <= 0 ? 1 : 0) + (x == y ? 1 : 0);
  }

  static List<Map.Entry<String, BiPredicate<Integer, Integer>>> conditions() {
    return List.of(
        Map.entry("o20 o23 v0 n-2 o28 v1 n3", (x, y) -> x <= -2 || y >= 3),
        Map.entry("o21 o22 v0 n0 o29 v1 n1", (x, y) -> x < 0 && y > 1),
        Map.entry("o34 o23 o2 v0 v1 n2", (x, y) -> x * y > 2),
        Map.entry("o30 o15 v0 o15 v1", (x, y) -> Math.abs(x) != Math.abs(y)),
        Map.entry("o73 o28 v0 n2 o28 v1 n-2", (x, y) -> x >= 2 == y >= -2),
        Map.entry("o62 n2 " + COUNT, (x, y) -> count(x, y) >= 2),
        Map.entry("o63 n0 " + COUNT, (x, y) -> count(x, y) == 0),
        Map.entry("o66 n2 " + COUNT, (x, y) -> count(x, y) == 2),
        Map.entry("o67 n1 " + COUNT, (x, y) -> count(x, y) < 1),
        Map.entry("o68 n1 " + COUNT, (x, y) -> count(x, y) > 1),
        Map.entry("o69 n1 " + COUNT, (x, y) -> count(x, y) != 1));
  }

  static List<Map.Entry<String, DoubleBinaryOperator>> functions() {
    return List.of(
        Map.entry("o4 o0 o2 n5 v0 v1 n7", (x, y) -> (5 * x + y) % 7),
        Map.entry("o55 o2 v0 v1 n-3", (x, y) -> (int) (x * y / -3)),
        Map.entry("o55 o2 n5 v0 o1 v1 n4", (x, y) -> (int) (5 * x / (y - 4))),
        Map.entry("o57 o3 o0 v0 v1 n2 n0", (x, y) -> Math.rint((x + y) / 2)),
        Map.entry("o57 o2 n5 o2 v0 v1 n-1", (x, y) -> 10 * Math.rint(x * y / 2)),
        Map.entry("o58 o3 o2 v0 v1 n4 n1", (x, y) -> (int) (2.5 * x * y) / 10.0),
        Map.entry("o48 v0 v1", Math::atan2),
        Map.entry("o50 o2 v0 v1", (x, y) -> Math.log(x * y + Math.hypot(x * y, 1))),
        Map.entry("o79 o1 v0 v1", (x, y) -> 1 / (1 + Math.exp(y - x))),
        Map.entry(
            "o80 o1 v0 v1 n1.5", (x, y) -> Math.signum(x - y) * Math.pow(Math.abs(x - y), 1.5)));
  }

  private static Model read(int logical, String items) throws IOException {
    return Samples.read(
        Format.NL,
        "g3 1 1 0\n2 0 1 0 0 "
            + logical
            + "\n0 1\n0 0\n0 2 0\n0 0 0 1\n0 0 0 0 2\n0 0\n0 0\n0 0 0 0 0\n"
            + items.replace(' ', '\n').replace('_', ' ')
            + "\nb\n0 -3 3\n0 -3 3\n");
  }

  @ParameterizedTest
  @MethodSource("conditions")
  void aLogicalConstraintAdmitsExactlyItsPoints(
      Map.Entry<String, BiPredicate<Integer, Integer>> condition) throws IOException {
    Model model = read(1, "L0 " + condition.getKey() + " O0_0 n0");
    Set<String> expected = new TreeSet<>();
    for (int k = 0; k < 49; k++) {
      if (condition.getValue().test(k / 7 - 3, k % 7 - 3)) {
        expected.add(List.of(k / 7 - 3, k % 7 - 3).toString());
      }
    }
    Result result = Solver.builder().threads(1).bestSolutions(50).build().solve(model);
    assertEquals(Status.OPTIMAL, result.status());
    assertEquals(
        expected,
        result.solutions().stream()
            .map(each -> each.toMap().values().stream().map(Math::round).toList().toString())
            .collect(Collectors.toCollection(TreeSet::new)));
  }

  @ParameterizedTest
  @MethodSource("functions")
  void aFunctionHasItsValuesAndItsTiltedOptima(Map.Entry<String, DoubleBinaryOperator> function)
      throws IOException {
    for (int sense = 0; sense < 2; sense++) {
      for (double tilt : new double[] {0, 0.75, -1.25}) {
        Model model = read(0, "O0_" + sense + " o0 o2 n" + tilt + " v0 " + function.getKey());
        double best = Double.POSITIVE_INFINITY;
        for (int k = 0; k < 49; k++) {
          int x = k / 7 - 3;
          int y = k % 7 - 3;
          double value = tilt * x + function.getValue().applyAsDouble(x, y);
          assertEquals(value, valueAt(model, model.objective(), x, y), 1e-12, x + " " + y);
          best = Math.min(best, model.sense().sign() * value);
        }
        Result result = Solver.builder().threads(1).nodeLimit(3000).build().solve(model);
        assertEquals(
            Status.OPTIMAL,
            result.status(),
            sense + " " + tilt + " " + result.objective() + result.bound());
        assertEquals(model.sense().sign() * best, result.objective().orElseThrow(), 2e-3);
      }
    }
  }

  @Test
  void theHeaderZHasOpcodesOfTwoBytes() throws IOException {
    String header =
        "z3 1 1 0\n1 0 1 0 0\n0 1\n0 0\n0 1 0\n0 0 1 1\n0 0 0 0 0\n0 0\n0 0\n0 0 0 0 0\n";
    ByteBuffer out = ByteBuffer.allocate(200).order(ByteOrder.LITTLE_ENDIAN);
    out.put(header.getBytes(StandardCharsets.US_ASCII)).put((byte) 'O').putInt(0).putInt(0);
    out.put((byte) 'o').putShort((short) 2).put((byte) 'n').putDouble(2.5);
    out.put((byte) 'v').putInt(0).put((byte) 'b').put((byte) '3');
    byte[] bytes = Arrays.copyOf(out.array(), out.position());
    Model model = Samples.read(Format.NL, bytes);
    assertEquals(10, valueAt(model, model.objective(), 4));
  }
}
