package io.quadcut.cuts.limits;

import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Random models whose set-up is long in different places. Zero is a solution of each. */
enum Shape {
  /** It is factored, which takes the cube of its order, and then solved by QPs. */
  DENSE_CONVEX {
    @Override
    Expression fill(Model.Builder builder, Random random) {
      List<Variable> x = variables(builder, 410, 2);
      builder.require(linear(x, random).atMost(10));
      return form(x, 130, random).plus(linear(x, random).times(-300));
    }
  },
  /** Its diagonal is found by a semidefinite program, and its switches are exchanged. */
  SWITCHED {
    @Override
    Expression fill(Model.Builder builder, Random random) {
      List<Variable> x = new ArrayList<>();
      Sum count = new Sum();
      for (int j = 0; j < 130; j++) {
        x.add(builder.continuous("x" + j, 0, 30));
        Variable z = builder.binary("z" + j);
        builder.require(x.get(j).atMost(z.times(30)));
        count.add(z);
      }
      builder.require(count.build().atMost(30));
      return form(x, 7.5, random).plus(linear(x, random).times(-3));
    }
  },

  /** It goes to the semidefinite method. */
  DENSE_BINARY {
    @Override
    Expression fill(Model.Builder builder, Random random) {
      List<Variable> x = new ArrayList<>();
      for (int j = 0; j < 300; j++) {
        x.add(builder.binary("x" + j));
      }
      return form(x, 0, random);
    }
  },
  /** Its rows are rewritten in eigenvectors. */
  DENSE_ROWS {
    @Override
    Expression fill(Model.Builder builder, Random random) {
      List<Variable> x = variables(builder, 200, 1);
      for (int r = 0; r < 2; r++) {
        builder.require(form(x, 7, random).atMost(20));
      }
      return linear(x, random).negate();
    }
  },
  /** Every pass over it is long: presolve, the local solver, the LP. */
  SPARSE {
    @Override
    Expression fill(Model.Builder builder, Random random) {
      List<Variable> x = variables(builder, 30_000, 3);
      Sum cost = new Sum();
      for (int j = 0; j + 9 < x.size(); j++) {
        cost.add(random.nextGaussian(), x.get(j), x.get(j + 1 + random.nextInt(9)));
        if (j % 3 == 0) {
          builder.require(linear(x.subList(j, j + 6), random).atMost(2));
        }
      }
      return cost.build();
    }
  },

  /** Its graph is lowered, regrouped and evaluated. */
  FUNCTIONS {
    @Override
    Expression fill(Model.Builder builder, Random random) {
      List<Variable> x = variables(builder, 6_000, 7);
      Sum cost = new Sum();
      for (int j = 1; j < x.size(); j++) {
        Expression shifted = x.get(j).minus(random.nextDouble());
        cost.add(builder.exp(shifted.times(0.7))).add(-4, builder.log(x.get(j - 1).plus(2)));
        cost.add(0.1, builder.product(shifted, shifted, x.get(j - 1)));
        builder.require(builder.quotient(x.get(j), x.get(j - 1).plus(1)).atMost(2));
      }
      return cost.build();
    }
  };

  abstract Expression fill(Model.Builder builder, Random random);

  Model model() {
    Model.Builder builder = Model.builder(name());
    return builder.minimize(fill(builder, new Random(1))).build();
  }

  /** Returns variables in [0, 3], of which one in so many is an integer. */
  private static List<Variable> variables(Model.Builder builder, int count, int period) {
    List<Variable> x = new ArrayList<>();
    for (int j = 0; j < count; j++) {
      x.add(j % period == 0 ? builder.integer("x" + j, 0, 3) : builder.continuous("x" + j, 0, 3));
    }
    return x;
  }

  private static Expression linear(List<Variable> x, Random random) {
    Sum sum = new Sum();
    x.forEach(variable -> sum.add(0.1 + random.nextDouble(), variable));
    return sum.build();
  }

  private static Expression form(List<Variable> x, double diagonal, Random random) {
    Sum sum = new Sum();
    for (int i = 0; i < x.size(); i++) {
      sum.add(diagonal, x.get(i), x.get(i));
      for (int j = 0; j < i; j++) {
        sum.add(2 * random.nextDouble() - 1, x.get(i), x.get(j));
      }
    }
    return sum.build();
  }
}
