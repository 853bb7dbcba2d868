package io.quadcut.internal.separate;

import io.quadcut.Hints;
import io.quadcut.cut.CutFate;
import io.quadcut.cut.CutGenerator;
import io.quadcut.cut.CutSink;
import io.quadcut.cut.Derivation;
import io.quadcut.cut.Recipe;
import io.quadcut.internal.domain.Tracker;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.relax.lifted.LiftedLp;
import io.quadcut.internal.run.Deadline;
import io.quadcut.internal.run.Statistics;
import io.quadcut.internal.run.UserView;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs the rounds of cuts on one relaxation, and credits each generator with its share of the gain.
 */
public final class CutManager {
  /** What a call costs at least, and for each column and row that the generator may read. */
  private static final long CALL_WORK = 2000;

  private static final long READING_WORK = 100;

  /** What a round's rows cost the relaxation's next solves, in solves. */
  private static final double ROW_SOLVES = 1.5;

  /** The pool's cuts cost only their solves, and must gain this many times less than new ones. */
  private static final double POOL_EFFORT = 4;

  private final LiftedSolution solution;
  private final CutStore store;
  private final IntSupplier size;
  private final Setting setting;
  private final List<Separator> separators = new ArrayList<>();
  private final List<Turn> turns = new ArrayList<>();
  private final IdentityHashMap<Constraint, Recipe> offeredRecipes = new IdentityHashMap<>();

  /** Stands for the pool below the root, which backs off as a generator does. */
  private final Separator pool;

  private @Nullable CutAdmission admission;
  private @Nullable RootRecipes recipes;
  private long work;

  /**
   * The solve that a manager belongs to.
   *
   * @param user the way from the user's variables to the relaxation's
   * @param tracker the known optimum, in the relaxation's variables
   * @param effort the factor on generators' budgets; 0 leaves only those for every node
   */
  public record Setting(
      UserView user,
      Tracker tracker,
      Deadline deadline,
      Statistics statistics,
      double effort,
      double workScale) {}

  private CutManager(LiftedSolution solution, CutStore store, IntSupplier size, Setting setting) {
    this.solution = solution;
    this.store = store;
    this.size = size;
    this.setting = setting;
    pool = new Separator((node, cuts) -> {}, new Statistics(), POOL_EFFORT, setting.workScale);
  }

  /**
   * Makes the manager of an LP. The generators become its own, and its pool joins an exchange if
   * there is one.
   */
  public static CutManager of(
      LiftedLp lp,
      LpSolution solution,
      List<? extends CutGenerator> generators,
      Setting setting,
      @Nullable CutExchange exchange) {
    CutManager manager =
        new CutManager(
            solution,
            new LpCutStore(lp, exchange),
            () -> lp.columnCount() + lp.rowCount(),
            setting);
    for (CutGenerator generator : generators) {
      manager.add(generator);
    }
    return manager;
  }

  /** Makes the manager of a semidefinite relaxation, which appends to the present node's cuts. */
  public static CutManager of(
      SdpSolution solution,
      List<Constraint> cuts,
      List<? extends CutGenerator> generators,
      Setting setting) {
    CutManager manager =
        new CutManager(solution, new SdpCutStore(solution, cuts), solution.box()::size, setting);
    for (CutGenerator generator : generators) {
      if (generator.strengthensSemidefinite()) {
        manager.add(generator);
      }
    }
    return manager;
  }

  /** From now on takes only cuts with a derivation that is admitted. */
  public void admitBy(CutAdmission judge) {
    admission = judge;
  }

  /**
   * Derives the cuts of an earlier solve again in the LP that it manages, and from now on adds the
   * recipes of new cuts to theirs.
   */
  public void replay(
      Map<Long, Hints.Cut> earlier, LiftedLp lp, RootRecipes recipes, SeparationContext context) {
    this.recipes = recipes;
    if (!earlier.isEmpty()) {
      new CutReplay(lp, setting, recipes, earlier)
          .run(separators, () -> new NodeView(solution, setting.user, setting.deadline, context));
    }
  }

  /** Keeps no more recipes. */
  public void endRecipes() {
    recipes = null;
  }

  /** Separates and solves again, until a round changes nothing or the caller has had enough. */
  public void run(Rounds rounds) {
    boolean changed = true;
    for (int round = 0; changed; round++) {
      SeparationContext context = rounds.next(round);
      if (context == null) {
        return;
      }
      double gap = rounds.gap();
      changed = separate(context);
      changed |= rounds.strengthen();
      double gain = changed ? rounds.resolve() : 0;
      settle(gain, gap, rounds.solveWork(), context.depth() == 0);
    }
  }

  /** Returns the work that generators reported, and the manager's own. */
  public long work() {
    return work + store.work();
  }

  private void add(CutGenerator generator) {
    separators.add(new Separator(generator, setting.statistics, setting.effort, setting.workScale));
  }

  /** Asks the generators that are due, and returns whether the relaxation has changed. */
  private boolean separate(SeparationContext context) {
    turns.clear();
    offeredRecipes.clear();
    NodeView view = new NodeView(solution, setting.user, setting.deadline, context, store);
    for (Separator separator : separators) {
      if (separator.isDue(context)) {
        turns.add(new Turn(separator, view, context));
      }
    }
    if (turns.isEmpty()) {
      return false;
    }
    store.begin(context);
    for (Turn turn : turns) {
      if (!setting.deadline.isOver()) {
        turn.run();
      }
    }
    if (context.depth() == 0 || pool.isDue(context)) {
      store.offerPool(context.depth() == 0 ? null : pool);
    }
    boolean hasChanged = store.commit(admission);
    for (Cut cut : store.newCuts()) {
      Recipe recipe = offeredRecipes.get(cut.offered());
      if (recipes != null && recipe != null) {
        recipes.add(cut.row(), cut.source(), recipe);
      }
    }
    return hasChanged;
  }

  /** Shares out what a round gained, by the multiplier times the violation of each new cut. */
  private void settle(double gain, double gap, long solveWork, boolean atRoot) {
    double total = store.credit(pool);
    int added = store.added(pool);
    for (Turn turn : turns) {
      total += store.credit(turn.separator);
      added += store.added(turn.separator);
    }
    if (store.added(pool) > 0) {
      double rows = (double) store.added(pool) / added;
      double part = total > 0 ? store.credit(pool) / total : rows;
      pool.settle(gain > 0 ? part * Math.min(1, gain / gap) : 0, ROW_SOLVES * rows, false);
    }
    for (Turn turn : turns) {
      double rows = added == 0 ? 0 : (double) store.added(turn.separator) / added;
      double part = total > 0 ? store.credit(turn.separator) / total : rows;
      double share = part == 0 || !(gain > 0) ? 0 : part * Math.min(1, gain / gap);
      turn.separator.line().gained(part * gain);
      double solves = (double) turn.spent / Math.max(1, solveWork) + ROW_SOLVES * rows;
      turn.separator.settle(Double.isNaN(share) ? part : share, solves, atRoot);
      turn.separator.review(Double.isNaN(share) ? part : share, turn.spent);
    }
  }

  /** One generator's part in one round, and the sink that it is given. */
  private final class Turn implements CutSink {
    final Separator separator;
    final NodeView view;
    final SeparationContext context;
    long spent;
    private long startWork;

    Turn(Separator separator, NodeView view, SeparationContext context) {
      this.separator = separator;
      this.view = view;
      this.context = context;
    }

    void run() {
      long viewWork = view.work();
      startWork = store.solverWork() + viewWork;
      spent = CALL_WORK + READING_WORK * size.getAsInt();
      separator.separate(view, this);
      // What a generator claims beyond any allowance must not pay the heuristics.
      work += Math.min(spent, 2 * separator.largestAllowance()) + view.work() - viewWork;
      spent += questionsWork();
    }

    @Override
    public void addGlobal(Constraint cut) {
      take(cut, true, null);
    }

    @Override
    public void addGlobal(Constraint cut, Supplier<Derivation> derivation) {
      take(cut, true, derivation);
    }

    @Override
    public void addLocal(Constraint cut) {
      take(cut, context.depth() == 0, null);
    }

    @Override
    public void addLocal(Constraint cut, Supplier<Derivation> derivation) {
      take(cut, context.depth() == 0, derivation);
    }

    @Override
    public void noteRecipe(Constraint cut, Supplier<Recipe> recipe) {
      if (recipes != null) {
        offeredRecipes.put(cut, recipe.get());
      }
    }

    @Override
    public void charge(long amount) {
      Watch.step(Math.max(0, amount) / READING_WORK);
      spent += Math.max(0, amount);
    }

    @Override
    public boolean hasBudget() {
      return spent + questionsWork() < separator.allowance(context) && !setting.deadline.isOver();
    }

    private long questionsWork() {
      return store.solverWork() + view.work() - startWork;
    }

    private void take(Constraint offered, boolean global, @Nullable Supplier<Derivation> reason) {
      Watch.step(10 + offered.body().linearCount() + offered.body().productCount());
      if (!offered.body().isFinite()
          || Double.isNaN(offered.lower())
          || Double.isNaN(offered.upper())) {
        throw separator.failure("offered a cut with NaN or an infinite coefficient");
      }
      separator.line().count(1, 0);
      Derivation derivation = admission == null || reason == null ? null : reason.get();
      if (admission != null) {
        separator.noteDerivation(derivation != null);
        if (derivation == null) {
          admission.leaveOut(separator.line().name());
        }
      }
      Expression body = view.translate(offered.body());
      if (body == null || (admission != null && derivation == null)) {
        separator.tell(offered, CutFate.UNUSABLE);
        return;
      }
      spent += 500 + READING_WORK * (body.linearCount() + body.productCount());
      Constraint cut = body.between(offered.lower(), offered.upper());
      Box scope = global ? context.globalBox() : solution.box();
      setting.tracker.checkCut(scope, cut, separator.line().name());
      store.offer(cut, scope, global, separator, offered, derivation);
    }
  }
}
