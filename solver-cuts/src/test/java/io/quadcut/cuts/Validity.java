package io.quadcut.cuts;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Solver;
import io.quadcut.cut.CutGenerator;
import io.quadcut.cut.CutSink;
import io.quadcut.cut.Relaxation;
import io.quadcut.cut.Schedule;
import io.quadcut.model.Constraint;
import io.quadcut.model.Interval;
import io.quadcut.model.Variable;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Checks a generator's cuts against every feasible grid point of seeded models.
 *
 * <p>The generator runs in the rounds of the relaxation {@code all}, which has no incumbent and so
 * may lose no feasible point. One that also runs in the tree is then shown each LP point again as a
 * deeper node with a random smaller box, where only its local cuts may rely on that box.
 */
public final class Validity {
  private static final double TOLERANCE = 1e-8;
  private static final int ROUNDS = 5;

  private final CutGenerator generator;
  private final GridModel grid;
  private final Random random;
  private int violated;

  private Validity(CutGenerator generator, GridModel grid, Random random) {
    this.generator = generator;
    this.grid = grid;
    this.random = random;
  }

  /** Checks a generator on mixed models, with all of X lifted for every other one. */
  public static void check(Supplier<? extends CutGenerator> maker) {
    check(maker, GridModel::random, 60);
  }

  /** Checks a generator on a number of models, and that it cuts off some LP points on the way. */
  public static void check(
      Supplier<? extends CutGenerator> maker, Function<Random, GridModel> family, int models) {
    int violated = 0;
    for (int seed = 0; seed < models; seed++) {
      Random random = new Random(7919L * seed);
      Validity validity = new Validity(maker.get(), family.apply(random), random);
      Solver.builder()
          .cuts(seed % 2 == 0 ? List.of() : List.of("rlt"))
          .cutGenerator(() -> validity::separate)
          .build()
          .bound(validity.grid.model(), "all");
      violated += validity.violated;
    }
    assertTrue(violated >= 5, "only " + violated + " cuts were violated, which shows too little");
  }

  private void separate(Relaxation node, CutSink cuts) {
    if (node.round() >= ROUNDS) {
      return;
    }
    generator.separate(node, new Checker(node, grid.points(), cuts));
    Schedule schedule = generator.schedule();
    if (schedule == Schedule.ADAPTIVE || schedule == Schedule.EVERY_NODE) {
      List<Interval> box = smallerBox(node);
      List<double[]> inside = grid.points().stream().filter(p -> contains(box, p)).toList();
      generator.separate(deeper(node, box), new Checker(node, inside, null));
    }
  }

  /** Moves about half of the bounds inward, to the whole numbers around the LP point. */
  private List<Interval> smallerBox(Relaxation node) {
    List<Interval> box = new ArrayList<>();
    for (Variable variable : node.model().variables()) {
      Interval old = node.bounds(variable);
      double value = node.value(variable);
      box.add(
          new Interval(
              random.nextBoolean() ? old.lower() : Math.max(old.lower(), Math.floor(value)),
              random.nextBoolean() ? old.upper() : Math.min(old.upper(), Math.ceil(value))));
    }
    return box;
  }

  private static boolean contains(List<Interval> box, double[] point) {
    for (int i = 0; i < point.length; i++) {
      if (box.get(i).violation(point[i]) > 0) {
        return false;
      }
    }
    return true;
  }

  private static Relaxation deeper(Relaxation node, List<Interval> box) {
    return (Relaxation)
        Proxy.newProxyInstance(
            Relaxation.class.getClassLoader(),
            new Class<?>[] {Relaxation.class},
            (proxy, method, arguments) -> {
              if (method.getName().equals("bounds") && arguments[0] instanceof Variable variable) {
                return box.get(variable.index());
              }
              return method.getName().equals("depth") ? 1 : method.invoke(node, arguments);
            });
  }

  /** Checks each cut, and passes it on if there is a sink. */
  private final class Checker implements CutSink {
    private final Relaxation node;
    private final List<double[]> localPoints;
    private final CutSink sink;

    Checker(Relaxation node, List<double[]> localPoints, CutSink sink) {
      this.node = node;
      this.localPoints = localPoints;
      this.sink = sink;
    }

    @Override
    public void addGlobal(Constraint cut) {
      take(cut, grid.points());
    }

    @Override
    public void addLocal(Constraint cut) {
      take(cut, localPoints);
    }

    @Override
    public void charge(long work) {
      assertTrue(work >= 0, "negative work");
    }

    private void take(Constraint cut, List<double[]> points) {
      for (double[] point : points) {
        assertTrue(
            cut.violationAt(point) <= TOLERANCE, () -> cut + " cuts off " + Arrays.toString(point));
      }
      if (new Interval(cut.lower(), cut.upper()).violation(node.value(cut.body())) > TOLERANCE) {
        violated++;
      }
      if (sink != null) {
        sink.addLocal(cut);
      }
    }
  }
}
