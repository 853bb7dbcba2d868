package io.quadcut.internal.format.nl;

import io.quadcut.model.Interval;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The content of an .nl file, whose segments come in any order, checked against its header. */
final class NlSegments {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** The bits of a suffix's kind: what it belongs to, 0 for variables, and whether it is real. */
  private static final int SUFFIX_OWNER = 3;

  private static final int OF_OBJECTIVES = 2;
  private static final int SUFFIX_REAL = 4;

  final Tape tape;
  final Map<Integer, NlFunction> constraints = new HashMap<>();
  final Map<Integer, NlFunction> logical = new HashMap<>();
  final Map<Integer, NlFunction> objectives = new HashMap<>();

  /** In the file's order, in which each uses only earlier ones. */
  final Map<Integer, NlFunction> defined = new LinkedHashMap<>();

  final List<Interval> sides = new ArrayList<>();
  final List<Interval> bounds = new ArrayList<>();
  final Map<Integer, Double> start = new TreeMap<>();

  /** The members of each set: of type 1 where its number is positive, and 2 where negative. */
  final Map<Double, List<Integer>> sets = new TreeMap<>();

  /** The weights that order the members of sets. */
  final Map<Integer, Double> weights = new HashMap<>();

  final Map<Integer, Integer> priorities = new TreeMap<>();

  /** The variable that each complementarity constraint is paired with. */
  final Map<Integer, Integer> complements = new HashMap<>();

  /** The objectives that are maximised. */
  final BitSet maximized = new BitSet();

  /** The suffixes of the objectives, such as objpriority, by name. */
  final Map<String, Map<Integer, Double>> objectiveSuffixes = new HashMap<>();

  private final NlInput input;
  private final NlHeader header;
  private final NlNames names;
  private final int allVariables;
  private final BitSet withGradient = new BitSet();
  private long constraintNonzeros;
  private long objectiveNonzeros;

  NlSegments(NlInput input, NlHeader header, NlNames names) {
    this.input = input;
    this.header = header;
    this.names = names;
    allVariables = header.variables + header.definedVariables;
    tape = new Tape(input, allVariables);
    while (input.nextRecord()) {
      readSegment(input.letter());
    }
    requireAll(expressions(constraints), header.constraints, "constraints (C)");
    requireAll(expressions(logical), header.logicalConstraints, "logical constraints (L)");
    requireAll(expressions(objectives), header.objectives, "objectives (O)");
    requireAll(sides.size(), header.constraints, "right-hand sides (r)");
    requireAll(bounds.size(), header.variables, "bounds (b)");
    requireAll(constraintNonzeros, header.constraintNonzeros, "linear terms of constraints (J)");
    if (withGradient.cardinality() < header.objectives) {
      // Once each has its segment, nothing is missing. Some writers overstate this count.
      requireAll(objectiveNonzeros, header.objectiveNonzeros, "linear terms of objectives (G)");
    }
  }

  private void readSegment(char letter) {
    switch (letter) {
      case 'C' -> {
        int index = input.index(header.constraints, "constraint");
        readExpression(at(constraints, index), "constraint " + names.constraint(index));
      }
      case 'L' -> {
        int index = input.index(header.logicalConstraints, "logical constraint");
        readExpression(
            at(logical, index), "constraint " + names.constraint(header.constraints + index));
      }
      case 'O' -> {
        int index = input.index(header.objectives, "objective");
        maximized.set(index, input.index(2, "objective sense") == 1);
        readExpression(at(objectives, index), "the objective");
      }
      case 'V' -> readDefinedVariable();
      case 'J' ->
          constraintNonzeros +=
              readTerms(at(constraints, input.index(header.constraints, "constraint")));
      case 'G' -> {
        int index = input.index(header.objectives, "objective");
        withGradient.set(index);
        objectiveNonzeros += readTerms(at(objectives, index));
      }
      case 'r' -> readIntervals(sides, header.constraints, true);
      case 'b' -> readIntervals(bounds, header.variables, false);
      case 'x' -> {
        for (int k = input.count(); k > 0; k--) {
          start.put(input.record().index(header.variables, "variable"), input.finite());
        }
      }
      case 'd' -> {
        for (int k = input.count(); k > 0; k--) {
          input.record().index(header.constraints, "constraint");
          input.number();
        }
      }
      case 'k' -> {
        for (int k = input.count(); k > 0; k--) {
          input.record().count();
        }
      }
      case 'S' -> readSuffix();
      case 'F' -> tape.readFunction();
      default -> throw input.error("'" + letter + "' begins no segment of an .nl file");
    }
  }

  private void readExpression(NlFunction function, String owner) {
    if (function.root != NlFunction.ABSENT) {
      throw input.error(owner + " is given twice");
    }
    function.root = tape.read(owner);
  }

  private int readTerms(NlFunction function) {
    int count = input.count();
    function.readTerms(input, count, header.variables);
    return count;
  }

  private void readDefinedVariable() {
    int index = input.index(allVariables, "variable");
    if (index < header.variables) {
      throw input.error("v" + index + " is an ordinary variable and cannot be defined");
    }
    int count = input.count();
    input.integer();
    NlFunction function = at(defined, index);
    function.readTerms(input, count, allVariables);
    readExpression(function, "defined variable v" + index);
  }

  private void readIntervals(List<Interval> intervals, int count, boolean ofConstraints) {
    if (!intervals.isEmpty()) {
      throw input.error("this segment is given twice");
    }
    for (int k = 0; k < count; k++) {
      char kind = input.record().letter();
      if (kind == '5' && ofConstraints) {
        input.integer();
        int variable = input.integer();
        if (variable < 1 || variable > header.variables) {
          throw input.error(
              "constraint "
                  + names.constraint(k)
                  + " complements variable "
                  + variable
                  + " of "
                  + header.variables);
        }
        complements.put(k, variable - 1);
        intervals.add(new Interval(0, 0));
        continue;
      }
      if (kind < '0' || kind > '4') {
        throw input.error("expected a kind of bound from 0 to 4, found '" + kind + "'");
      }
      double lower = kind == '1' || kind == '3' ? -INFINITY : input.number();
      double upper = kind == '4' ? lower : kind <= '1' ? input.number() : INFINITY;
      intervals.add(new Interval(lower, upper));
    }
  }

  /** Only sosno, ref, priority and the suffixes of objectives reach the model. */
  private void readSuffix() {
    int kind = input.count();
    int count = input.count();
    String name = input.name();
    boolean ofVariables = (kind & SUFFIX_OWNER) == 0;
    for (int k = 0; k < count; k++) {
      input.record(); // Some writers declare a suffix whole and give it fractions.
      int index = ofVariables ? input.index(header.variables, "variable") : input.count();
      double value =
          (kind & SUFFIX_REAL) == 0 && input instanceof BinaryInput
              ? input.integer()
              : input.number();
      if (ofVariables && name.equals("sosno") && value != 0) {
        sets.computeIfAbsent(value, number -> new ArrayList<>()).add(index);
      } else if (ofVariables && name.equals("ref")) {
        weights.put(index, value);
      } else if (ofVariables && name.equals("priority")) {
        priorities.put(index, (int) Math.rint(value));
      } else if ((kind & SUFFIX_OWNER) == OF_OBJECTIVES) {
        objectiveSuffixes.computeIfAbsent(name, key -> new HashMap<>()).put(index, value);
      }
    }
  }

  private static NlFunction at(Map<Integer, NlFunction> functions, int index) {
    NlFunction function = functions.get(index);
    if (function == null) {
      function = new NlFunction();
      functions.put(index, function);
    }
    return function;
  }

  private static int expressions(Map<Integer, NlFunction> functions) {
    int count = 0;
    for (NlFunction function : functions.values()) {
      count += function.root == NlFunction.ABSENT ? 0 : 1;
    }
    return count;
  }

  private void requireAll(long found, int declared, String what) {
    if (found < declared) {
      throw input.error(
          "the file ends with " + found + " of " + declared + " " + what + "; it may be cut short");
    }
  }
}
