package io.quadcut.internal.relax.lp;

import io.quadcut.internal.branch.Orbits;
import io.quadcut.internal.branch.Priorities;
import io.quadcut.internal.branch.Pseudocosts;
import io.quadcut.internal.domain.BoundChanges;
import io.quadcut.internal.domain.Domain;
import io.quadcut.internal.domain.Reason;
import io.quadcut.internal.domain.Tracker;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Fingerprint;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.problem.Term;
import io.quadcut.internal.problem.TermRow;
import io.quadcut.internal.problem.WorkScale;
import io.quadcut.internal.relax.ProofListener;
import io.quadcut.internal.relax.lifted.ConeForm;
import io.quadcut.internal.relax.lifted.EigenForm;
import io.quadcut.internal.relax.lifted.LiftedLp;
import io.quadcut.internal.search.task.Task;
import io.quadcut.internal.separate.CutExchange;
import io.quadcut.internal.separate.SeparationContext;
import io.quadcut.model.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the LP relaxators of one search learn together: the global bounds, the root's duals and
 * products, and the pseudocosts. It serves every tree. Only a root writes to it, the pseudocosts
 * and the pooled cuts apart, and no other LP node is solved meanwhile.
 */
public final class LpRoot {
  final Task task;
  final @Nullable ProofListener proof;
  final ConeForm cones;
  final Problem problem;

  final Tracker tracker;
  final Priorities priorities;
  final double workScale;
  final boolean hasIntegers;
  final Orbits orbits;
  final Pseudocosts pseudocosts;
  final DualInequalities inequalities = new DualInequalities();

  /** Joins the workers' cut pools, if there are several. */
  final @Nullable CutExchange exchange;

  /** The bounds of the whole tree. */
  final Box box;

  private final @Nullable EigenForm form;
  private List<Term.Product> products = List.of();
  private SeparationContext.Effort effort = SeparationContext.Effort.LIGHT;
  private int version;
  private volatile List<TermRow> cuts = List.of();
  private @Nullable String key;

  /** The cuts of a checkpoint, with which a root starts. */
  List<TermRow> resumedCuts = List.of();

  /** Prepares the LP's form of the problem. Under a proof that is the problem as it is. */
  public LpRoot(Task task, @Nullable ProofListener proof) {
    this.proof = proof;
    this.task = task;
    cones =
        proof == null ? new ConeForm(task.problem()) : new ConeForm(task.problem(), proof.cones());
    form = proof == null ? new EigenForm(cones.problem(), cones.rows(), task.deadline()) : null;
    problem = form == null ? task.problem() : form.problem();

    tracker = task.tracker().extendedTo(problem, this::extend);
    priorities = new Priorities(problem, task.user());
    workScale = WorkScale.of(task.problem());
    hasIntegers = problem.variables().stream().anyMatch(Variable::isInteger);
    box = problem.bounds();
    orbits = new Orbits(task.problem());
    pseudocosts = new Pseudocosts(box.size());
    Map<String, double[]> earlier = task.options().hints().pseudocosts();
    for (int j = 0; j < problem.size() && !earlier.isEmpty(); j++) {
      pseudocosts.assume(j, earlier.getOrDefault(problem.variable(j).name(), new double[0]));
    }
    exchange = task.options().threads() > 1 ? new CutExchange(task.epochs()::later) : null;
  }

  /** Lets the next root spend what a hard model deserves. */
  public void intensify() {
    effort = SeparationContext.Effort.FULL;
  }

  /** Returns the global bounds of the presolved model's variables. */
  public Box bounds() {
    int count = task.problem().size();
    return new Box(Arrays.copyOf(box.lower(), count), Arrays.copyOf(box.upper(), count));
  }

  /**
   * Returns the global bounds of the LP's variables, tightened by the root's duals and the
   * incumbent.
   */
  public Box boundsForIncumbent() {
    Domain domain = new Domain(box.copy(), Tracker.NONE);
    inequalities.fixByObjective(problem, domain, task.incumbent().limit());
    return domain.box();
  }

  /** Returns the fingerprint of the LP's form of the model. */
  public synchronized String key() {
    if (key == null) {
      key = new Fingerprint().add(problem.view()).finish();
    }
    return key;
  }

  /** Returns the global bounds of all of the LP's variables. */
  public synchronized BoundChanges globalBounds() {
    Domain domain = new Domain(problem.bounds(), Tracker.NONE);
    domain.intersect(box.lower(), box.upper(), Reason.of(Reason.Kind.INHERITED));
    return domain.changesSince(0);
  }

  /** Returns the cuts that held the last root's bound. */
  public List<TermRow> rootCuts() {
    return cuts;
  }

  public double[] pseudocostTable() {
    return pseudocosts.table();
  }

  /** Takes over what an earlier search has learnt, before any node is solved. */
  public synchronized void restore(BoundChanges bounds, List<TermRow> rootCuts, double[] table) {
    Domain domain = new Domain(box.copy(), Tracker.NONE);
    domain.apply(bounds, Reason.of(Reason.Kind.INHERITED));
    publish(domain.box(), products);
    cuts = rootCuts;
    resumedCuts = rootCuts;
    pseudocosts.restore(table);
  }

  /** Notes the cuts that hold a root's bound, for checkpoints. */
  void keepCuts(LiftedLp lp) {
    cuts = lp.bindingCuts().stream().filter(TermRow::isGlobal).toList();
  }

  /** Passes the pseudocosts on to a later solve. */
  public void keepPseudocosts() {
    for (Variable x : problem.variables()) {
      double[] means = pseudocosts.means(x.index());
      if (means != null) {
        task.context().learnt().pseudocosts().put(x.name(), means);
      }
    }
  }

  /** Extends a point of the presolved model by the LP's further variables. */
  double[] extend(double[] point) {
    return form == null ? point : form.extend(cones.extend(point));
  }

  SeparationContext.Effort effort() {
    return effort;
  }

  boolean isLight() {
    return effort == SeparationContext.Effort.LIGHT;
  }

  /** Makes a root's bounds and products those of all workers. */
  synchronized void publish(Box bounds, List<Term.Product> lifted) {
    box.set(bounds);
    products = lifted;
    version++;
  }

  List<Term.Product> products() {
    return products;
  }

  /** Returns a number that changes whenever a root has published. */
  int version() {
    return version;
  }
}
