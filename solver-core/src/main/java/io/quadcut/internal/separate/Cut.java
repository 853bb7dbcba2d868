package io.quadcut.internal.separate;

import io.quadcut.cut.CutFate;
import io.quadcut.internal.relax.lifted.Row;
import io.quadcut.model.Constraint;
import org.jspecify.annotations.Nullable;

/**
 * A generator's cut on its way through the manager.
 *
 * @param row its linear form, with an upper side only
 * @param source the generator
 * @param offered what the generator offered, until it has heard the last of it
 */
record Cut(Row row, Separator source, @Nullable Constraint offered) {
  /** Tells the generator what became of the cut. */
  void meet(CutFate fate) {
    if (offered != null) {
      source.tell(offered, fate);
    }
  }

  /** Returns the cut as the pool keeps it. */
  Cut retired() {
    return new Cut(row, source, null);
  }
}
