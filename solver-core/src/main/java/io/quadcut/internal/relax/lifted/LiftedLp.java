package io.quadcut.internal.relax.lifted;

import io.quadcut.internal.domain.Domain;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.problem.Products;
import io.quadcut.internal.problem.Switches;
import io.quadcut.internal.problem.Term;
import io.quadcut.internal.problem.TermRow;
import io.quadcut.internal.run.Deadline;
import io.quadcut.lp.LinearProgram;
import io.quadcut.lp.LpStatus;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.numerics.Outward;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * One worker's LP relaxation of a minimisation, moved from node to node by edits.
 *
 * <p>Column j is variable j, and column n + p is product p. The rows are the model's, linearised,
 * the envelopes of the products, and cuts. Inequalities that stay slack leave the LP, so a solve is
 * that of the whole relaxation only once {@link #recallViolated()} finds nothing.
 */
public final class LiftedLp implements AutoCloseable {
  /** A row is violated when it is missed by this share of its largest term. */
  static final double VIOLATION = 1e-8;

  /** With more products than this, envelopes enter only when they are violated. */
  private static final int EAGER_PRODUCTS = 3000;

  /** A larger bound on a product is left to its envelopes, for the sake of the LP's accuracy. */
  private static final double LARGEST_BOUND = 1e15;

  /** For how many nodes an unused row of the model stays at first. */
  private static final int MODEL_ROW_MAX_AGE = 16;

  private final Problem problem;
  private final Products products = new Products();
  private final List<Term> terms = new ArrayList<>();
  private final Deadline deadline;
  private final LinearProgram lp;
  private final Box box;
  private final BitSet stale = new BitSet();
  private final Envelopes envelopes;
  private final ActiveCuts cuts;
  private final Bases bases;
  private final Switches switches;
  private final FunctionPlanes functionPlanes;
  private final List<LpRow> modelRows = new ArrayList<>();
  private final BitSet nonconvex = new BitSet();
  private final Row objective;
  private double[] point;
  private boolean negativeSquares;
  private double[] reducedCosts;
  private double bound = Double.NEGATIVE_INFINITY;

  /** Builds the relaxation over the model's bounds. */
  public LiftedLp(Problem problem, Deadline deadline) {
    this(problem, new BitSet(), deadline, new LinearProgram(deadline::isOver));
  }

  /**
   * Builds the relaxation in an empty program, which it then owns, without the rows at some
   * positions.
   */
  public LiftedLp(Problem problem, BitSet omitted, Deadline deadline, LinearProgram lp) {
    this.problem = problem;
    this.deadline = deadline;
    this.lp = lp;
    cuts = new ActiveCuts(lp);
    box = problem.bounds();
    switches = new Switches(problem);

    point = new double[box.size()];
    reducedCosts = new double[box.size()];
    envelopes = new Envelopes(lp, products, box);
    bases = new Bases(this, lp, envelopes, terms);
    for (int j = 0; j < box.size(); j++) {
      lp.addColumn(box.lower()[j], box.upper()[j], 0);
      terms.add(new Term.Linear(j));
    }
    objective = linearise(problem.objective(), Double.NEGATIVE_INFINITY, 0);
    for (int k = 0; k < objective.columns().length; k++) {
      lp.setCost(objective.columns()[k], objective.values()[k]);
    }
    for (int r = omitted.nextClearBit(0);
        r < problem.constraints().size();
        r = omitted.nextClearBit(r + 1)) {
      require(problem.constraints().get(r));
    }
    functionPlanes = new FunctionPlanes(problem, box, modelRows);
    functionPlanes.refresh(lp);
    for (int p = 0; p < products.count() && products.count() <= EAGER_PRODUCTS; p++) {
      envelopes.refresh(p, true);
    }
  }

  public Problem problem() {
    return problem;
  }

  public Products products() {
    return products;
  }

  /** Returns the loaded bounds of the variables. Only {@link #load} may change them. */
  public Box box() {
    return box;
  }

  public ActiveCuts cuts() {
    return cuts;
  }

  Switches switches() {
    return switches;
  }

  FunctionPlanes functionPlanes() {
    return functionPlanes;
  }

  public Bases bases() {
    return bases;
  }

  /** Returns the objective without its constant, as the left side of a row. */
  public Row objective() {
    return objective;
  }

  /**
   * Returns the model's rows, in the LP or not. Those that are not global are planes of functions.
   */
  public List<LpRow> modelRows() {
    return modelRows;
  }

  /** Returns the planes of the envelopes. Those that are not in the LP may be out of date. */
  public List<LpRow> envelopeRows() {
    return envelopes.lpRows();
  }

  /** Adds a constraint of the problem, and lifts its products. */
  public void require(Constraint constraint) {
    Row row = linearise(constraint.body(), constraint.lower(), constraint.upper());
    LpRow lpRow = new LpRow(row, MODEL_ROW_MAX_AGE);
    lpRow.take(lp, row);
    modelRows.add(lpRow);
  }

  /** Returns the column of a product, which is added if need be. */
  public int lift(int left, int right) {
    int product = products.lift(left, right);
    addColumns();
    return box.size() + product;
  }

  /** Lifts a product, and keeps its envelopes on both sides whether or not a row leans on them. */
  public void liftWithEnvelopes(int left, int right) {
    envelopes.need(lift(left, right) - box.size(), Envelopes.UNDER | Envelopes.OVER);
  }

  /** Weakens the LP to pure RLT, where a square of x in [l, u] may be as low as l u. */
  public void allowNegativeSquares() {
    negativeSquares = true;
    for (int p = 0; p < products.count(); p++) {
      refresh(p);
    }
  }

  /** Adds a cut, unless it is in the LP, and from then on keeps the envelopes that it leans on. */
  public LpRow addCut(Row cut) {
    noteSides(cut);
    return cuts.add(cut, false);
  }

  /** Returns the cuts that the last bound rests on, for a node's children to start from. */
  public List<TermRow> bindingCuts() {
    return cuts.binding(this::inTerms);
  }

  /**
   * Moves to another node: keeps the global cuts, and takes the node's own rows and inherited cuts.
   */
  public void enter(List<TermRow> localRows, List<TermRow> inherited) {
    Set<Row> wanted = new LinkedHashSet<>();
    for (List<TermRow> rows : List.of(localRows, inherited)) {
      for (TermRow named : rows) {
        wanted.add(inColumns(named));
      }
    }
    cuts.removeLocalExcept(wanted);
    int count = 0;
    for (Row row : wanted) {
      noteSides(row);
      cuts.add(row, count++ < localRows.size());
    }
  }

  /** Sets the variables' bounds, and with them the products' bounds and envelopes. */
  public void load(Box bounds) {
    BitSet all = new BitSet();
    all.set(0, box.size());
    load(bounds, all);
  }

  /** Loads the bounds that have moved in a domain, of which this LP is the one reader. */
  public void load(Domain domain) {
    load(domain.box(), domain.moved());
    domain.moved().clear();
  }

  private void load(Box bounds, BitSet variables) {
    for (int j = variables.nextSetBit(0); j >= 0; j = variables.nextSetBit(j + 1)) {
      if (box.lower()[j] != bounds.lower()[j] || box.upper()[j] != bounds.upper()[j]) {
        box.lower()[j] = bounds.lower()[j];
        box.upper()[j] = bounds.upper()[j];
        lp.setColumnBounds(j, box.lower()[j], box.upper()[j]);
        for (int product : products.of(j)) {
          stale.set(product);
        }
      }
    }
    for (int p = stale.nextSetBit(0); p >= 0; p = stale.nextSetBit(p + 1)) {
      refresh(p);
    }
    stale.clear();
    functionPlanes.refresh(lp);
  }

  /** Returns the bound with some more rows, which do not stay. The point is lost. */
  public double boundWith(List<Row> rows, double cutoff) {
    int[] indices = new int[rows.size()];
    for (int k = 0; k < indices.length; k++) {
      Row row = rows.get(k);
      noteSides(row);
      indices[k] = lp.addRow(row.columns(), row.values(), row.lower(), row.upper());
    }
    solveFully(cutoff);
    for (int index : indices) {
      lp.removeRow(index);
    }
    return bound;
  }

  /** Solves the rows that are in the LP. The point changes unless it is infeasible or fails. */
  public LpStatus solve() {
    return solve(Double.POSITIVE_INFINITY, Long.MAX_VALUE);
  }

  /** Solves, but may stop without a point once the bound reaches a cutoff, or after some pivots. */
  public LpStatus solve(double cutoff, long pivots) {
    double own = Outward.sumUp(cutoff, -problem.objective().constant());
    LpStatus status = lp.solve(deadline.remainingSeconds(), own, pivots);
    bound = Outward.sumDown(lp.safeBound(), problem.objective().constant());
    if (status == LpStatus.OPTIMAL || status == LpStatus.UNBOUNDED) {
      for (int column = 0; column < lp.columnCount(); column++) {
        point[column] = lp.value(column);
        reducedCosts[column] = lp.reducedCost(column);
      }
      readDuals(modelRows);
      readDuals(envelopes.lpRows());
      readDuals(cuts.lpRows());
      bases.notePoint();
    }
    return status;
  }

  /**
   * Returns a safe bound that comes far sooner than a solve, if that would be long; or minus
   * infinity.
   */
  public double firstOrderBound() {
    return lp.hasGrownMuch()
        ? Outward.sumDown(
            lp.firstOrderBound(deadline.remainingSeconds()), problem.objective().constant())
        : Double.NEGATIVE_INFINITY;
  }

  /** Solves until no row of the model and no envelope is violated, or the bound reaches a value. */
  public LpStatus solveFully(double cutoff) {
    LpStatus status = solve(cutoff, Long.MAX_VALUE);
    while (hasPoint(status) && bound < cutoff && recallViolated() > 0) {
      status = solve(cutoff, Long.MAX_VALUE);
    }
    return status;
  }

  /** Returns whether a solve that ended so gave a point. */
  public static boolean hasPoint(LpStatus status) {
    return status == LpStatus.OPTIMAL || status == LpStatus.UNBOUNDED;
  }

  /** Adds the model's rows and the envelopes that the point violates; returns their number. */
  public int recallViolated() {
    int added = envelopes.separate(point);
    for (LpRow lpRow : modelRows) {
      if (!lpRow.isInLp()) {
        double violation = lpRow.row().violation(point);
        if (violation > 0 && violation > VIOLATION * Math.min(1, lpRow.row().scale(point))) {
          lpRow.recall(lp, lpRow.row());
          added++;
        }
      }
    }
    return added;
  }

  /** Ends a node or a round: rows that have long been slack leave the LP. */
  public void age() {
    for (LpRow lpRow : modelRows) {
      lpRow.age(lp, point);
    }
    for (LpRow lpRow : envelopes.lpRows()) {
      lpRow.age(lp, point);
    }
    cuts.age(point);
  }

  /** Returns the last point, by column. The caller must not change it. */
  public double[] point() {
    return point;
  }

  /** Returns a safe bound from the last solve, whatever its status. It may be infinite. */
  public double bound() {
    return bound;
  }

  /** Returns the reduced cost that goes with {@link #bound()}, if the last solve gave a point. */
  public double reducedCost(int column) {
    return reducedCosts[column];
  }

  /** Returns a row's multiplier in the last solve, even if that gave no point. */
  public double multiplier(LpRow row) {
    return row.isInLp() ? lp.dual(row.index()) : 0;
  }

  public int columnCount() {
    return lp.columnCount();
  }

  public int rowCount() {
    return lp.rowCount();
  }

  /** Returns a column's lower bound over a box of the variables. */
  public double columnLower(Box bounds, int column) {
    return terms.get(column).lower(bounds);
  }

  /** Returns a column's upper bound over a box of the variables. */
  public double columnUpper(Box bounds, int column) {
    return terms.get(column).upper(bounds);
  }

  /** Returns the value that a column would have if the point's products were exact. */
  public double exactValue(int column) {
    return terms.get(column).valueAt(point);
  }

  /** Returns whether the model uses a product in a way that tangents cannot enforce. */
  public boolean isNonconvex(int product) {
    return nonconvex.get(product);
  }

  /** Returns a row as a quadratic constraint in the variables. */
  public Constraint asConstraint(Row row) {
    Watch.step(4 + row.columns().length);
    return row.shown(() -> inTerms(row).toConstraint(problem));
  }

  /** Returns a row in a form that does not depend on this LP's numbering. */
  public TermRow inTerms(Row row) {
    Term[] named = new Term[row.columns().length];
    for (int k = 0; k < named.length; k++) {
      named[k] = terms.get(row.columns()[k]);
    }
    return new TermRow(named, row.values(), row.lower(), row.upper(), row.isGlobal());
  }

  /** Lends the LP out for other objectives, over its points that cost at most the cutoff. */
  public Probe probe(double cutoff) {
    return new Probe(
        lp, objective, Outward.sumUp(cutoff, -problem.objective().constant()), deadline);
  }

  public long work() {
    return lp.work();
  }

  @Override
  public void close() {
    lp.close();
  }

  /** Returns the row that stands for one in terms: the one in the LP, if it is there. */
  public Row inColumns(TermRow named) {
    Row known = cuts.find(named);
    if (known != null) {
      return known;
    }
    int[] columns = new int[named.terms().length];
    for (int k = 0; k < columns.length; k++) {
      columns[k] =
          named.terms()[k] instanceof Term.Product product
              ? lift(product.left(), product.right())
              : ((Term.Linear) named.terms()[k]).variable();
    }
    Row row = new Row(columns, named.values(), named.lower(), named.upper(), named.isGlobal());
    row.named = named;
    return row;
  }

  private Row linearise(Expression body, double lower, double upper) {
    int linear = body.linearCount();
    int[] columns = new int[linear + body.productCount()];
    double[] values = new double[columns.length];
    for (int k = 0; k < linear; k++) {
      columns[k] = body.linearIndex(k);
      values[k] = body.linearCoefficient(k);
    }
    for (int k = 0; k < body.productCount(); k++) {
      Watch.step(1);
      columns[linear + k] = lift(body.productLeft(k), body.productRight(k));
      values[linear + k] = body.productCoefficient(k);
    }
    Row row = new Row(columns, values, lower, upper, true);
    noteSides(row);
    for (int k = linear; k < columns.length; k++) {
      boolean square = body.productLeft(k - linear) == body.productRight(k - linear);
      if (!square || Double.isFinite(values[k] > 0 ? lower : upper)) {
        nonconvex.set(columns[k] - box.size());
      }
    }
    return row;
  }

  private void noteSides(Row row) {
    for (int k = 0; k < row.columns().length; k++) {
      int p = row.columns()[k] - box.size();
      boolean positive = row.values()[k] > 0;
      if (p >= 0 && Double.isFinite(row.upper())) {
        envelopes.need(p, positive ? Envelopes.UNDER : Envelopes.OVER);
      }
      if (p >= 0 && Double.isFinite(row.lower())) {
        envelopes.need(p, positive ? Envelopes.OVER : Envelopes.UNDER);
      }
    }
  }

  private void addColumns() {
    while (lp.columnCount() < box.size() + products.count()) {
      int column = lp.addColumn(0, 0, 0);
      terms.add(products.term(column - box.size()));
      if (column == point.length) {
        point = Arrays.copyOf(point, 2 * column);
        reducedCosts = Arrays.copyOf(reducedCosts, 2 * column);
      }
      point[column] = exactValue(column);
      refresh(column - box.size());
    }
  }

  private void refresh(int product) {
    Watch.step(4);
    int column = box.size() + product;
    double lower = columnLower(box, column);
    double upper = columnUpper(box, column);
    int left = products.left(product);
    if (negativeSquares
        && left == products.right(product)
        && box.lower()[left] < 0
        && box.upper()[left] > 0) {
      lower = box.lower()[left] * box.upper()[left];
    }
    lp.setColumnBounds(
        column,
        lower < -LARGEST_BOUND ? Double.NEGATIVE_INFINITY : Math.min(lower, LARGEST_BOUND),
        upper > LARGEST_BOUND ? Double.POSITIVE_INFINITY : Math.max(upper, -LARGEST_BOUND));
    envelopes.refresh(product, false);
  }

  private void readDuals(List<LpRow> lpRows) {
    for (int i = 0; i < lpRows.size(); i++) {
      lpRows.get(i).readDual(lp);
    }
  }
}
