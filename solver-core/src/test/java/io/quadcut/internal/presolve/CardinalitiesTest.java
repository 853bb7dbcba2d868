package io.quadcut.internal.presolve;

import static io.quadcut.numerics.UglyNumbers.above;
import static io.quadcut.numerics.UglyNumbers.exact;
import static io.quadcut.numerics.UglyNumbers.ugly;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CardinalitiesTest {
  private static final int SIZE = 8;

  @Test
  void noPointOfARowHasMoreOnesThanItsLimit() {
    int limited = 0;
    for (int seed = 0; seed < 500; seed++) {
      Random random = new Random(7919L * seed);
      Model.Builder builder = Model.builder("row");
      double unit = Math.abs(ugly(random, 6));
      Sum sum = new Sum();
      for (int i = 0; i < SIZE; i++) {
        Variable x = builder.binary("x" + i);
        sum.add(seed % 2 == 0 ? unit * (5 + random.nextInt(3)) : ugly(random, 4), x);
        for (int j = 0; j <= i; j++) {
          sum.add(unit * (random.nextInt(4) - 2) / 10, x, builder.variable(j));
        }
      }
      Expression body = sum.build();
      double side = above(exact(body, point(random.nextInt(1 << SIZE))));

      int limit = Cardinalities.limit(body, IntStream.range(0, SIZE).toArray(), side);

      limited += limit < SIZE ? 1 : 0;
      for (int ones = 0; ones < 1 << SIZE; ones++) {
        assertTrue(
            Integer.bitCount(ones) <= limit || above(exact(body, point(ones))) > side,
            "seed " + seed);
      }
    }
    assertTrue(limited > 200, limited + " rows have a limit");
  }

  /** k ones give 10 k - k (k - 1) / 2, which is 27 for three and 34 for four. */
  @Test
  void presolveAddsTheLimitOfEitherSide() {
    Model.Builder builder = Model.builder("cluster");
    Sum size = new Sum();
    Sum profit = new Sum();
    for (int i = 0; i < SIZE; i++) {
      Variable x = builder.binary("x" + i);
      size.add(10, x);
      profit.add(1 + i, x);
      for (int j = 0; j < i; j++) {
        size.add(-1, x, builder.variable(j));
      }
    }
    Model model =
        builder.require(size.build().negate().atLeast(-33)).maximize(profit.build()).build();

    Model reduced = PresolverTest.presolve(model, false).problem().view();

    Constraint added = reduced.constraints().get(reduced.constraints().size() - 1);
    assertEquals(SIZE, added.body().linearCount());
    assertTrue(added.body().isLinear());
    assertEquals(3, added.upper());
  }

  private static double[] point(int ones) {
    return IntStream.range(0, SIZE).mapToDouble(j -> ones >> j & 1).toArray();
  }
}
