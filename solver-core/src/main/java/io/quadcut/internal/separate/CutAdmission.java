package io.quadcut.internal.separate;

import io.quadcut.cut.Derivation;
import io.quadcut.internal.relax.lifted.Row;

/** Decides which cuts may enter the LP of a certificate. */
public interface CutAdmission {
  /** Returns whether a derivation proves a row, which has an upper side only. */
  boolean admit(Row cut, Derivation derivation, boolean atRoot);

  /** Learns that a generator has offered a cut without a derivation. */
  void leaveOut(String generator);
}
