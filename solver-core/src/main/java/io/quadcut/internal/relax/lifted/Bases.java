package io.quadcut.internal.relax.lifted;

import io.quadcut.internal.problem.Term;
import io.quadcut.internal.problem.TermRow;
import io.quadcut.lp.BasisStatus;
import io.quadcut.lp.LinearProgram;
import io.quadcut.lp.SimplexBasis;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Saves and restores the bases of one lifted LP. */
public final class Bases {
  private final LiftedLp owner;
  private final LinearProgram lp;
  private final Envelopes envelopes;
  private final List<Term> terms;
  private List<Term> snapshot = List.of();

  /** The number of the solve that gave the LP's point, and its basis once that has been read. */
  private long pointSolve = -1;

  private @Nullable SimplexBasis ofPoint;

  Bases(LiftedLp owner, LinearProgram lp, Envelopes envelopes, List<Term> terms) {
    this.owner = owner;
    this.lp = lp;
    this.envelopes = envelopes;
    this.terms = terms;
  }

  /** Notes that the last solve has given the LP its point. */
  void notePoint() {
    pointSolve = lp.solves();
    ofPoint = null;
  }

  /**
   * Returns the basis of the LP's point. It is lost if another solve comes before the first call.
   */
  public @Nullable SimplexBasis ofPoint() {
    if (ofPoint == null && pointSolve == lp.solves()) {
      ofPoint = lp.basis();
    }
    return ofPoint;
  }

  /** Returns whether a row is in the LP, and not basic in a basis. */
  public static boolean isTight(LpRow row, SimplexBasis basis) {
    return row.isInLp() && basis.tightRows().get(row.index());
  }

  /** Returns the present basis, or null if the LP solver shows none. */
  public @Nullable LpBasis save() {
    if (!lp.hasBasis()) {
      return null;
    }
    int[] tight = new int[owner.modelRows().size()];
    int count = 0;
    for (int i = 0; i < tight.length; i++) {
      int status = owner.modelRows().get(i).status(lp);
      if (status != BasisStatus.BASIC) {
        tight[count++] = 2 * i + (status == BasisStatus.UPPER ? 1 : 0);
      }
    }
    return new LpBasis(
        snapshot(),
        lp.columnStatuses(),
        Arrays.copyOf(tight, count),
        envelopes.tight(),
        owner.cuts().tight(owner::inTerms));
  }

  /**
   * Starts the next solve from a basis, and brings its rows back. It must be that of the loaded
   * node or of an ancestor, where its local cuts hold. One for other columns is ignored.
   */
  public void restore(@Nullable LpBasis basis) {
    if (basis == null || !lp.hasBasis() || !basis.terms().equals(snapshot())) {
      return;
    }
    int[] tight = new int[basis.modelRows().length + basis.planes().length + basis.cuts().size()];
    int count = 0;
    for (int side : basis.modelRows()) {
      LpRow row = side / 2 < owner.modelRows().size() ? owner.modelRows().get(side / 2) : null;
      if (row != null && !row.isInLp()) {
        row.take(lp, row.row());
      }
      tight[count++] = row == null ? -1 : 2 * row.index() + side % 2;
    }
    for (int plane : basis.planes()) {
      tight[count++] = 2 * envelopes.restore(plane);
    }
    for (TermRow cut : basis.cuts()) {
      tight[count++] = 2 * owner.addCut(owner.inColumns(cut)).index();
    }
    byte[] rows = lp.basicRows();
    for (int side : tight) {
      if (side >= 0) {
        rows[side / 2] = side % 2 == 0 ? BasisStatus.LOWER : BasisStatus.UPPER;
      }
    }
    lp.setBasis(basis.columns(), rows);
  }

  private List<Term> snapshot() {
    if (snapshot.size() != terms.size()) {
      snapshot = List.copyOf(terms);
    }
    return snapshot;
  }
}
