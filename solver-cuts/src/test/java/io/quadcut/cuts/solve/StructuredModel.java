package io.quadcut.cuts.solve;

import io.quadcut.Parameter;
import io.quadcut.SdpMode;
import io.quadcut.Solver;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;

/** A seeded minimisation whose proof needs one kind of rule, with its optimum by enumeration. */
record StructuredModel(Model model, double optimum, Solver.Builder settings) {
  /** The kinds, each with a text that its proofs have. */
  enum Kind {
    SMALL_CONE(" c "),
    LARGE_CONE("\ncone "),
    QUEUES(" b "),
    INTEGER_FIT(" i "),
    SWITCHES(" * "),
    SEMIDEFINITE(" e "),
    BIG_M("\nlemma ");

    final String mark;

    Kind(String mark) {
      this.mark = mark;
    }
  }

  /** Probing alone would prove most of these. */
  static StructuredModel of(Kind kind, int seed) {
    StructuredModel drawn = draw(kind, seed);
    drawn.settings.set(Parameter.PROBING, kind == Kind.BIG_M || seed % 4 == 3);
    return drawn;
  }

  private static StructuredModel draw(Kind kind, int seed) {
    Random random = new Random(seed);
    return switch (kind) {
      case SMALL_CONE -> cone(random, 3, seed);
      case LARGE_CONE -> cone(random, 5, seed);
      case QUEUES -> queues(random);
      case INTEGER_FIT -> fit(random, seed % 3 == 0 ? 1000 : 0);
      case SWITCHES -> switches(random, seed % 2 == 0 ? 5 : 1e4);
      case SEMIDEFINITE -> choices(random, seed % 2 == 0 ? 1 : 1e3);
      case BIG_M -> bigM(random);
    };
  }

  /** The distance of a lattice point from a centre, in mixed units and perhaps far out. */
  private static StructuredModel cone(Random random, int size, int seed) {
    Model.Builder builder = Model.builder("cone");
    double origin = seed % 3 == 0 ? 1e5 : 0;
    List<Variable> n = integers(builder, size, origin - 3, origin + 3);
    Variable t = builder.continuous("t", 0, Double.POSITIVE_INFINITY);
    Sum squares = new Sum().add(-1, t, t);
    Sum cost = new Sum().add(t);
    List<LinearForm> misses = new ArrayList<>();
    for (Variable x : n) {
      double unit = Math.pow(10, random.nextInt(3) - 1);
      misses.add(x.minus(origin + random.nextDouble()).times(unit));
      Variable u = builder.continuous("u" + x.index());
      builder.require(u.equalTo(misses.get(x.index())));
      squares.add(1, u, u);
      cost.add(unit * (0.5 + random.nextDouble() / 2) / Math.sqrt(size), x.minus(origin));
    }
    Model model = builder.require(squares.build().atMost(0)).minimize(cost.build()).build();
    return enumerated(
        model,
        n,
        point -> {
          point[t.index()] =
              Math.sqrt(misses.stream().mapToDouble(u -> Math.pow(u.valueAt(point), 2)).sum());
          return model.objective().valueAt(point);
        });
  }

  /** Servers that are open (b) with a load z and a queue q, where z (b + q) <= q b. */
  private static StructuredModel queues(Random random) {
    Model.Builder builder = Model.builder("queues");
    List<Variable> jobs = integers(builder, 8, 0, 1);
    double[] sizes = random.doubles(8, 0.05, 0.2).toArray();
    double[] prices = random.doubles(8, -0.3, 0.3).toArray();
    Sum cost = new Sum();
    List<LinearForm> loads = new ArrayList<>();
    for (int server = 0; server < 2; server++) {
      Sum load = new Sum();
      for (Variable x : jobs) {
        load.add(sizes[x.index()], server == 0 ? x : x.negate().plus(1));
        cost.add(server * prices[x.index()], x);
      }
      loads.add(load.buildLinear());
      Variable b = builder.binary("b" + server);
      Variable z = builder.continuous("z" + server, 0, 1);
      Variable q = builder.continuous("q" + server, 0, 100);
      builder.require(z.atLeast(loads.get(server))).require(z.atMost(b));
      builder.require(z.times(b.plus(q)).atMost(q.times(b)));
      cost.add(q).add(0.5, b);
    }
    return enumerated(
        builder.minimize(cost.build()).build(),
        jobs,
        point -> {
          double value = 0;
          for (LinearForm load : loads) {
            double z = load.valueAt(point);
            value += z < 1e-9 ? 0 : z >= 1 ? Double.POSITIVE_INFINITY : 0.5 + z / (1 - z);
          }
          return value + jobs.stream().mapToDouble(x -> prices[x.index()] * point[x.index()]).sum();
        });
  }

  /** Least squares in integers, the first of which only a row ties to the others. */
  private static StructuredModel fit(Random random, double origin) {
    Model.Builder builder = Model.builder("fit");
    List<Variable> n = integers(builder, 5, origin - 4, origin + 4);
    Sum squares = new Sum();
    for (int t = 0; t < 6; t++) {
      Sum miss = new Sum().add(random.nextInt(17) - 8);
      n.subList(1, 5).forEach(x -> miss.add((random.nextInt(17) - 8) / 4.0, x.minus(origin)));
      squares.add(miss.buildLinear().squared());
    }
    squares.add(0.25, n.get(0).minus(origin + 0.375).squared());
    builder.require(n.get(0).plus(n.get(1)).minus(n.get(2)).atMost(origin));
    Model model = builder.minimize(squares.build()).build();
    return enumerated(model, n, point -> value(model, point));
  }

  /** The best one of eight correlated features, of either sign. */
  private static StructuredModel switches(Random random, double bigM) {
    Model.Builder builder = Model.builder("switches");
    double[][] data = new double[9][];
    for (int j = 0; j < data.length; j++) {
      data[j] = random.doubles(20, -0.5, 1).toArray();
    }
    Sum count = new Sum();
    List<Variable> x = new ArrayList<>();
    double best = Double.POSITIVE_INFINITY;
    for (int j = 0; j < 8; j++) {
      x.add(builder.continuous("x" + j, -bigM, bigM));
      Variable z = builder.binary("z" + j);
      builder.require(x.get(j).atMost(z.times(bigM))).require(x.get(j).atLeast(z.times(-bigM)));
      count.add(z);
      double along = dot(data[j], data[8]);
      best = Math.min(best, dot(data[8], data[8]) - along * along / dot(data[j], data[j]));
    }
    Sum squares = new Sum();
    for (int t = 0; t < data[8].length; t++) {
      Sum miss = new Sum().add(-data[8][t]);
      for (int j = 0; j < 8; j++) {
        miss.add(data[j][t], x.get(j));
      }
      squares.add(miss.buildLinear().squared());
    }
    builder.require(count.build().atMost(1)).minimize(squares.build());
    return new StructuredModel(builder.build(), best, Solver.builder());
  }

  /** A dense quadratic in binaries, with two equations and a knapsack. */
  private static StructuredModel choices(Random random, double unit) {
    Model.Builder builder = Model.builder("choices");
    List<Variable> x = integers(builder, 14, 0, 1);
    Sum[] groups = {new Sum(), new Sum()};
    Sum weight = new Sum();
    Sum objective = new Sum();
    for (Variable i : x) {
      groups[i.index() % 2].add(i);
      weight.add(unit * (1 + random.nextInt(9)), i);
      x.subList(0, i.index()).forEach(j -> objective.add(random.nextGaussian() / unit, i, j));
    }
    builder.require(groups[0].build().equalTo(1)).require(groups[1].build().equalTo(4));
    Model model =
        builder.require(weight.build().atMost(28 * unit)).minimize(objective.build()).build();
    double optimum = enumerated(model, x, point -> value(model, point)).optimum;
    return new StructuredModel(model, optimum, Solver.builder().sdp(SdpMode.ON));
  }

  /** Loose big-M rows, and products of a variable that another one defines. */
  private static StructuredModel bigM(Random random) {
    Model.Builder builder = Model.builder("big-M");
    List<Variable> n = integers(builder, 3, 0, 4);
    Sum objective = new Sum();
    List<Variable> all = new ArrayList<>(n);
    for (Variable x : n) {
      Variable z = builder.binary("z" + x.index());
      all.add(z);
      builder.require(x.plus(n.get((x.index() + 1) % 3)).atMost(z.times(1e6).plus(2)));
      objective.add(1 + random.nextInt(5), z).add(-random.nextDouble() * 3, x);
    }
    Variable y = builder.continuous("y", -9, 9);
    builder.require(y.times(4).equalTo(n.get(0).minus(1)));
    builder.require(
        y.times(n.get(1)).plus(n.get(0).times(n.get(1))).atMost(3.1 + random.nextInt(9)));
    Model model = builder.minimize(objective.build()).build();
    return enumerated(
        model,
        all,
        point -> {
          point[y.index()] = (point[0] - 1) / 4;
          return value(model, point);
        });
  }

  private static List<Variable> integers(Model.Builder builder, int count, double from, double to) {
    List<Variable> all = new ArrayList<>();
    for (int j = 0; j < count; j++) {
      all.add(builder.integer("n" + j, from, to));
    }
    return all;
  }

  private static double value(Model model, double[] point) {
    return model.violationAt(point) == 0
        ? model.objective().valueAt(point)
        : Double.POSITIVE_INFINITY;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += a[k] * b[k];
    }
    return sum;
  }

  private static StructuredModel enumerated(
      Model model, List<Variable> integers, ToDoubleFunction<double[]> value) {
    double[] point = new double[model.variables().size()];
    return new StructuredModel(model, least(integers, point, value), Solver.builder());
  }

  private static double least(
      List<Variable> free, double[] point, ToDoubleFunction<double[]> value) {
    if (free.isEmpty()) {
      return value.applyAsDouble(point);
    }
    double best = Double.POSITIVE_INFINITY;
    Variable x = free.get(0);
    for (int step = 0; step <= x.upper() - x.lower(); step++) {
      point[x.index()] = x.lower() + step;
      best = Math.min(best, least(free.subList(1, free.size()), point, value));
    }
    return best;
  }
}
