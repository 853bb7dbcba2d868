package io.quadcut.cli;

import java.util.List;

/** The commands whose options are {@link Flag}s. */
enum Verb {
  SOLVE(
      "solve",
      "Find a global optimum and prove it.",
      List.of(
          Flag.FORMAT,
          Flag.TIME_LIMIT,
          Flag.NODE_LIMIT,
          Flag.GAP,
          Flag.ABS_GAP,
          Flag.LOCAL,
          Flag.ALL_OBJECTIVES,
          Flag.BEST,
          Flag.WITHIN,
          Flag.ABS_WITHIN,
          Flag.THREADS,
          Flag.SEED,
          Flag.SDP,
          Flag.CUTS,
          Flag.SET,
          Flag.PLUGIN,
          Flag.START,
          Flag.REUSE,
          Flag.SOLUTION,
          Flag.SOLUTIONS,
          Flag.CERTIFICATE,
          Flag.CHECKPOINT,
          Flag.CHECKPOINT_EVERY,
          Flag.RESUME,
          Flag.TRACK,
          Flag.JSON,
          Flag.STATS,
          Flag.REPORT,
          Flag.QUIET,
          Flag.VERBOSE),
      List.of(
          "quadcut solve model.lp",
          "quadcut solve model.nl --time-limit 60 --gap 0.01 --json",
          "quadcut solve model.lp --set heuristic_effort=3 --set cutoff=100",
          "quadcut solve model.mps --plugin my-cuts.jar --stats --report run.html")),
  BOUND(
      "bound",
      "Solve one relaxation, with no branching.",
      List.of(
          Flag.RELAXATION,
          Flag.FORMAT,
          Flag.TIME_LIMIT,
          Flag.PLUGIN,
          Flag.OPTIMUM,
          Flag.JSON,
          Flag.STATS,
          Flag.REPORT,
          Flag.QUIET,
          Flag.VERBOSE),
      List.of(
          "quadcut bound model.lp --relaxation rlt",
          "quadcut bound model.lp --relaxation rlt-psd --report rounds.html")),
  EXPLAIN(
      "explain",
      "Find the constraints and bounds that make a model infeasible.",
      List.of(
          Flag.FORMAT,
          Flag.TIME_LIMIT,
          Flag.NODE_LIMIT,
          Flag.THREADS,
          Flag.SEED,
          Flag.RELAX,
          Flag.OUTPUT,
          Flag.JSON,
          Flag.VERBOSE),
      List.of("quadcut explain model.lp", "quadcut explain model.nl --relax --output conflict.lp")),
  CUTS(
      "cuts",
      "List the cut generators and the relaxations.",
      List.of(Flag.PLUGIN, Flag.VERBOSE),
      List.of("quadcut cuts", "quadcut cuts --plugin my-cuts.jar")),
  PARAMETERS(
      "parameters",
      "List the parameters of the search, for --set.",
      List.of(),
      List.of("quadcut parameters"));

  final String spelling;
  final String help;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  final List<Flag> flags;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  final List<String> examples;

  Verb(String spelling, String help, List<Flag> flags, List<String> examples) {
    this.spelling = spelling;
    this.help = help;
    this.flags = flags;
    this.examples = examples;
  }

  boolean readsModel() {
    return this == SOLVE || this == BOUND || this == EXPLAIN;
  }
}
