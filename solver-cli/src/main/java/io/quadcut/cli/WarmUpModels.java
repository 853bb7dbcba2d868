package io.quadcut.cli;

import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.SplittableRandom;

/** Small random models of seven common kinds, for {@link WarmUp}. */
final class WarmUpModels {
  private static final int KINDS = 7;
  private static final int SIZES = 4;

  private final Model.Builder builder = Model.builder("warm-up");
  private final SplittableRandom random;
  private final int size;

  private WarmUpModels(int number) {
    random = new SplittableRandom(number);
    size = 2 + number / KINDS % SIZES;
  }

  /** Returns the model of a number. The kinds take turns. */
  static Model draw(int number) {
    WarmUpModels models = new WarmUpModels(number);
    Expression objective =
        switch (number % KINDS) {
          case 0 -> models.reactors();
          case 1 -> models.pooling();
          case 2 -> models.lotSizing();
          case 3 -> models.dense();
          case 4 -> models.packing();
          case 5 -> models.portfolio();
          default -> models.cutting();
        };
    return models.builder.minimize(objective).build();
  }

  /** Returns whether the model of a number has functions, which not every format holds. */
  static boolean hasFunctions(int number) {
    return number % KINDS == 0;
  }

  private Expression reactors() {
    Sum cost = new Sum();
    Sum output = new Sum();
    for (int i = 0; i < size; i++) {
      Variable feed = builder.continuous("feed" + i, 0, 8);
      Variable volume = builder.continuous("volume" + i, 0.5, 4);
      Variable product = builder.continuous("product" + i, 0, 9);
      Variable isBuilt = builder.binary("built" + i);
      builder.require(feed.atMost(isBuilt.times(8)));
      builder.require(product.atMost(builder.log(feed.plus(1)).times(volume)));
      cost.add(between(1, 3), isBuilt).add(between(1, 2), builder.power(volume, 0.6));
      cost.add(builder.exp(feed.times(0.2))).add(builder.quotient(feed, volume));
      output.add(product);
    }
    builder.require(output.build().atLeast(2 * size));
    return cost.build();
  }

  private Expression pooling() {
    Variable[] quality = builder.continuousArray("quality", size, 1, 4);
    Variable[][] flow = new Variable[size][];
    Sum cost = new Sum();
    for (int p = 0; p < size; p++) {
      Variable[] feed = builder.continuousArray("feed" + p, 2, 0, 200);
      flow[p] = builder.continuousArray("flow" + p, size, 0, 100);
      Sum mass = new Sum().add(-1, feed[0]).add(-1, feed[1]);
      Sum sulphur = new Sum().add(-between(1, 2), feed[0]).add(-between(3, 4), feed[1]);
      for (Variable out : flow[p]) {
        mass.add(out);
        sulphur.add(1, quality[p], out);
      }
      builder.require(mass.build().equalTo(0)).require(sulphur.build().equalTo(0));
      cost.add(between(12, 16), feed[0]).add(between(5, 8), feed[1]);
    }
    for (int t = 0; t < size; t++) {
      double limit = between(1.8, 3);
      Sum mass = new Sum();
      Sum excess = new Sum();
      for (int p = 0; p < size; p++) {
        mass.add(flow[p][t]);
        excess.add(1, quality[p], flow[p][t]).add(-limit, flow[p][t]);
        cost.add(3 * limit - between(19, 21), flow[p][t]);
      }
      builder.require(mass.build().atMost(between(80, 150))).require(excess.build().atMost(0));
    }
    return cost.build();
  }

  private Expression lotSizing() {
    Variable[] stock = builder.continuousArray("stock", 4 * size, 0, 200);
    Sum cost = new Sum();
    for (int t = 0; t < stock.length; t++) {
      Variable lot = builder.continuous("lot" + t, 0, 90);
      Variable isSetUp = builder.binary("setup" + t);
      Expression supply = t == 0 ? lot.plus(0) : lot.plus(stock[t - 1]);
      builder
          .require(supply.minus(stock[t]).equalTo(between(10, 50)))
          .require(lot.atMost(isSetUp.times(90)));
      cost.add(between(60, 120), isSetUp).add(stock[t]).add(between(-0.004, 0.01), lot, lot);
    }
    return cost.build();
  }

  /** A box QP or a QUBO. */
  private Expression dense() {
    int count = 3 * size * size;
    Variable[] x =
        random.nextBoolean()
            ? builder.binaryArray("x", count)
            : builder.continuousArray("x", count, 0, 1);
    Sum cost = new Sum();
    for (int i = 0; i < count; i++) {
      cost.add(random.nextInt(-50, 51), x[i]);
      for (int j = 0; j <= i; j++) {
        cost.add(random.nextInt(-50, 51), x[i], x[j]);
      }
    }
    return cost.build();
  }

  private Expression packing() {
    Variable length = builder.continuous("length", 1, 3 * size);
    Variable[] x = builder.continuousArray("x", size, 0.5, 3 * size);
    Variable[] y = builder.continuousArray("y", size, 0.5, 1.4);
    for (int i = 0; i < size; i++) {
      builder.require(x[i].plus(0.5).atMost(length));
      for (int j = 0; j < i; j++) {
        builder.require(
            x[i].minus(x[j]).squared().plus(y[i].minus(y[j]).squared()).atLeast(between(1, 1.5)));
      }
    }
    return length.plus(0);
  }

  private Expression portfolio() {
    Variable[] x = builder.continuousArray("x", 5 * size, 0, 1);
    Sum risk = new Sum();
    Sum spent = new Sum();
    Sum held = new Sum();
    for (int i = 0; i < x.length; i++) {
      Variable isHeld = builder.binary("held" + i);
      builder.require(x[i].atMost(isHeld));
      spent.add(x[i]);
      held.add(isHeld);
      for (int j = 0; j <= i; j++) {
        risk.add(i == j ? between(size, 2 * size) : between(-0.5, 1), x[i], x[j]);
      }
    }
    builder.require(spent.build().equalTo(1)).require(held.build().atMost(size));
    return risk.build();
  }

  /** A trim loss problem: products of general integers. */
  private Expression cutting() {
    Variable[] rolls = builder.integerArray("rolls", size, 0, 12);
    Variable[][] pieces = new Variable[size][];
    double[] widths = random.doubles(size, 3, 8).map(Math::rint).toArray();
    Sum cost = new Sum();
    for (int p = 0; p < size; p++) {
      pieces[p] = builder.integerArray("pieces" + p, size, 0, 5);
      Sum used = new Sum();
      for (int w = 0; w < size; w++) {
        used.add(widths[w], pieces[p][w]);
      }
      builder.require(used.build().atMost(19));
      cost.add(1 + 0.1 * p, rolls[p]);
    }
    for (int w = 0; w < size; w++) {
      Sum made = new Sum();
      for (int p = 0; p < size; p++) {
        made.add(1, rolls[p], pieces[p][w]);
      }
      builder.require(made.build().atLeast(random.nextInt(6, 14)));
    }
    return cost.build();
  }

  /** Returns a number with four decimals, as a user's data would have. */
  private double between(double least, double most) {
    return Math.rint(1e4 * random.nextDouble(least, most)) / 1e4;
  }
}
