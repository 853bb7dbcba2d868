package io.quadcut.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The tolerance of a check is relative to the side that the file has. */
class CheckAsWrittenTest {
  /** The row is (x - 1000)^2 <= 1. Multiplied out, its side would be -999999. */
  private static final String INTERVAL =
      """
      g3 1 1 0
       1 1 1 0 0
       1 0
       0 0
       1 0 0
       0 0 0 1
       0 0 0 0 0
       1 1
       0 0
       0 0 0 0 0
      C0
      o5
      o1
      v0
      n1000
      n2
      O0 0
      n0
      r
      1 1
      b
      0 0 2000
      k0
      J0 1
      0 0
      G0 1
      0 1
      """;

  @TempDir Path folder;

  @Test
  void aPointOutsideAShiftedSquareIsInfeasible() throws IOException {
    Run run = check(1001.4);
    assertEquals(CheckCommand.VIOLATED, run.code(), run.out() + run.err());
  }

  @Test
  void aPointOnItsEdgeIsFeasible() throws IOException {
    Run run = check(1001);
    assertEquals(0, run.code(), run.out() + run.err());
  }

  private Run check(double x) throws IOException {
    Path model = Files.writeString(folder.resolve("interval.nl"), INTERVAL);
    Files.writeString(folder.resolve("interval.col"), "x\n");
    return Run.of("check", model, Files.writeString(folder.resolve("point.sol"), "x " + x + "\n"));
  }
}
