package io.quadcut.cuts.lifted;

import io.quadcut.cut.CutGenerator;

/**
 * A generator that imitates the semidefinite relaxation or needs an LP, and so runs at LP nodes
 * only.
 */
public interface LpCutGenerator extends CutGenerator {
  @Override
  default boolean strengthensSemidefinite() {
    return false;
  }
}
