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
  PIP,
  /** The edge list of a Max-Cut problem, as in Biq Mac and Gset, which is only read. */
  MC,
  /** The QUBO format of qbsolv, which is only read. */
  QUBO;

  /** Returns the format that a file's ending names, with or without .gz after it. */
  static Optional<Format> of(Path file) {
    String name = String.valueOf(file.getFileName()).toUpperCase(Locale.ROOT);
    for (Format format : values()) {
      if (name.endsWith("." + format) || name.endsWith("." + format + ".GZ")) {
        return Optional.of(format);
      }
    }
    return name.endsWith(".QPS") || name.endsWith(".QPS.GZ") ? Optional.of(MPS) : Optional.empty();
  }
}
