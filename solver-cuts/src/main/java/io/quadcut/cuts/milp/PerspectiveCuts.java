package io.quadcut.cuts.milp;

import io.quadcut.cut.CutSink;
import io.quadcut.cut.Derivation;
import io.quadcut.cut.Implication;
import io.quadcut.cut.Recipe;
import io.quadcut.cut.Relaxation;
import io.quadcut.cuts.lifted.LpCutGenerator;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Interval;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Perspective cuts of Frangioni and Gentile. If a binary z = 0 holds x at its bound b, then (x -
 * b)^2 &ge; 2 t (x - b) - t^2 z for every t: it is a tangent for z = 1, and 0 &ge; 0 for z = 0.
 */
public final class PerspectiveCuts implements LpCutGenerator {

  /** A smaller z gives a tangent that is mostly noise. */
  private static final double LEAST_SWITCH = 1e-4;

  /** A violation below this share of the square is not worth a row. */
  private static final double LEAST_VIOLATION = 1e-3;

  private @Nullable List<Implication> switches;

  /** Creates the generator. */
  public PerspectiveCuts() {}

  @Override
  public String name() {
    return "perspective";
  }

  @Override
  public String description() {
    return "tangents of the square of a variable that a binary switches off";
  }

  @Override
  public void separate(Relaxation node, CutSink cuts) {
    if (switches == null) {
      switches = findSwitches(node);
    }
    for (Implication off : switches) {
      Variable x = off.variable();
      double z = 1 - off.literal().valueAt(node);
      if (z < LEAST_SWITCH || z > 1 - LEAST_VIOLATION || !node.isLifted(x, x)) {
        continue;
      }
      LinearForm offset = offset(off);
      Expression square = offset.squared();
      double t = node.value(offset) / z;
      if (node.value(square) < (1 - LEAST_VIOLATION) * t * t * z) {
        offer(off, t, cuts);
      }
    }
  }

  /** A recipe has t, by the key of the product of the variable with its switch. */
  @Override
  public Consumer<Recipe> replayer(Relaxation node, CutSink cuts) {
    Map<Long, Implication> known = new HashMap<>();
    findSwitches(node).forEach(off -> known.put(key(off), off));
    return recipe -> {
      for (Map.Entry<Long, Double> entry : recipe.columns().entrySet()) {
        Implication off = known.get(entry.getKey());
        if (off != null && node.isLifted(off.variable(), off.variable())) {
          offer(off, entry.getValue(), cuts);
          return;
        }
      }
    };
  }

  private static void offer(Implication off, double t, CutSink cuts) {
    LinearForm offset = offset(off);
    LinearForm on = off.literal().negate().indicator();
    Constraint cut = offset.squared().atLeast(offset.times(2 * t).minus(on.times(t * t)));
    cuts.noteRecipe(cut, () -> new Recipe(Map.of(), Map.of(key(off), t)));
    cuts.addGlobal(
        cut,
        () ->
            Derivation.split(
                on,
                0,
                1,
                List.of(Derivation.square(offset)),
                List.of(Derivation.square(offset.minus(t)))));
  }

  private static LinearForm offset(Implication off) {
    return off.variable().minus(off.sign() * off.limit());
  }

  private static long key(Implication off) {
    return Recipe.key(off.variable(), off.literal().binary());
  }

  /** Returns the implications that leave one value, each with that value as its exact limit. */
  private static List<Implication> findSwitches(Relaxation node) {
    List<Implication> switches = new ArrayList<>();
    for (Implication implied : node.implications()) {
      Interval bounds = node.globalBounds(implied.variable());
      double opposite = implied.sign() > 0 ? bounds.lower() : -bounds.upper();

      if (!implied.variable().isBinary() && implied.limit() <= opposite) {
        switches.add(
            new Implication(implied.literal(), implied.variable(), implied.sign(), opposite));
      }
    }
    return switches;
  }
}
