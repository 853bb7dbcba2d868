package io.quadcut.internal.relax.sdp.admm;

import io.quadcut.internal.linalg.Dense;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.search.tree.Split;
import io.quadcut.model.Constraint;
import io.quadcut.numerics.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The semidefinite relaxation of one box, solved round by round. The bound is valid after every
 * round, so the caller may stop whenever it likes.
 */
public final class SdpRelaxation {
  /**
   * Iterations of a round; the bound and the separation cost about as much as half of them. A
   * chordal split makes them cheaper, and gets twice as many.
   */
  private static final int ITERATIONS = 8;

  /** Rows that are violated by less, with variables in [-1, 1], are not worth a place. */
  private static final double LEAST_VIOLATION = 1e-6;

  /** A violation below this many mean residuals of an entry may vanish by itself. */
  private static final double NOISE = 20;

  /**
   * An estimate within this share of the gap from the cutoff promises that the bound will reach it.
   */
  private static final double NEARLY_PRUNED = 0.3;

  /** An estimate this many gaps above the cutoff has itself a long way to go. */
  private static final double UNSETTLED = 4;

  private final Frame frame;
  private final Polyhedron rows = new Polyhedron();
  private final List<RowFamily> families = new ArrayList<>();
  private final List<Integer> inFace;
  private final Cliques cliques;
  private final Projection cone;
  private final int iterations;
  private final Splitting splitting;
  private final Certificate certificate;
  private final double[][] matrix;
  private final double[] cost;
  private final double offset;

  /** No point of the box has a greater objective, so a greater bound proves infeasibility. */
  private final double ceiling;

  /** Beside the model's own rows, pentagonal rows and a small penalty cost more than they gain. */
  private final boolean hasBoxRowsOnly;

  private double bound;
  private double latest = Double.NEGATIVE_INFINITY;
  private int rounds;
  private double cutoff = Double.POSITIVE_INFINITY;
  private long work;

  /**
   * Builds the relaxation of a box that is not empty and that the problem {@linkplain
   * SdpModel#accepts accepts}.
   *
   * @param cuts further rows that hold in the box; a child's list should extend its parent's
   * @param parent the state at a box that contains this one, or null
   */
  public SdpRelaxation(
      SdpModel sdp,
      double[] lower,
      double[] upper,
      List<Constraint> cuts,
      @Nullable Iterate parent) {
    this(sdp, lower, upper, cuts, parent, ConeProjection::new);
  }

  /** Lets a benchmark watch the projections of a real run. */
  SdpRelaxation(
      SdpModel sdp,
      double[] lower,
      double[] upper,
      List<Constraint> cuts,
      @Nullable Iterate parent,
      BiFunction<Integer, Face, ConeProjection> projections) {
    frame = new Frame(sdp, lower, upper);
    hasBoxRowsOnly = Shape.hasOnlyLinearEquations(sdp);
    RowBuilder function = new RowBuilder(frame);
    function.add(1, sdp.problem().objective());
    cost = function.toDense();
    offset = function.constant() - function.error();
    ceiling = function.extreme(1);
    bound = function.extreme(-1);
    Face face = new Face(frame.order);
    ModelRows given = new ModelRows(frame, face, rows, function);
    given.addUnit();
    if (!given.add(sdp.problem().constraints()) || !given.add(cuts)) {
      bound = Double.POSITIVE_INFINITY;
    }
    inFace = given.inFace();
    boolean isSplit = !sdp.cliques().isEmpty() && cuts.isEmpty();
    cone =
        isSplit
            ? new ChordalProjection(frame, sdp.cliques())
            : projections.apply(frame.order, face);
    iterations = isSplit ? 2 * ITERATIONS : ITERATIONS;
    cliques = new Cliques(frame, rows, function, cone);
    BoxRows box = new BoxRows(frame, rows, cliques);
    if (sdp.strength() != Strength.PLAIN) {
      box.addSecants();
      families.add(box);
    }
    rows.makePermanent();
    if (sdp.strength().exceedsRlt() && !sdp.problem().constraints().isEmpty()) {
      families.add(new ProductRows(frame, rows, function));
    }
    if (sdp.strength() == Strength.FULL) {
      families.add(new SplitRows(frame, rows, function));
      if (frame.order > PentagonalRows.SIZE && hasBoxRowsOnly && !isSplit) {
        families.add(new PentagonalRows(frame, rows, cliques, box));
      }
    }
    matrix = new double[frame.order][frame.order];

    splitting = new Splitting(frame, rows, cone, cost);
    certificate = new Certificate(frame, face, rows, cost, offset);
    if (parent != null) {
      parent.restoreRows(rows, families);
      splitting.resume(parent);
    }
    work = 50L * frame.size + 30L * rows.entries();
  }

  /** Names the bound that would prune the box, which only steers the method. */
  public void aimAt(double value) {
    cutoff = value;
  }

  /** Adds violated rows, iterates, and updates the bound. */
  public void advance(Deadline deadline) {
    advance(deadline::isOver);
  }

  /** Adds violated rows, iterates and updates the bound, unless it is told to stop on the way. */
  public void advance(BooleanSupplier stop) {
    if (rounds++ > 0) {
      splitting.adaptPenalty(hasBoxRowsOnly && isPrunable());
      separate();
    }
    splitting.prepare();
    for (int k = 1; k < iterations; k++) {
      if (stop.getAsBoolean()) {
        return;
      }
      splitting.iterate();
    }
    splitting.iterateAndMeasure();
    latest = certificate.bound(splitting.penalty());

    boolean infeasible = latest > ceiling + Tolerances.FEASIBILITY * (1 + Math.abs(ceiling));
    bound = infeasible ? Double.POSITIVE_INFINITY : Math.max(bound, latest);
  }

  /**
   * Returns whether the estimate says that the bound will reach the cutoff, and has settled enough
   * to say so.
   */
  private boolean isPrunable() {
    double surplus = (estimate() - cutoff) / (cutoff - bound);
    return surplus > -NEARLY_PRUNED && surplus < UNSETTLED;
  }

  private void separate() {
    rows.dropIdle();
    Packed.unpack(splitting.point(), frame.order, matrix);
    double tolerance = Math.max(LEAST_VIOLATION, NOISE * splitting.primalResidual() / frame.order);
    for (RowFamily family : families) {
      work += family.separate(matrix, tolerance);
    }
  }

  /** Returns the best bound so far: infinity if the box holds no feasible point. */
  public double bound() {
    return bound;
  }

  /** Returns the objective at the current point, which tends to the relaxation's value. */
  public double estimate() {
    return offset + Dense.dot(cost, splitting.point(), cost.length);
  }

  /** Returns how far the method is from a fixed point, as a length in the scaled matrix. */
  public double residual() {
    return Math.max(splitting.primalResidual(), splitting.dualResidual());
  }

  public int rounds() {
    return rounds;
  }

  /** Returns the work so far, of which a billion take about a second. */
  public long work() {
    return work + cone.work() + splitting.work() + certificate.work();
  }

  /** Returns the relaxation's x, which is within the box. */
  public double[] point() {
    double[] x = new double[frame.lower.length];
    for (int j = 0; j < x.length; j++) {
      x[j] = frame.value(splitting.point(), j);
    }
    return x;
  }

  /** Returns X_ij, or x_i x_j if the matrix has no such entry. */
  public double product(int i, int j) {
    double[] point = splitting.point();
    int p = frame.slots[i];
    int q = frame.slots[j];
    double product = frame.value(point, i) * frame.value(point, j);
    if (p >= frame.one || q >= frame.one) {
      return product;
    }
    double means = point[frame.position(p)] * point[frame.position(q)];
    return product + frame.scale[i] * frame.scale[j] * (Packed.get(point, p, q) - means);
  }

  /** Returns the trace of X - xx', which is zero where the matrix has rank one. */
  public double variance() {
    double sum = 0;
    for (int i = 0; i < frame.one; i++) {
      int j = frame.variables[i];
      sum += product(j, j) - Math.pow(frame.value(splitting.point(), j), 2);
    }
    return Math.max(0, sum);
  }

  /** Returns a constraint's multiplier, positive for its lower side; 0 if it is in the face. */
  public double dual(int constraint) {
    return splitting.penalty() * ModelRows.multiplier(rows, constraint);
  }

  public SdpModel sdp() {
    return frame.sdp;
  }

  /** Returns x, and then random points of the box around it with the covariance X - xx'. */
  public List<double[]> samples(int count, SplittableRandom random) {
    Moments moments = new Moments(frame, cone.factor());
    double[] mean = point();
    List<double[]> samples = new ArrayList<>(List.of(mean));
    for (int k = 0; k < count; k++) {
      double[] x = mean.clone();
      moments.sample(random, x);
      samples.add(x);
    }
    return samples;
  }

  /**
   * Narrows a box, which must be this one, by removing only points whose objective is at least the
   * cutoff. The bounds may cross.
   *
   * @return whether a bound changed
   */
  public boolean tighten(double cutoff, double[] lower, double[] upper) {
    if (!Double.isFinite(cutoff - latest) || cutoff <= latest) {
      return false;
    }
    double[] low = frame.low.clone();
    double[] high = frame.high.clone();
    certificate.tighten(latest, cutoff, low, high);
    boolean changed = false;
    for (int i = 0; i < low.length; i++) {
      changed |= i != frame.one && frame.narrow(i, low[i], high[i], lower, upper);
    }
    return changed;
  }

  /**
   * Returns the best split of a box within this one, or null if it is too narrow for any.
   * Priorities, if any, are by variable.
   */
  public @Nullable Split branching(
      double[] lower, double[] upper, @Nullable IntUnaryOperator priorities) {
    return new CovarianceBranching(frame, splitting.point(), rows, splitting.penalty())
        .choose(lower, upper, priorities);
  }

  /** Returns whether the point is so nearly a solution that branching cannot reach a cutoff. */
  public boolean isBeyondBranching(double cutoff) {
    CovarianceBranching rule =
        new CovarianceBranching(frame, splitting.point(), rows, splitting.penalty());
    return Double.isFinite(cutoff) && rule.reach() < cutoff - bound;
  }

  /** Returns the state from which the relaxation of a smaller box continues. */
  public Iterate iterate() {
    return new Iterate(frame, cone.factor(), splitting.point(), rows, splitting.penalty());
  }

  /** Returns the multipliers of the last round, for a relaxation without cuts. */
  public SdpDual dual() {
    List<int[]> found = new ArrayList<>();
    List<SdpDual.Secant> secants = new ArrayList<>();
    List<SdpDual.Product> products = new ArrayList<>();
    double[] weights = new double[rows.count()];
    double[] multipliers = frame.traceWeights.clone();
    Dense.scale(certificate.shift(), multipliers, multipliers.length);
    int[] literals = new int[PentagonalRows.SIZE];
    for (int row = 0; row < rows.count(); row++) {
      long key = rows.key(row);
      double weight = certificate.multiplier(row);
      if (RowFamily.kind(key) == RowFamily.MODEL && ModelRows.side(key) >= 0) {
        multipliers[ModelRows.side(key) / 2] += ModelRows.side(key) % 2 == 0 ? weight : -weight;
      }
      if (!(weight > 0 && Double.isFinite(weight)) || rows.isEquation(row)) {
        continue;
      }
      if (RowFamily.kind(key) == RowFamily.BOX) {
        int[] clique = new int[Cliques.literals(key, literals)];
        Arrays.setAll(
            clique, k -> 2 * ((cliques.slot(literals[k]) + 1) % frame.order) + literals[k] % 2);
        weights[found.size()] = (float) weight;
        found.add(clique);
      } else if (RowFamily.kind(key) == RowFamily.SPLIT) {
        secants.add(new SdpDual.Secant(SplitRows.variable(frame, key), (int) key, weight));
      } else if (RowFamily.kind(key) == RowFamily.PRODUCT) {
        products.add(
            new SdpDual.Product(ProductRows.name(key, 1), ProductRows.name(key, 0), weight));
      }
    }
    return new SdpDual(
        Arrays.copyOf(frame.variables, frame.one),
        found,
        weights,
        secants,
        multipliers,
        products,
        inFace,
        certificate.shiftedSlack());
  }
}
