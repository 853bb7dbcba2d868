package io.quadcut.internal.relax.lifted;

import static java.lang.Double.NEGATIVE_INFINITY;

import io.quadcut.internal.nonlinear.squares.SquareCompletion;
import io.quadcut.internal.nonlinear.squares.Squares;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.relax.lifted.QuadraticBlock.Square;
import io.quadcut.internal.run.Deadline;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.Interval;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import io.quadcut.numerics.AccurateSum;
import io.quadcut.numerics.Outward;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A minimisation in which quadratic forms are sums of squares of new variables y = v'x, for their
 * eigenvectors v, where that helps. The new variables follow the old ones.
 *
 * <p>A convex form is replaced, so that tangents of the squares approximate it and it needs no
 * branching. So is a form with few concave directions, such as (x - y)^2 in a distance: the search
 * branches on those directions, which is the disjunction (4.3) of the paper. If such a form is
 * sparse it keeps its products, whose envelopes are cheap, and a row ties them to the squares. A
 * dense form that is large, has switches or is not quite convex becomes {@link SplitSquares}.
 */
public final class EigenForm {
  /** A larger block gets no eigenvectors, which take too long, and is factored if it is convex. */
  private static final int LARGEST_BLOCK = 400;

  /** A larger block that is sparse is first tried for a sparse sum of squares. */
  private static final int SMALL_BLOCK = 30;

  /** Negative eigenvalues this small against the largest hardly need branching. */
  private static final double NEARLY_CONVEX = 1e-6;

  /** Those up to this share may come from rounded data, and a shift of the diagonal mends them. */
  private static final double ROUNDED_DATA = 1e-4;

  /** A form has few concave directions if it has this many variables for each. */
  private static final int FEW = 3;

  /** With more products than this for each variable, their envelopes are too weak to keep. */
  private static final int DENSE = 4;

  /** Squares replace a form only if they miss it by less than this times its largest eigenvalue. */
  private static final double EXACT_ENOUGH = 1e-7;

  /** And by less than this share of its terms over the box, which differs where units do. */
  private static final double SHARE_OF_TERMS = 1e-11;

  /** Squares take in the linear terms where those would put their centre farther than this. */
  private static final double FAR = 100;

  private final Problem input;
  private final Box box;
  private final Deadline deadline;
  private final Problem.Builder builder;
  private final List<LinearForm> definitions = new ArrayList<>();
  private final Map<String, Variable> known = new HashMap<>();
  private final List<Constraint> added = new ArrayList<>();
  private final Set<String> inputNames = new HashSet<>();
  private final Problem problem;
  private final SplitSquares splits;

  /** The linear coefficients of the function at hand that no square has taken in. */
  private final double[] linear;

  /** Its constant, and by how much it may have changed. */
  private final AccurateSum constant = new AccurateSum();

  private double error;

  /** Rewrites a minimisation. */
  public EigenForm(Problem input, Deadline deadline) {
    this(input, new BitSet(), deadline);
  }

  /** Rewrites a problem, but leaves the rows at some positions as they are. */
  public EigenForm(Problem input, BitSet kept, Deadline deadline) {
    this.input = input;
    this.deadline = deadline;
    box = input.bounds();
    splits = new SplitSquares(input, box);
    linear = new double[box.size()];
    builder = input.extension();
    for (Variable variable : input.variables()) {
      inputNames.add(variable.name());
    }
    Expression objective = rewrite(input.objective(), 1);
    builder.minimize(objective.plus(constant.lowerPlus(-error)));
    for (int r = 0; r < input.constraints().size(); r++) {
      Constraint row = input.constraints().get(r);
      if (kept.get(r) || row.body().isLinear()) {
        builder.require(row);
        continue;
      }

      int sign = (Double.isFinite(row.upper()) ? 1 : 0) - (Double.isFinite(row.lower()) ? 1 : 0);
      Expression body = rewrite(row.body(), sign);
      double upper = -constant.lowerPlus(-row.upper()) + error;
      double lower =
          row.lower() == NEGATIVE_INFINITY
              ? row.lower()
              : -constant.add(-row.lower()).upper() - error;
      builder.require(new Constraint(row.name(), body, lower + 0.0, upper + 0.0));
    }
    for (Constraint row : added) {
      builder.require(row);
    }
    problem = builder.build();
  }

  public Problem problem() {
    return problem;
  }

  /** Returns what the new variables stand for. */
  public List<LinearForm> definitions() {
    return definitions;
  }

  /** Extends a point of the input by the new variables. */
  public double[] extend(double[] point) {
    int n = input.variables().size();
    double[] extended = Arrays.copyOf(point, n + definitions.size());
    for (int k = 0; k < definitions.size(); k++) {
      extended[n + k] = definitions.get(k).valueAt(extended);
    }
    return extended;
  }

  /**
   * Rewrites a function that is pushed down (sign 1), up (-1), or both ways (0). Its constant and
   * its error are left in their fields.
   */
  private Expression rewrite(Expression function, int sign) {
    Watch.step(20 + function.linearCount());
    error = 0;
    constant.clear();
    Squares whole = sign == 0 ? null : splits.ofResiduals(function, sign);
    if (whole != null) {
      constant.add(whole.rest().constant());
      return sum(whole).plus(whole.rest().minus(whole.rest().constant()));
    }
    constant.add(function.constant());
    for (int k = 0; k < function.linearCount(); k++) {
      linear[function.linearIndex(k)] = function.linearCoefficient(k);
    }
    Sum result = new Sum();
    for (QuadraticBlock block : QuadraticBlock.of(function)) {
      Sum products = new Sum();
      for (int k : block.products()) {
        Watch.step(1);
        products.add(
            function.productCoefficient(k),
            builder.variable(function.productLeft(k)),
            builder.variable(function.productRight(k)));
      }
      result.add(rewrite(block, products.build(), sign));
    }
    for (int k = 0; k < function.linearCount(); k++) {
      int j = function.linearIndex(k);
      result.add(linear[j], builder.variable(j));
      linear[j] = 0;
    }
    return result.build();
  }

  private Expression rewrite(QuadraticBlock block, Expression products, int sign) {
    int size = block.variables().size();
    boolean dense = block.products().size() > DENSE * size;
    boolean bilinear = block.squareCount() == 0 && (!dense || hasBinary(block));
    if (size < 2 || bilinear || deadline.isOver()) {
      return products;
    }
    boolean maySplit = sign != 0 && (size > LARGEST_BLOCK || !hasBinary(block));
    boolean splitsFirst =
        size > LARGEST_BLOCK
            || (dense && splits.areSwitched(block.variables().stream().mapToInt(j -> j).toArray()));
    Squares split = maySplit && splitsFirst ? splits.ofBlock(products, sign) : null;
    if (split != null) {
      return sum(split);
    }
    if (size > LARGEST_BLOCK || (size > SMALL_BLOCK && !dense)) {
      Expression squares = sign == 0 ? null : completed(block, products, sign, true);
      if (squares != null || size > LARGEST_BLOCK) {
        return squares == null ? products : squares;
      }
    }
    List<Square> spectrum = block.spectrum();
    if (spectrum.isEmpty()) {
      return products;
    }
    double largest = 0;
    for (Square square : spectrum) {
      largest = Math.max(largest, Math.abs(square.weight()));
    }
    int concave = 0;
    for (Square square : spectrum) {
      concave += sign == 0 || sign * square.weight() < -NEARLY_CONVEX * largest ? 1 : 0;
    }
    Expression convex = concave == 0 ? completed(block, products, sign, false) : null;
    if (convex != null) {
      return convex;
    }
    split =
        maySplit && !splitsFirst && size > SMALL_BLOCK && isNearlyConvex(spectrum, sign, largest)
            ? splits.ofBlock(products, sign)
            : null;
    if (split != null) {
      return sum(split);
    }
    boolean definite = isDefinite(spectrum);
    boolean few = FEW * concave <= size;
    boolean thin = definite && concave == spectrum.size() && 2 * concave <= size;
    if (!few && !thin && !(sign == 0 && definite)) {
      return products;
    }
    double mismatch = block.mismatch(spectrum, box);
    boolean replaces = concave == 0 || thin || (few && dense && !hasBinary(block));
    if (replaces
        && mismatch <= Math.min(EXACT_ENOUGH * largest, SHARE_OF_TERMS * magnitude(products))) {
      error += mismatch;
      return squares(block, spectrum);
    }
    int direction = spectrum.get(0).weight() > 0 ? 1 : -1;
    Expression exact = thin ? completed(block, products, direction, false) : null;
    if (exact == null && Double.isFinite(mismatch)) {
      Expression excess = products.minus(squares(block, spectrum));
      added.add(
          sign == 0 ? excess.between(-mismatch, mismatch) : excess.times(sign).atLeast(-mismatch));
    }
    return exact == null ? products : exact;
  }

  /**
   * Returns a block as completed squares, or null if sign times it is not convex. They take in the
   * linear terms where that keeps the LP from cancelling large numbers, or from depending on an
   * unbounded variable's reduced cost.
   */
  private @Nullable Expression completed(
      QuadraticBlock block, Expression products, int sign, boolean sparse) {
    Sum whole = new Sum().add(products);
    boolean unbounded = false;
    for (int j : block.variables()) {
      Watch.step(1);
      whole.add(linear[j], builder.variable(j));
      unbounded |= Double.isInfinite(box.reach(j));
    }
    Squares squares =
        SquareCompletion.of(whole.build(), sign, builder::variable, box::reach, sparse);
    if (squares == null) {
      return null;
    }
    boolean centred = unbounded;
    for (Squares.Square square : squares.terms()) {
      double centre = -square.form().constant();
      Interval range = box.range(square.form());
      centred |=
          Math.abs(centre) > FAR && Math.max(range.lower(), -range.upper()) < Math.abs(centre) / 2;
    }
    Sum sum = new Sum();
    for (Squares.Square square : squares.terms()) {
      Watch.step(square.form().linearCount());
      LinearForm form = square.form();
      Variable y = variableFor(centred ? form : form.minus(form.constant()));
      sum.add(square.weight(), y, y);
    }
    if (centred) {
      sum.add(squares.rest().minus(squares.rest().constant()));
      constant.add(squares.rest().constant()).add(squares.constantTail());
      for (int j : block.variables()) {
        linear[j] = 0;
      }
    }
    error += squares.error();
    return sum.build();
  }

  /** Returns the squares, without their rest, in new variables, and books their error. */
  private Expression sum(Squares squares) {
    Sum sum = new Sum();
    for (Squares.Square square : squares.terms()) {
      Watch.step(square.form().linearCount());
      Variable y = variableFor(square.form());
      sum.add(square.weight(), y, y);
    }
    error += squares.error();
    return sum.build();
  }

  private static boolean isNearlyConvex(List<Square> spectrum, int sign, double largest) {
    return spectrum.stream().allMatch(square -> sign * square.weight() > -ROUNDED_DATA * largest);
  }

  private double magnitude(Expression products) {
    double sum = 0;
    for (int k = 0; k < products.productCount(); k++) {
      double area =
          Outward.productUp(
              box.reach(products.productLeft(k)), box.reach(products.productRight(k)));
      sum += Math.abs(products.productCoefficient(k)) * area;
    }
    return sum;
  }

  /** The envelopes of a product with a binary are exact once it is fixed; no secant is. */
  private boolean hasBinary(QuadraticBlock block) {
    for (int variable : block.variables()) {
      if (input.variable(variable).isBinary()) {
        return true;
      }
    }
    return false;
  }

  private static boolean isDefinite(List<Square> spectrum) {
    for (Square square : spectrum) {
      if (square.weight() * spectrum.get(0).weight() < 0) {
        return false;
      }
    }
    return true;
  }

  private Expression squares(QuadraticBlock block, List<Square> spectrum) {
    List<Integer> variables = block.variables();
    Sum sum = new Sum();
    for (Square square : spectrum) {
      Watch.step(variables.size());
      Sum form = new Sum();
      for (int i = 0; i < variables.size(); i++) {
        form.add(square.direction()[i], builder.variable(variables.get(i)));
      }
      Variable y = variableFor(form.buildLinear());
      sum.add(square.weight(), y, y);
    }
    return sum.build();
  }

  private Variable variableFor(LinearForm form) {
    if (form.linearCount() == 1 && form.constant() == 0) {
      return builder.variable(form.linearIndex(0));
    }
    String key = form.linearCount() <= 4 ? form.toString() : "" + definitions.size();
    Variable y = known.get(key);
    if (y == null) {
      Interval range = box.range(form);
      y = builder.declare(freshName(), range.lower(), range.upper(), false);
      known.put(key, y);
      definitions.add(form);
      added.add(form.equalTo(y));
    }
    return y;
  }

  /** Returns a name that is free even if the input has been through this rewriting before. */
  private String freshName() {
    String name = "\teigenvector " + definitions.size();
    while (inputNames.contains(name)) {
      name += "'";
    }
    return name;
  }
}
