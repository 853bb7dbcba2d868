package io.quadcut.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Progress;
import java.time.Duration;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Numbers as the tables and the plots show them. */
class TextTest {
  @ParameterizedTest
  @CsvSource({
    "720, 720",
    "-0.0, 0",
    "0.30000000000000004, 0.3",
    "719.9999999999, 720",
    "-1.5e-7, -1.5e-7",
    "1234567890123, 1.23456789e12",
    "-Infinity, -inf"
  })
  void numbersAreShortAndHideRoundingNoise(double value, String text) {
    assertEquals(text, Text.number(value));
  }

  @Test
  void aNameCannotSteerTheTerminal() {
    assertEquals("?[2J a é", Text.printable("\033[2J\na é"));
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "0, 100", "-7.3, -7.3", "1e9, 1.0001e9", "-1e-9, 1e-9", "-1e300, 1e300"})
  void anAxisCoversItsRangeInAFewSteps(double low, double high) {
    Axis axis = Axis.covering(low, high, 0);
    assertTrue(axis.intervals() >= 1 && axis.intervals() <= 7, axis.toString());
    assertTrue(axis.share(low) >= -1e-6 && axis.share(high) <= 1 + 1e-6, axis.toString());
  }

  @Test
  void theHistoryOfALongSolveStaysSmallAndKeepsBothEnds() {
    History history = new History();
    for (int k = 0; k <= 100_000; k++) {
      OptionalDouble value = OptionalDouble.of(k);
      history.accept(new Progress(Duration.ofMillis(100L * k), k, 0, value, value));
    }
    assertTrue(history.states().size() <= 1000);
    assertEquals(0, history.states().get(0).nodes());
    assertEquals(100_000, history.states().get(history.states().size() - 1).nodes());
    assertTrue(history.states().stream().anyMatch(state -> Math.abs(state.nodes() - 50_000) < 500));
  }
}
