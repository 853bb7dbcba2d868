package io.quadcut.internal.format.nl;

import io.quadcut.internal.format.FormatException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The expressions of an .nl file in prefix order, kept until the variables' bounds are known. A
 * node's first argument is the next node, and each further one begins where the one before ends.
 */
final class Tape {
  private final NlInput input;
  private final int variables;
  private final Map<Integer, String> functions = new HashMap<>();
  private Operator[] operators = new Operator[64];
  private double[] values = new double[64];
  private int[] places = new int[64];

  /** The node after each expression; while it is being read, the node that encloses it. */
  private int[] ends = new int[64];

  private int size;

  /** Takes the number of variables, the defined ones included. */
  Tape(NlInput input, int variables) {
    this.input = input;
    this.variables = variables;
  }

  /** Reads one expression, of any depth, and returns its root. The owner is named in errors. */
  int read(String owner) {
    int root = size;
    int open = -1;
    do {
      int node = readNode(owner);
      ends[node] = open;
      open = node;
      // The value of an unfinished operator is the number of arguments that it still lacks.
      while (open >= 0 && (operators[open].arity == 0 || values[open]-- == 0)) {
        int finished = open;
        open = ends[finished];
        ends[finished] = size;
      }
    } while (open >= 0);
    return root;
  }

  /** Reads the declaration of an imported function, so that a call can be refused by name. */
  void readFunction() {
    int index = input.integer();
    input.integer();
    input.integer();
    functions.put(index, input.name());
  }

  Operator operator(int node) {
    return operators[node];
  }

  /** Returns the value of a number, or the index of a variable. */
  double value(int node) {
    return values[node];
  }

  int end(int node) {
    return ends[node];
  }

  /** Returns the second argument of an operator. */
  int second(int node) {
    return ends[node + 1];
  }

  List<Integer> arguments(int node) {
    List<Integer> arguments = new ArrayList<>();
    for (int argument = node + 1; argument < ends[node]; argument = ends[argument]) {
      arguments.add(argument);
    }
    return arguments;
  }

  FormatException error(int node, String cause) {
    return input.errorAt(places[node], cause);
  }

  private int readNode(String owner) {
    char letter = input.record().letter();
    return switch (letter) {
      case 'n' -> add(Operator.NUMBER, input.finite());
      case 's' -> add(Operator.NUMBER, input.shortInteger());
      case 'l' -> add(Operator.NUMBER, input.integer());
      case 'v' -> add(Operator.VARIABLE, input.index(variables, "variable"));
      case 'o' -> readOperator(owner);
      case 'h' -> throw input.error(owner + ": strings are not supported");
      case 'f' ->
          throw input.error(
              owner
                  + ": the imported function "
                  + functions.getOrDefault(input.integer(), "that it calls")
                  + " is not supported");
      default -> throw input.error(owner + ": expected an expression, found '" + letter + "'");
    };
  }

  private int readOperator(String owner) {
    int code = input.opcode();
    Operator operator = Operator.of(code);
    if (operator == null) {
      throw input.error(owner + ": the operator o" + code + " is unknown");
    }

    int node = add(operator.asComparison(), operator.arity);
    if (operator.arity == Operator.LISTED) {
      // A piecewise-linear term counts its slopes, which alternate with breakpoints and precede its
      // argument.
      values[node] = (operator == Operator.PIECEWISE_LINEAR ? 2.0 : 1) * input.record().count();
    }
    return node;
  }

  private int add(Operator operator, double value) {
    if (size == operators.length) {
      int capacity = size + size / 2;
      operators = Arrays.copyOf(operators, capacity);
      values = Arrays.copyOf(values, capacity);
      places = Arrays.copyOf(places, capacity);
      ends = Arrays.copyOf(ends, capacity);
    }
    operators[size] = operator;
    values[size] = value;
    places[size] = input.place();
    return size++;
  }
}
