package io.quadcut.cli;

/** The options of the commands that run the solver. Parsing, help and completion all read this. */
enum Flag {
  RELAXATION("--relaxation", "NAME", "The relaxation to solve. `quadcut cuts` lists them."),
  FORMAT("--format", "NAME", Inputs.FORMAT_HELP),
  TIME_LIMIT("--time-limit", "S", "Stop after S seconds, reading included."),
  NODE_LIMIT("--node-limit", "N", "Stop after N nodes."),
  GAP("--gap", "G", "Stop at this relative gap (default: 1e-4)."),
  ABS_GAP("--abs-gap", "G", "Stop at this absolute gap (default: 1e-6)."),
  LOCAL("--local", "", "Look for a good solution only, and prove nothing."),
  ALL_OBJECTIVES(
      "--all-objectives", "", "Take all objectives of an .nl file, and not only the first."),
  BEST("--best", "K", "List the K best solutions that differ in their integers, with a proof."),
  WITHIN("--within", "G", "List all such solutions within this share of the best one's value."),
  ABS_WITHIN("--abs-within", "G", "List all such solutions within this distance of that value."),
  THREADS("--threads", "N", "Threads to use (default: one a core). With 1, runs repeat exactly."),
  SEED("--seed", "N", "Seed of the random choices (default: 0)."),
  SDP("--sdp", "MODE", "Semidefinite bounds: auto (the default), on or off."),
  CUTS("--cuts", "NAMES", "Use only these generators, separated by commas, or none."),
  SET("--set", "NAME=VALUE", "Set one of the `quadcut parameters`. May be repeated."),
  PLUGIN("--plugin", "JAR", "Load the plug-ins of a jar or class folder. May be repeated."),
  START("--start", "FILE", "Start from the solution in this file."),
  REUSE("--reuse", "FILE", "Go on from the solve of a similar model, and update the file."),
  SOLUTION("--solution", "FILE", "Write the best solution, as lines of a name and a value."),
  SOLUTIONS(
      "--solutions", "PREFIX", "Write each listed solution: PREFIX1.sol, PREFIX2.sol and so on."),
  CERTIFICATE(
      "--certificate", "FILE", "Write a proof of the bound, which `quadcut certify` checks."),
  CHECKPOINT(
      "--checkpoint",
      "FILE",
      "Keep the search in this file: at intervals, at a limit and on a signal."),
  CHECKPOINT_EVERY("--checkpoint-every", "S", "Seconds between two checkpoints (default: 60)."),
  RESUME("--resume", "FILE", "Go on from this checkpoint."),
  TRACK("--track", "FILE", "Name the step that loses the known optimum in this solution file."),
  RELAX(
      "--relax", "", "Also find the least total move of the sides that makes the model feasible."),
  OUTPUT("--output", "FILE", "Write the conflict as a model: .lp, .mps or .nl."),
  OPTIMUM("--optimum", "V", "The known optimal value, against which the gap closed is measured."),
  JSON("--json", "", "Print the result as one JSON object, and the log on standard error."),
  STATS("--stats", "", "Add what each cut generator and heuristic cost and earned."),
  REPORT("--report", "FILE", "Write an HTML page with plots, the solution and the statistics."),
  QUIET("--quiet", "", "Print only the result."),
  VERBOSE("--verbose", "", "Log the solver's decisions on standard error.");

  final String spelling;

  /** What the help calls the value; empty for a switch. */
  final String label;

  final String help;

  Flag(String spelling, String label, String help) {
    this.spelling = spelling;
    this.label = label;
    this.help = help;
  }

  boolean isSwitch() {
    return label.isEmpty();
  }

  boolean isRepeatable() {
    return this == PLUGIN || this == SET;
  }
}
