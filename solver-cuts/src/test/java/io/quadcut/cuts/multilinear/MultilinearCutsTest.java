package io.quadcut.cuts.multilinear;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Parameter;
import io.quadcut.SdpMode;
import io.quadcut.Solver;
import io.quadcut.cut.CutGenerator;
import io.quadcut.cut.CutSink;
import io.quadcut.cut.Relaxation;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Interval;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Both kinds of cut are multilinear in the model's own variables, so they hold on a box if they
 * hold at its corners. Those are checked in exact arithmetic.
 */
class MultilinearCutsTest {
  private static final int SIZE = 6;

  private int checked;

  @Test
  void flowersHoldAtEveryPoint() {
    check(FlowerCuts::new, true);
  }

  @Test
  void facetsHoldAtEveryCornerOfTheirNodeInMixedUnitsAndFarOut() {
    check(HullCuts::new, false);
  }

  private void check(Supplier<CutGenerator> maker, boolean isBinary) {
    for (int seed = 0; seed < 30; seed++) {
      Model model = model(new Random(seed * 0x9E3779B97F4A7C15L), isBinary);
      CutGenerator generator = maker.get();
      double found =
          Solver.builder()
              .threads(1)
              .cuts(List.of())
              .sdp(SdpMode.OFF)
              .set(Parameter.PRESOLVE, false)
              .set(Parameter.HEURISTIC_EFFORT, 0.0)
              .cutGenerator(() -> (node, cuts) -> generator.separate(node, new Checker(node, cuts)))
              .build()
              .solve(model)
              .objective()
              .orElseThrow();
      double least =
          IntStream.range(0, 1 << SIZE)
              .mapToDouble(corner -> new Solution(model, corner(model, corner)).objective())
              .min()
              .orElseThrow();
      assertEquals(least, found, 2e-4 * Math.abs(least) + 1e-6, "seed " + seed);
    }
    assertTrue(checked > 20, "only " + checked + " cuts");
  }

  private static double[] corner(Model model, int corner) {
    return model.variables().stream()
        .mapToDouble(
            x -> x.index() >= SIZE ? 0 : (corner >> x.index() & 1) == 1 ? x.upper() : x.lower())
        .toArray();
  }

  private static Model model(Random random, boolean isBinary) {
    Model.Builder builder = Model.builder("multilinear");
    Variable[] x = new Variable[SIZE];
    double[] units = new double[SIZE];
    Sum sum = new Sum();
    for (int j = 0; j < SIZE; j++) {
      units[j] = isBinary || j > 1 ? 1 : Math.pow(10, random.nextInt(5) - 2);
      double lower = (j == 2 && random.nextInt(4) == 0 ? 1000 : 0) + 3 * random.nextDouble() - 2;
      x[j] =
          isBinary
              ? builder.binary("x" + j)
              : builder.continuous(
                  "x" + j, lower * units[j], (lower + 1 + 2 * random.nextDouble()) * units[j]);
      sum.add((random.nextInt(21) - 10) / units[j], x[j]);
    }
    for (int term = 0; term < 14; term++) {
      int[] factors = random.ints(0, SIZE).distinct().limit(2 + random.nextInt(3)).toArray();
      double unit = IntStream.of(factors).mapToDouble(j -> units[j]).reduce(1, (a, b) -> a * b);
      sum.add(
          (random.nextInt(21) - 10) / unit,
          builder.product(IntStream.of(factors).mapToObj(j -> x[j]).toArray(Expression[]::new)));
    }
    return builder.minimize(sum.build()).build();
  }

  /** Checks each cut, and passes it on. */
  private final class Checker implements CutSink {
    private final Relaxation node;
    private final CutSink sink;

    Checker(Relaxation node, CutSink sink) {
      this.node = node;
      this.sink = sink;
    }

    @Override
    public void addGlobal(Constraint cut) {
      verify(cut, true);
      sink.addGlobal(cut);
    }

    @Override
    public void addLocal(Constraint cut) {
      verify(cut, false);
      sink.addLocal(cut);
    }

    @Override
    public void charge(long work) {
      sink.charge(work);
    }

    private void verify(Constraint cut, boolean isGlobal) {
      checked++;
      for (int corner = 0; corner < 1 << SIZE; corner++) {
        BigDecimal value = value(cut.body(), point(corner, isGlobal));
        assertTrue(
            Double.isInfinite(cut.lower()) || value.compareTo(new BigDecimal(cut.lower())) >= 0,
            cut::toString);
        assertTrue(
            Double.isInfinite(cut.upper()) || value.compareTo(new BigDecimal(cut.upper())) <= 0,
            cut::toString);
      }
    }

    /** Returns a corner, with each further variable at the value that its row gives it. */
    private BigDecimal[] point(int corner, boolean isGlobal) {
      Model model = node.model();
      BigDecimal[] point = new BigDecimal[model.variables().size()];
      for (Variable x : model.variables()) {
        Interval range = isGlobal ? node.globalBounds(x) : node.bounds(x);
        point[x.index()] =
            x.index() >= SIZE
                ? BigDecimal.ZERO
                : new BigDecimal((corner >> x.index() & 1) == 1 ? range.upper() : range.lower());
      }
      for (Constraint row : model.constraints()) {
        int y = row.body().linearIndex(0);
        point[y] =
            point[y].subtract(
                value(row.body(), point).divide(new BigDecimal(row.body().linearCoefficient(0))));
      }
      return point;
    }

    private static BigDecimal value(Expression e, BigDecimal[] point) {
      BigDecimal sum = new BigDecimal(e.constant());
      for (int k = 0; k < e.linearCount(); k++) {
        sum = sum.add(new BigDecimal(e.linearCoefficient(k)).multiply(point[e.linearIndex(k)]));
      }
      for (int k = 0; k < e.productCount(); k++) {
        sum =
            sum.add(
                new BigDecimal(e.productCoefficient(k))
                    .multiply(point[e.productLeft(k)])
                    .multiply(point[e.productRight(k)]));
      }
      return sum;
    }
  }
}
