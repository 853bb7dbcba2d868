package io.quadcut.internal.relax.sdp.admm;

import static io.quadcut.numerics.UglyNumbers.exact;
import static io.quadcut.numerics.UglyNumbers.ugly;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Solver;
import io.quadcut.internal.linalg.Dense;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.run.Deadline;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CliquesTest {
  private static final int SIZE = 9;
  private static final Deadline DEADLINE = new Deadline(Solver.builder().build().options());

  /** A row is linear in each variable, so it holds in the box if it does at the corners. */
  @Test
  void everyRowHoldsAtEveryCornerOfAnUglyBox() {
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(7919L * seed);
      Model model = graph(random, true);
      Box box = Box.of(model);
      Frame frame =
          new Frame(
              new SdpModel(Problem.of(model), Strength.FULL, false), box.lower(), box.upper());
      Polyhedron rows = new Polyhedron();
      Cliques cliques =
          new Cliques(
              frame,
              rows,
              new RowBuilder(frame),
              new ConeProjection(frame.order, new Face(frame.order)));
      int[] literals =
          random
              .ints(0, frame.order)
              .distinct()
              .limit(5)
              .map(i -> cliques.literal(i, random.nextBoolean()))
              .toArray();
      cliques.add(Cliques.key(literals, seed % 2 == 0 ? 3 : 5), false);
      double[] normal = new double[frame.size];
      double side = rows.combine(1, new double[] {1}, normal);
      double least = Double.POSITIVE_INFINITY;
      for (int corner = 0; corner < 1 << SIZE; corner++) {
        least = Math.min(least, Dense.dot(normal, lifted(frame, corner), frame.size));
      }
      assertTrue(
          least >= side && least < side + 1e-6, "seed " + seed + ": " + least + " against " + side);
    }
  }

  /** Five points have at most 6 of their 10 pairs apart. Triangles and the cone allow 6.25. */
  @Test
  void aPentagonalRowClosesTheGapOfTheCompleteGraphOnFiveVertices() {
    Model.Builder builder = Model.builder("complete");
    Sum cut = new Sum();
    for (int i = 0; i < 5; i++) {
      Variable x = builder.binary("x" + i);
      for (int j = 0; j < i; j++) {
        cut.add(x.minus(builder.variable(j)).squared());
      }
    }
    Model model = builder.minimize(cut.build().negate()).build();
    Box box = Box.of(model);
    SdpRelaxation relaxation =
        new SdpRelaxation(
            new SdpModel(Problem.of(model), Strength.FULL, true),
            box.lower(),
            box.upper(),
            List.of(),
            null);
    for (int round = 0; round < 200; round++) {
      relaxation.advance(DEADLINE);
    }

    assertEquals(-6, relaxation.bound(), 1e-3);
  }

  @Test
  void noEarlyBoundOfADiveWithInheritedRowsPassesTheBestCorner() {
    for (int seed = 0; seed < 150; seed++) {
      Random random = new Random(7919L * seed);
      Model model = graph(random, seed % 2 == 0);
      SdpModel sdp = new SdpModel(Problem.of(model), Strength.FULL, true);
      Box box = Box.of(model);
      Iterate warm = null;
      for (int depth = 0; depth < 4; depth++) {
        BigDecimal best = bestCorner(model, box);
        SdpRelaxation relaxation =
            new SdpRelaxation(sdp, box.lower(), box.upper(), List.of(), warm);
        for (int rounds = 1 + random.nextInt(12); rounds > 0; rounds--) {
          relaxation.aimAt(best.doubleValue());
          relaxation.advance(DEADLINE);
          assertTrue(exact(relaxation.bound()).compareTo(best) <= 0, "seed " + seed);
        }
        warm = relaxation.iterate();
        double end = (random.nextBoolean() ? box.lower() : box.upper())[depth];
        box.lower()[depth] = end;
        box.upper()[depth] = end;
      }
    }
  }

  /**
   * Returns a complete graph with mostly repelling weights, on binaries or in mixed units and
   * origins.
   */
  private static Model graph(Random random, boolean isUgly) {
    Model.Builder builder = Model.builder("graph");
    LinearForm[] signs = new LinearForm[SIZE];
    Sum energy = new Sum();
    for (int i = 0; i < SIZE; i++) {
      double width = Math.abs(ugly(random, 3));
      double origin = random.nextInt(3) == 0 ? 1e3 * width : -random.nextDouble() * width;
      Variable x =
          isUgly ? builder.continuous("x" + i, origin, origin + width) : builder.binary("x" + i);
      signs[i] = x.minus((x.lower() + x.upper()) / 2).times(2 / (x.upper() - x.lower()));
      for (int j = 0; j < i; j++) {
        energy.add(random.nextInt(4) - 0.5, signs[i], signs[j]);
      }
    }
    return builder.minimize(energy.build()).build();
  }

  private static BigDecimal bestCorner(Model model, Box box) {
    List<double[]> corners = new ArrayList<>();
    for (int corner = 0; corner < 1 << SIZE; corner++) {
      double[] point = new double[SIZE];
      for (int j = 0; j < SIZE; j++) {
        point[j] = ((corner >> j & 1) == 0 ? box.lower() : box.upper())[j];
      }
      corners.add(point);
    }
    return exact(
        model.objective(),
        Collections.min(corners, Comparator.comparingDouble(model.objective()::valueAt)));
  }

  private static double[] lifted(Frame frame, int corner) {
    double[] point = new double[frame.size];
    double[] z = new double[frame.order];
    for (int i = 0; i < frame.order; i++) {
      z[i] = ((corner >> i & 1) == 0 ? frame.low : frame.high)[i];
      double[] row = z.clone();
      Dense.scale(z[i], row, i + 1);
      Packed.setRow(point, i, row);
    }
    return point;
  }
}
