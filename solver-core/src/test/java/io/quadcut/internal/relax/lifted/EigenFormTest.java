package io.quadcut.internal.relax.lifted;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.quadcut.Solver;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.run.Deadline;
import io.quadcut.model.Constraint;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import java.util.Random;
import org.junit.jupiter.api.Test;

class EigenFormTest {
  @Test
  void keepsTheValueOfAFormWhateverTheUnitsOfItsVariables() {
    for (int seed = 0; seed < 500; seed++) {
      Random random = new Random(seed);
      Model.Builder builder = Model.builder("units");
      double[] point = new double[2 + seed % 10];
      LinearForm[] scaled = new LinearForm[point.length];
      Sum form = new Sum();
      for (int i = 0; i < point.length; i++) {
        double unit = Math.pow(10, random.nextInt(9) - 4);
        point[i] = unit * random.nextDouble();
        scaled[i] = builder.continuous("x" + i, -unit, unit).times(1 / unit);
        for (int j = 0; j <= i; j++) {
          form.add(random.nextGaussian() + (i == j ? seed % 3 : 0), scaled[i], scaled[j]);
        }
      }
      Model model = builder.minimize(form.build()).build();
      EigenForm eigen =
          new EigenForm(Problem.of(model), new Deadline(Solver.builder().build().options()));
      double[] extended = eigen.extend(point);
      assertEquals(
          model.objective().valueAt(point),
          eigen.problem().view().objective().valueAt(extended),
          1e-6,
          "seed " + seed);
      for (Constraint row : eigen.problem().view().constraints()) {
        assertEquals(0, row.violationAt(extended), 1e-6, "seed " + seed);
      }
    }
  }
}
