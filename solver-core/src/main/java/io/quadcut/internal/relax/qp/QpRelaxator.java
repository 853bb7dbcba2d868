package io.quadcut.internal.relax.qp;

import io.quadcut.Parameter;
import io.quadcut.Round;
import io.quadcut.Statistic;
import io.quadcut.internal.branch.Priorities;
import io.quadcut.internal.branch.ReliabilityBranching;
import io.quadcut.internal.domain.Domain;
import io.quadcut.internal.domain.Propagator;
import io.quadcut.internal.domain.Reason;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.relax.ProofListener;
import io.quadcut.internal.relax.Relaxator;
import io.quadcut.internal.run.Incumbent;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.search.task.Task;
import io.quadcut.internal.search.tree.Branch;
import io.quadcut.internal.search.tree.Child;
import io.quadcut.internal.search.tree.Node;
import io.quadcut.internal.search.tree.RelaxationType;
import io.quadcut.internal.search.tree.Split;
import io.quadcut.internal.separate.NodeView;
import io.quadcut.internal.separate.SeparationContext;
import io.quadcut.numerics.Outward;
import io.quadcut.numerics.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Bounds nodes by their convex QP, with perspectives. It takes no cut, so a node passes to the LP
 * if it has rows of its own, or if the QP can neither close nor split it.
 */
public final class QpRelaxator implements Relaxator {
  /** The solves that the search for prices may take at the root, at another node and in a trial. */
  private static final int ROOT_SOLVES = 100;

  private static final int NODE_SOLVES = 10;
  private static final int TRIAL_SOLVES = 1;

  /** The exchanges may take this share of the work. */
  private static final double EXCHANGE_SHARE = 0.05;

  /** Secants that each lose less than this share of the gap are not what leaves it open. */
  private static final double LEAST_LOSS = 1e-4;

  /** A root whose secants lose this share of the value is too concave over its bounds. */
  private static final double MOST_ROOT_LOSS = 0.1;

  private static final List<Child> TO_THE_LP =
      List.of(new Child(Branch.WHOLE, Double.NEGATIVE_INFINITY, RelaxationType.LP, null));

  private final Task task;
  private final Incumbent incumbent;
  private final QpRoot root;
  private final @Nullable ProofListener proof;
  private final Domain domain;
  private final Propagator propagator;
  private final Qp qp;
  private final PriceSearch prices;
  private final QpSolution solution;
  private final QpTightening tightening;
  private final Priorities priorities;
  private final ReliabilityBranching branching;
  private final @Nullable Exchanges exchanges;
  private final Statistics.Line line;
  private final Statistics.Line pointLine;
  private @Nullable QpStart start;
  private List<Split> fractional = List.of();
  private double bound;
  private double ellipsoidLimit = Double.POSITIVE_INFINITY;

  /** Makes one worker's relaxator. */
  public QpRelaxator(Task task, QpRoot root, @Nullable ProofListener proof) {
    this.proof = proof;
    this.task = task;
    this.root = root;
    incumbent = task.incumbent();
    domain = new Domain(proof == null ? root.box.copy() : task.problem().bounds(), task.tracker());
    propagator = new Propagator(root.rows, Tolerances.DATA_ERROR);
    qp = new Qp(root.model);
    prices = new PriceSearch(qp);
    solution = new QpSolution(root, domain.box());
    tightening = new QpTightening(qp, domain);
    priorities = new Priorities(task.problem(), task.user());
    branching = new ReliabilityBranching(task, root.pseudocosts);
    boolean isWanted =
        task.options().get(Parameter.HEURISTIC_EFFORT) > 0
            && task.options().get(Parameter.LOCAL_SEARCH);
    exchanges = isWanted && Exchanges.suit(root.model) ? new Exchanges(task, root) : null;
    line = task.statistics().line(Statistic.Kind.RELAXATION, "qp");
    pointLine = task.statistics().line(Statistic.Kind.HEURISTIC, "qp point");
  }

  @Override
  public boolean enter(Node node) {
    domain.moveTo(node.path());
    start = node.warmStart(QpStart.class);
    if (start != null) {
      qp.restore(start.start());
    }
    if (node.depth() == 0) {
      task.epochs().later(task.reporter()::beginRoot);
    }
    double none = Double.POSITIVE_INFINITY;
    boolean isPossible =
        proof == null
            ? !domain.isEmpty() && propagator.propagate(domain, none, node.branching())
            : proof.enter(domain);
    if (!isPossible) {
      task.tracker().checkBound(domain.box(), none, "propagation");
      learn(none);
    }
    return isPossible;
  }

  @Override
  public Problem problem() {
    return task.problem();
  }

  @Override
  public Domain domain() {
    return domain;
  }

  @Override
  public void relax(Node node) {
    long since = System.nanoTime();
    bound = solve(node.depth() == 0 ? ROOT_SOLVES : NODE_SOLVES);
    line.called(since);

    learn(bound);
    double before = node.bound();
    if (proof == null) {
      node.raise(incumbent.strengthen(bound));
    } else if (proof.closes(qp.dual(prices.lastBound()))) {
      node.raise(Double.POSITIVE_INFINITY);
    }
    solution.read(qp);
    fractional = QpCandidates.fractional(qp);
    if (node.depth() == 0 && hasPoint()) {
      line.gained(node.bound() - before);
      double proved = bound;
      task.epochs().later(() -> task.reporter().addRound(proved, own -> new Round(own, 0, 0)));
    }
    task.epochs().pace();
  }

  @Override
  public boolean hasPoint() {
    return qp.isSolved();
  }

  @Override
  public NodeView view(Node node) {
    return new NodeView(solution, task.user(), task.deadline(), context(node, 0));
  }

  @Override
  public SeparationContext context(Node node, int round) {
    return new SeparationContext(node.depth(), round, root.box, SeparationContext.Effort.FULL);
  }

  @Override
  public void offerPoint(Node node) {
    if (fractional.isEmpty()) {
      task.offer(solution.point(), pointLine);
    }
    double effort = EXCHANGE_SHARE * task.options().get(Parameter.HEURISTIC_EFFORT);
    if (exchanges != null && !task.isClosed(node) && exchanges.work() < effort * qp.work()) {
      exchanges.run(qp);
    }
  }

  /** The general heuristics are slow on a dense objective, and seldom better than the exchanges. */
  @Override
  public boolean wantsHeuristics() {
    return exchanges == null || incumbent.value() == Double.POSITIVE_INFINITY;
  }

  @Override
  public double[] point() {
    return solution.point();
  }

  @Override
  public Tightening tighten(Node node) {
    if (proof != null) {
      return !proof.applyReducedCosts(domain, node.depth() == 0)
          ? Tightening.EMPTY
          : isPointCutOff() ? Tightening.MOVED : Tightening.SAME;
    }
    double room = Outward.sumUp(incumbent.limit(), -prices.lastBound());
    if (!Double.isFinite(room) || !task.options().get(Parameter.REDUCED_COST_FIXING)) {
      return Tightening.SAME;
    }
    int mark = domain.mark();
    tightening.apply(room);
    if (node.depth() == 0 && incumbent.limit() < ellipsoidLimit) {
      ellipsoidLimit = incumbent.limit();
      Ellipsoid ellipsoid = Ellipsoid.of(root.model);
      if (ellipsoid != null) {
        ellipsoid.tighten(qp.lagrangian, tightening, domain.box(), ellipsoidLimit);
      }
    }
    if (domain.mark() == mark) {
      return Tightening.SAME;
    }
    if (domain.isEmpty() || !propagateSince(mark)) {
      task.tracker().checkBound(domain.box(), Double.POSITIVE_INFINITY, "propagation");
      return Tightening.EMPTY;
    }
    return node.depth() == 0 || isPointCutOff() ? Tightening.MOVED : Tightening.SAME;
  }

  @Override
  public List<Child> branch(Node node) {
    if (!hasPoint() || !Double.isFinite(bound) || !node.localRows().isEmpty()) {
      return passOn();
    }
    Box box = domain.box();
    double size = Math.abs(Double.isFinite(incumbent.value()) ? incumbent.value() : bound);
    if (node.depth() == 0
        && QpCandidates.loss(qp, box)
            > Math.max(MOST_ROOT_LOSS * size, task.options().absoluteGap())) {
      return passOn();
    }
    List<Split> splits =
        fractional.isEmpty()
            ? QpCandidates.remaining(qp, box, LEAST_LOSS * incumbent.gap(bound))
            : priorities.highest(fractional, box, root.box);
    if (splits.isEmpty()) {
      return passOn();
    }
    Qp.Start parent = qp.save();
    ReliabilityBranching.Choice choice =
        branching.choose(splits, new Trials(parent), bound, qp.work(), false);
    Split split = choice.split();
    boolean upFirst = split.upSize() <= split.downSize();
    List<Child> children = new ArrayList<>();
    for (boolean up : new boolean[] {upFirst, !upFirst}) {
      QpStart own = new QpStart(parent, choice.isTried() ? null : split, up, bound);
      double known = incumbent.strengthen(up ? choice.up() : choice.down());
      children.add(new Child(split.branch(up), known, RelaxationType.QUADRATIC, own));
    }
    return children;
  }

  @Override
  public List<Child> children(Node node, List<Branch> branches) {
    QpStart own = new QpStart(qp.save(), null, false, bound);
    List<Child> children = new ArrayList<>();
    for (Branch branch : branches) {
      boolean isSeen =
          branch.rows().isEmpty()
              && Arrays.stream(branch.bounds().bounds())
                  .allMatch(changed -> root.model.has(changed / 2));
      RelaxationType type = isSeen ? RelaxationType.QUADRATIC : RelaxationType.LP;
      children.add(new Child(branch, Double.NEGATIVE_INFINITY, type, own));
    }
    return children;
  }

  @Override
  public long work() {
    return qp.work() + propagator.work() + (exchanges == null ? 0 : exchanges.work());
  }

  /** Under a proof the LP lacks the form's squares, so the node is given up. */
  private List<Child> passOn() {
    return proof == null ? TO_THE_LP : List.of();
  }

  private double solve(int most) {
    double proved = prices.maximise(domain.box(), incumbent.cutoff(), most);
    task.tracker().checkBound(domain.box(), proved, "the QP");
    return proved;
  }

  private boolean propagateSince(int mark) {
    return propagator.propagate(domain, Double.POSITIVE_INFINITY, domain.changesSince(mark));
  }

  private boolean isPointCutOff() {
    Box box = domain.box();
    QpModel model = root.model;
    for (int j = 0; j < model.size(); j++) {
      int z = model.switches[j];
      if ((z >= 0 && isOutside(qp.z[j], box, z))
          || (model.isInteger(j) && isOutside(qp.x[j], box, model.variables[j]))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isOutside(double value, Box box, int variable) {
    return value < box.lower()[variable] - Tolerances.INTEGRALITY
        || value > box.upper()[variable] + Tolerances.INTEGRALITY;
  }

  private void learn(double reached) {
    QpStart own = start;
    Split split = own == null ? null : own.split();
    if (own != null && split != null) {
      branching.learn(split, own.up(), own.parentBound(), reached);
    }
    start = null;
  }

  /** Solves children from their parent's point, which is lost. */
  private final class Trials implements ReliabilityBranching.Trials {
    private final Qp.Start parent;

    Trials(Qp.Start parent) {
      this.parent = parent;
    }

    @Override
    public double bound(Split split, boolean up) {
      int mark = domain.mark();
      domain.apply(split.branch(up).bounds(), Reason.of(Reason.Kind.BRANCHING));
      qp.restore(parent);
      double proved =
          !domain.isEmpty() && propagateSince(mark)
              ? solve(TRIAL_SOLVES)
              : Double.POSITIVE_INFINITY;
      domain.undo(mark);
      return proved;
    }

    @Override
    public long work() {
      return qp.work();
    }
  }
}
