package io.quadcut;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParameterTest {
  @ParameterizedTest
  @CsvSource({
    "presolve, OFF, false",
    "Dual-Reductions, 0, false",
    "obbt, True, true",
    "cut_effort, 2.5, 2.5",
    "node_selection, best-bound, BEST_BOUND",
    "cutoff, -1e3, -1000.0",
    "cutoff, none, NaN",
    "solution_limit, 3.0, 3"
  })
  void aTextSetsItsValue(String name, String text, String value) {
    Options options = Solver.builder().set(name, text).build().options();
    assertEquals(value, options.get(Parameter.named(name).orElseThrow()).toString());
  }

  @ParameterizedTest
  @CsvSource({
    "presolve, 2, on or off",
    "cut_effort, -1, 0 to 100",
    "cut_effort, NaN, 0 to 100",
    "cutoff, 1e999, a number",
    "solution_limit, 1.5, whole number",
    "solution_limit, 0, from 1",
    "feasibility_tolerance, 0.1, 1e-9 to 1e-4",
    "branching, best, or univariate",
    "nothing, 1, there are"
  })
  void aBadTextIsRefusedWithWhatIsAllowed(String name, String text, String words) {
    String message =
        assertThrows(IllegalArgumentException.class, () -> Solver.builder().set(name, text))
            .getMessage();
    assertTrue(message.contains(name) && message.contains(words), message);
  }

  @Test
  void aTypedValueOutOfRangeIsRefused() {
    assertThrows(
        IllegalArgumentException.class,
        () -> Solver.builder().set(Parameter.HEURISTIC_EFFORT, Double.NaN));
  }

  @Test
  void theManualHasEachWithItsDefault() throws IOException {
    String manual = Files.readString(Path.of("../docs/parameters.md"));
    for (Parameter<?> parameter : Parameter.all()) {
      assertTrue(
          manual.contains("| `" + parameter.name() + "` | " + parameter.defaultText() + " |"),
          parameter.name());
      Options options =
          Solver.builder().set(parameter.name(), parameter.defaultText()).build().options();
      assertEquals(parameter.defaultValue(), options.get(parameter));
    }
  }
}
