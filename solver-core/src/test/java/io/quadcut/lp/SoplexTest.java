package io.quadcut.lp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** SoPlex alone, with no GLOP to cover for it, through long sequences of edits. */
class SoplexTest {
  private static final double INF = Double.POSITIVE_INFINITY;
  private static final int SIZE = 12;

  private final Random random = new Random(1);
  private final LpData data = new LpData();
  private final Answer answer = new Answer(data);
  private final Effort effort = new Effort(() -> false);
  private final List<Integer> rows = new ArrayList<>();
  private final double[] planted = new double[SIZE];
  private final double[] units = new double[SIZE];

  @BeforeEach
  void load() {
    assertTrue(Lpi.load());
  }

  /**
   * All rows hold exactly at a planted point, so no safe bound may pass its cost. A feasible point
   * at the safe bound is an optimum. The units are powers of two, so that the data stay exact.
   */
  @ParameterizedTest
  @CsvSource({"0, 0", "8, 0", "0, 1e5", "8, 1e5"})
  void followsAnyEditsAndBasesToTheOptimum(int spread, double origin) {
    int failures = 0;
    try (SoplexRoute soplex = start(spread, origin)) {
      for (int step = 0; step < 2000; step++) {
        edit();
        if (random.nextInt(4) == 0) {
          soplex.setBasis(statuses(SIZE), statuses(data.rows.size()));
        }
        LpStatus status = solve(soplex, INF, Long.MAX_VALUE);
        failures += status == LpStatus.FAILED ? 1 : 0;
        if (status != LpStatus.FAILED) {
          assertEquals(LpStatus.OPTIMAL, status);
          assertTrue(answer.safeBound <= data.objective(planted), "step " + step);
          assertEquals(
              answer.objective, answer.safeBound, 1e-5 + 1e-9 * Math.abs(answer.objective));
          for (LpData.Row row : data.rows) {
            double activity = row.activity(answer.values);
            assertTrue(
                activity >= row.lower() - 1e-3 && activity <= row.upper() + 1e-3, "step " + step);
          }
        }
      }
    }
    assertTrue(failures <= 20, failures + " failures");
  }

  @Test
  void aStoppedSolveHasASafeBoundAndARestoredBasisNeedsNoPivot() {
    int[] stops = new int[2];
    try (SoplexRoute soplex = start(0, 0)) {
      for (int step = 0; step < 300; step++) {
        edit();
        assertEquals(LpStatus.OPTIMAL, solve(soplex, INF, Long.MAX_VALUE));
        double optimum = answer.objective;
        byte[] columns = new byte[SIZE];
        byte[] tight = new byte[data.rows.size()];
        byte[] slack = new byte[tight.length];
        for (int j = 0; j < SIZE; j++) {
          columns[j] = (byte) soplex.columnStatus(j);
        }
        for (int i = 0; i < tight.length; i++) {
          tight[i] = (byte) soplex.rowStatus(i);
        }
        Arrays.fill(slack, BasisStatus.BASIC);
        soplex.setBasis(new byte[0], slack);
        boolean byCutoff = step % 2 == 0;
        if (solve(soplex, byCutoff ? optimum - 3 : INF, byCutoff ? Long.MAX_VALUE : 2)
            == LpStatus.STOPPED) {
          stops[step % 2]++;
          assertTrue(
              answer.safeBound <= optimum + 1e-9 && (!byCutoff || answer.safeBound >= optimum - 3));
        }
        soplex.setBasis(columns, tight);
        assertEquals(LpStatus.OPTIMAL, solve(soplex, INF, 1));
        assertEquals(optimum, answer.objective, 1e-7);
      }
    }
    assertTrue(stops[0] > 30 && stops[1] > 30, Arrays.toString(stops));
  }

  @Test
  void itsRayProvesInfeasibility() {
    try (SoplexRoute soplex = start(4, 0)) {
      for (int step = 0; step < 200; step++) {
        edit();
        LpData.Row row = row();
        double activity = row.activity(planted);
        int low = data.addRow(new LpData.Row(row.columns(), row.values(), -INF, activity));
        int high = data.addRow(new LpData.Row(row.columns(), row.values(), activity + 1, INF));
        assertEquals(LpStatus.INFEASIBLE, solve(soplex, INF, Long.MAX_VALUE));
        data.removeRow(low);
        data.removeRow(high);
      }
    }
  }

  private SoplexRoute start(int spread, double origin) {
    for (int j = 0; j < SIZE; j++) {
      data.addColumn();
      units[j] = Math.scalb(1.0, random.nextInt(2 * spread + 1) - spread);
      planted[j] = units[j] * (origin + random.nextInt(9));
      editColumn(j);
    }
    return new SoplexRoute(data, answer, effort);
  }

  private LpStatus solve(SoplexRoute soplex, double cutoff, long pivots) {
    effort.begin(INF);
    answer.begin();
    return soplex.solve(cutoff, pivots);
  }

  private void edit() {
    for (int count = random.nextInt(5); count >= 0; count--) {
      int kind = random.nextInt(4);
      if (kind == 0 || rows.size() < 8) {
        rows.add(data.addRow(row()));
      } else if (kind == 1 || rows.size() > 25) {
        data.removeRow(rows.remove(random.nextInt(rows.size())));
      } else if (kind == 2) {
        data.setRow(rows.get(random.nextInt(rows.size())), row());
      } else {
        editColumn(random.nextInt(SIZE));
      }
    }
  }

  private void editColumn(int j) {
    data.setBounds(
        j, planted[j] - units[j] * random.nextInt(9), planted[j] + units[j] * random.nextInt(9));
    data.setCost(j, (random.nextInt(11) - 5) / units[j]);
  }

  private LpData.Row row() {
    int[] columns = random.ints(0, SIZE).distinct().limit(2 + random.nextInt(3)).toArray();
    double[] values =
        IntStream.of(columns).mapToDouble(j -> (random.nextInt(9) - 4) / units[j]).toArray();
    double activity = new LpData.Row(columns, values, 0, 0).activity(planted);
    return new LpData.Row(
        columns,
        values,
        random.nextBoolean() ? -INF : activity - random.nextInt(4),
        activity + random.nextInt(4));
  }

  private byte[] statuses(int count) {
    byte[] statuses = new byte[count];
    for (int k = 0; k < count; k++) {
      statuses[k] = (byte) random.nextInt(4);
    }
    return statuses;
  }
}
