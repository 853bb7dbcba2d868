package io.quadcut.internal.relax.lifted;

import io.quadcut.internal.problem.TermRow;
import io.quadcut.lp.BasisStatus;
import io.quadcut.lp.LinearProgram;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The cuts that are in one LP, tangents included. */
public final class ActiveCuts {
  /** For how many nodes or rounds an unused cut stays. */
  private static final int MAX_AGE = 3;

  private final LinearProgram lp;
  private final List<LpRow> lpRows = new ArrayList<>();
  private final IdentityHashMap<Row, LpRow> byRow = new IdentityHashMap<>();

  private final IdentityHashMap<TermRow, Row> byName = new IdentityHashMap<>();

  ActiveCuts(LinearProgram lp) {
    this.lp = lp;
  }

  /** Returns the cuts in the order in which they came. */
  public List<LpRow> lpRows() {
    return lpRows;
  }

  public boolean contains(Row cut) {
    return byRow.containsKey(cut);
  }

  /** Returns the cuts that the last bound rests on, written in terms. */
  List<TermRow> binding(Function<Row, TermRow> naming) {
    return named(lpRow -> lpRow.dual() != 0 && !lpRow.isPermanent(), naming);
  }

  /** Returns the cuts and local rows that are not basic likewise. */
  List<TermRow> tight(Function<Row, TermRow> naming) {
    return named(lpRow -> lpRow.status(lp) != BasisStatus.BASIC, naming);
  }

  private List<TermRow> named(Predicate<LpRow> wanted, Function<Row, TermRow> naming) {
    List<TermRow> all = new ArrayList<>();
    for (LpRow lpRow : lpRows) {
      if (wanted.test(lpRow)) {
        Row cut = lpRow.row();
        TermRow named = cut.named == null ? naming.apply(cut) : cut.named;
        cut.named = named;
        byName.put(named, cut);
        all.add(named);
      }
    }
    return List.copyOf(all);
  }

  /** Returns the row that stands for one in terms, if it is in the LP. */
  @Nullable Row find(TermRow named) {
    return byName.get(named);
  }

  /** Adds a row unless it is there. A permanent one stays however long it is slack. */
  LpRow add(Row cut, boolean permanent) {
    LpRow lpRow = byRow.get(cut);
    if (lpRow == null) {
      lpRow = new LpRow(cut, permanent ? LpRow.FOREVER : MAX_AGE);
      lpRow.take(lp, cut);
      lpRows.add(lpRow);
      byRow.put(cut, lpRow);
      if (cut.named != null) {
        byName.put(cut.named, cut);
      }
    }
    return lpRow;
  }

  void removeLocalExcept(Set<Row> kept) {
    for (LpRow lpRow : lpRows) {
      if (!lpRow.row().isGlobal() && !kept.contains(lpRow.row())) {
        lpRow.leave(lp);
      }
    }
    compact();
  }

  /** Counts a node or a round: cuts that have long been slack at the point leave. */
  public void age(double[] point) {
    for (LpRow lpRow : lpRows) {
      lpRow.age(lp, point);
    }
    compact();
  }

  private void compact() {
    int kept = 0;
    for (int i = 0; i < lpRows.size(); i++) {
      LpRow lpRow = lpRows.get(i);
      if (lpRow.isInLp()) {
        lpRows.set(kept++, lpRow);
      } else {
        byRow.remove(lpRow.row());
        byName.remove(lpRow.row().named);
      }
    }
    lpRows.subList(kept, lpRows.size()).clear();
  }
}
