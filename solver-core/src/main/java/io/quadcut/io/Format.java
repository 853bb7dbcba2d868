package io.quadcut.io;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;

/** The formats of model files. Each constant's name, in any case, is its file ending. */
public enum Format {
  /** AMPL's format, which Pyomo and JuMP write too. Read as text or binary, written as text. */
  NL,
  /** The LP format of CPLEX and Gurobi. */
  LP,
  /** MPS with quadratic sections. Read free or fixed, written free. */
  MPS,
  /** The format of QPLIB, which is only read. */
  QPLIB,
  /** SCIP's LP format for polynomials, which is only read. */
  PIP;

  /** Returns the format that a file's ending names, with or without .gz after it. */
  static Optional<Format> of(Path file) {
    for (Format format : values()) {
      if (endsIn(file, format.name())) {
        return Optional.of(format);
      }
    }
    return endsIn(file, "QPS") ? Optional.of(MPS) : Optional.empty();
  }

  static boolean endsIn(Path file, String ending) {
    String name = String.valueOf(file.getFileName()).toUpperCase(Locale.ROOT);
    return name.endsWith("." + ending) || name.endsWith("." + ending + ".GZ");
  }
}
