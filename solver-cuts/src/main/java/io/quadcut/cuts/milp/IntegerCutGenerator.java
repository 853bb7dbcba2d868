package io.quadcut.cuts.milp;

import io.quadcut.cut.CutSink;
import io.quadcut.cut.Recipe;
import io.quadcut.cut.Relaxation;
import io.quadcut.cuts.lifted.LpCutGenerator;
import java.util.function.Consumer;

/** A generator that reads the LP as {@link Equations}, and has nothing to do at a whole point. */
abstract class IntegerCutGenerator implements LpCutGenerator {
  /** One call stops after this many multiplications. */
  static final long MOST_WORK = 5_000_000;

  @Override
  public void separate(Relaxation node, CutSink cuts) {
    if (Equations.isFractional(node)) {
      separate(node, new Equations(node), cuts);
    }
  }

  @Override
  public Consumer<Recipe> replayer(Relaxation node, CutSink cuts) {
    return replayer(new Equations(node, false), cuts);
  }

  /** Follows the recipes of {@link Rounding}, unless the generator has its own. */
  Consumer<Recipe> replayer(Equations system, CutSink cuts) {
    Recipes recipes = new Recipes(system);
    Rounding rounding = new Rounding(system);
    RowSum sum = new RowSum(system.value.length);
    return recipe -> {
      sum.clear();
      recipes.steps(recipe).forEach(step -> system.addRow(sum, step.row(), step.multiplier()));
      rounding.roundAgain(sum, j -> !recipe.columns().containsKey(system.key(j)), cuts);
    };
  }

  abstract void separate(Relaxation node, Equations system, CutSink cuts);
}
