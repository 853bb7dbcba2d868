package io.quadcut.internal.separate;

import io.quadcut.cut.CutFate;
import io.quadcut.cut.Derivation;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Term;
import io.quadcut.internal.problem.TermRow;
import io.quadcut.internal.relax.lifted.LiftedLp;
import io.quadcut.internal.relax.lifted.LpRow;
import io.quadcut.internal.relax.lifted.Row;
import io.quadcut.internal.run.Statistics;
import io.quadcut.model.Constraint;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Linearises and selects the cuts for an LP. Global cuts that have left the LP wait in a pool. */
final class LpCutStore implements CutStore {
  /** The pool forgets its oldest cuts beyond this many nonzeros, to keep a search of it cheap. */
  private static final int POOL_NONZEROS = 30_000;

  private final LiftedLp lp;
  private final Lineariser lineariser;
  private final CutExchange.@Nullable Port others;

  /** Stands for the generators of the other workers' cuts. */
  private final Separator stranger;

  private final List<Cut> active = new ArrayList<>();
  private final Deque<Cut> pool = new ArrayDeque<>();
  private final Set<Term.Product> requested = new LinkedHashSet<>();
  private final List<Added> added = new ArrayList<>();
  private final Map<Row, Derivation> derivations = new HashMap<>();
  private int firstNew;
  private boolean atRoot;
  private @Nullable Separator poolPayer;
  private @Nullable Selection selection;
  private final int ownProducts;
  private int productLimit;
  private int poolNonzeros;
  private long work;

  private record Added(Separator source, LpRow row, double violation) {}

  LpCutStore(LiftedLp lp, @Nullable CutExchange exchange) {
    this.lp = lp;
    others = exchange == null ? null : exchange.open();
    stranger = new Separator((node, cuts) -> {}, new Statistics(), 1, 1);
    lineariser = new Lineariser(lp);
    ownProducts = lp.products().count();
  }

  @Override
  public void begin(SeparationContext context) {
    added.clear();
    derivations.clear();
    atRoot = context.depth() == 0;
    requested.clear();
    receive();
    retire(context.effort() == SeparationContext.Effort.EXHAUSTIVE);
    selection = new Selection(lp, context);
    productLimit = context.depth() == 0 ? context.productLimit() : 0;
  }

  @Override
  public void offer(
      Constraint cut,
      Box scope,
      boolean global,
      Separator source,
      Constraint offered,
      @Nullable Derivation derivation) {
    CutFate fate = CutFate.NOT_VIOLATED;
    for (int sign = 1; sign >= -1; sign -= 2) {
      double limit = sign > 0 ? cut.upper() : -cut.lower();
      if (limit == Double.POSITIVE_INFINITY) {
        continue;
      }
      Row row = lineariser.linearise(cut.body(), sign, limit, scope, global);
      if (row == null) {
        fate = CutFate.UNUSABLE;
      } else if (Objects.requireNonNull(selection).offer(new Cut(row, source, offered))) {
        if (derivation != null) {
          derivations.put(
              row,
              derivation.step().kind() == Derivation.Kind.SPLIT
                  ? derivation
                  : lineariser.derive(cut, sign, scope, derivation));
        }
        return;
      }
    }
    source.tell(offered, fate);
  }

  @Override
  public boolean request(int i, int j) {
    Term.Product product = new Term.Product(i, j);
    if (lp.products().count() - ownProducts + requested.size() < productLimit) {
      requested.add(product);
    }
    return requested.contains(product);
  }

  @Override
  public void offerPool(@Nullable Separator payer) {
    poolPayer = payer;
    for (Cut cut : pool) {
      if (!lp.cuts().contains(cut.row())) {
        Objects.requireNonNull(selection).offer(cut);
      }
    }
    work += 2L * poolNonzeros;
  }

  @Override
  public boolean commit(@Nullable CutAdmission admission) {
    Selection round = Objects.requireNonNull(selection);
    firstNew = active.size();
    for (Selection.Candidate candidate : round.choose()) {
      Cut cut = candidate.cut();
      Derivation derivation = derivations.get(cut.row());
      if (admission != null
          && derivation != null
          && !admission.admit(cut.row(), derivation, atRoot)) {
        cut.meet(CutFate.UNUSABLE);
        continue;
      }
      Separator payer = cut.offered() == null && poolPayer != null ? poolPayer : cut.source();
      added.add(new Added(payer, lp.addCut(cut.row()), candidate.violation()));
      if (cut.offered() != null) {
        active.add(cut);
        cut.source().line().count(0, 1);
        cut.meet(CutFate.ADDED);
      }
    }
    for (Term.Product product : requested) {
      lp.lift(product.left(), product.right());
    }
    return !added.isEmpty() || !requested.isEmpty();
  }

  @Override
  public List<Cut> newCuts() {
    return List.copyOf(active.subList(firstNew, active.size()));
  }

  @Override
  public int added(Separator source) {
    int count = 0;
    for (Added cut : added) {
      count += cut.source.equals(source) ? 1 : 0;
    }
    return count;
  }

  @Override
  public double credit(Separator source) {
    double credit = 0;
    for (Added cut : added) {
      credit += cut.source.equals(source) ? Math.abs(cut.row.dual()) * cut.violation : 0;
    }
    return credit;
  }

  @Override
  public long work() {
    return work;
  }

  @Override
  public long solverWork() {
    return lp.work();
  }

  /**
   * Moves the cuts that have left the LP to the pool, if they are global and of a kind that helps.
   */
  private void retire(boolean everyKind) {
    int kept = 0;
    for (int i = 0; i < active.size(); i++) {
      Cut cut = active.get(i);
      if (lp.cuts().contains(cut.row())) {
        active.set(kept++, cut);
        continue;
      }
      cut.meet(CutFate.RETIRED);
      if (cut.row().isGlobal() && (cut.source().hasGained() || everyKind)) {
        addToPool(cut.retired());
        if (others != null) {
          others.send(lp.inTerms(cut.row()));
        }
      }
    }
    active.subList(kept, active.size()).clear();
    while (poolNonzeros > POOL_NONZEROS) {
      poolNonzeros -= 10 + pool.remove().row().columns().length;
    }
  }

  /** A cut on a product that this LP lacks is not worth a column. */
  private void receive() {
    for (TermRow cut : others == null ? List.<TermRow>of() : others.receive()) {
      if (Arrays.stream(cut.terms()).allMatch(this::isColumn)) {
        addToPool(new Cut(lp.inColumns(cut), stranger, null));
      }
    }
  }

  private void addToPool(Cut cut) {
    pool.add(cut);
    poolNonzeros += 10 + cut.row().columns().length;
  }

  private boolean isColumn(Term term) {
    return !(term instanceof Term.Product product)
        || lp.products().find(product.left(), product.right()) >= 0;
  }
}
