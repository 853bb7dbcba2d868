package io.quadcut.internal.search;

import io.quadcut.model.Expressions;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * Jobs to be given to machines of one or two kinds, for the least makespan plus costs. Its optimum
 * is found by enumeration, in exact numbers.
 */
record Machines(Model model, double optimum) {
  static Machines draw(Random random) {
    int machines = random.nextInt(3, 5);
    int jobs = 10 - machines;
    double unit = Math.pow(10, 3 * random.nextInt(3));
    int twins = random.nextBoolean() ? machines : 2;
    double[] length =
        random.ints(jobs, 3, random.nextBoolean() ? 6 : 40).mapToDouble(k -> k * unit).toArray();
    double[] fee = random.ints(jobs, 0, 2).mapToDouble(k -> 4 * k * unit).toArray();
    double opening = unit * random.nextInt(12);
    double bigM = Math.pow(10, random.nextInt(1, 7));
    double origin = random.nextBoolean() ? 0 : 1e3 * unit;
    Model.Builder builder = Model.builder("machines");
    LinearForm span = builder.continuous("span", origin, origin + 400 * unit).minus(origin);
    Sum cost = new Sum().add(span);
    Variable[][] on = new Variable[machines][];
    for (int m = 0; m < machines; m++) {
      on[m] = builder.binaryArray("on" + m, jobs);
      Variable isOpen = builder.binary("open" + m);
      builder.require(Expressions.dot(length, on[m]).atMost(span));
      builder.require(Expressions.sum(List.of(on[m])).atMost(isOpen.times(bigM)));
      builder.require(on[m][0].times(on[m][1]).atMost(0));
      cost.add(opening, isOpen).add(m < twins ? 0 : 1, Expressions.dot(fee, on[m]));
    }
    for (int j = 0; j < jobs; j++) {
      Sum once = new Sum();
      for (Variable[] machine : on) {
        once.add(machine[j]);
      }
      builder.require(once.build().equalTo(1));
    }
    double optimum = Double.POSITIVE_INFINITY;
    for (int code = 0; code < Math.pow(machines, jobs); code++) {
      double[] load = new double[machines];
      double value = 0;
      for (int j = 0, rest = code; j < jobs; j++, rest /= machines) {
        value +=
            (load[rest % machines] == 0 ? opening : 0) + (rest % machines < twins ? 0 : fee[j]);
        load[rest % machines] += length[j];
      }
      if (code % machines != code / machines % machines) {
        optimum = Math.min(optimum, value + Arrays.stream(load).max().orElseThrow());
      }
    }
    return new Machines(builder.minimize(cost.build()).build(), optimum);
  }
}
