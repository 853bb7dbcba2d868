package io.quadcut.internal.nlp;

import io.quadcut.internal.nlp.Operation.Leaf;
import io.quadcut.stop.Watch;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Values, sparse gradients and the Hessian of a Lagrangian, in patterns that are found once. The
 * Hessian is the sum, over each operation f(u), of its adjoint times J' f'' J, where J is the
 * Jacobian of u.
 */
final class Tape {
  /** The entries of all gradients, and the terms of the Hessian, take some 100 MB at most. */
  private static final long MOST_ENTRIES = 8_000_000;

  private final Leaf[] variables;
  private final Operation[] operations;

  /** The places of one triangle of the Hessian, each once. */
  int[] hessianRows = {};

  int[] hessianColumns = {};

  /** The place of each term of the Hessian, in the order in which they are summed. */
  private int[] termPlaces = {};

  private long arguments;
  private long entries;
  private long work;

  private Tape(Leaf[] variables, List<Operation> operations) {
    this.variables = variables;
    this.operations = operations.toArray(new Operation[0]);
  }

  /** Returns the tape of some operations, or null if their derivatives are too dense. */
  static @Nullable Tape of(Leaf[] variables, List<Operation> operations) {
    Tape tape = new Tape(variables, operations);
    return tape.findGradients() && tape.findHessian() ? tape : null;
  }

  /** Sets the value of each operation. The point may be longer than the variables. */
  void evaluate(double[] point) {
    for (int j = 0; j < variables.length; j++) {
      variables[j].value = point[j];
    }
    for (Operation operation : operations) {
      operation.evaluate();
    }
    charge(20L * operations.length + 2 * arguments);
  }

  /** Sets the gradient of each operation, at the point that was evaluated last. */
  void differentiate() {
    for (Operation operation : operations) {
      operation.differentiate();
    }
    charge(30L * operations.length + 4 * arguments + 2 * entries);
  }

  /** Writes the Hessian of a weighted sum of operations, at the point differentiated last. */
  void hessian(Operation[] roots, double[] weights, double[] result) {
    Arrays.fill(result, 0, hessianRows.length, 0);
    for (Operation operation : operations) {
      operation.adjoint = 0;
    }
    for (int r = 0; r < roots.length; r++) {
      roots[r].adjoint += weights[r];
    }
    for (int i = operations.length - 1; i >= 0; i--) {
      Operation operation = operations[i];
      for (int k = 0; operation.adjoint != 0 && k < operation.slopes.length; k++) {
        operation.arguments[k].adjoint += operation.adjoint * operation.slopes[k];
      }
    }
    int term = 0;
    for (Operation operation : operations) {
      for (int b = 0; b < operation.bendCount(); b++) {
        double weight = operation.adjoint == 0 ? 0 : operation.adjoint * operation.bend(b);
        term = addTerms(weight, operation.factor(b, 0), operation.factor(b, 1), term, result);
      }
    }
    charge(30L * operations.length + 4 * arguments + 3L * term);
  }

  long work() {
    return work;
  }

  private int addTerms(double weight, Operation u, Operation v, int from, double[] result) {
    int term = from;
    boolean isSquare = u.equals(v);
    if (weight == 0) {
      return term + (int) termCount(u, v);
    }
    for (int a = 0; a < u.gradient.length; a++) {
      double left = weight * u.gradient[a];
      for (int b = isSquare ? a : 0; b < v.gradient.length; b++) {
        boolean isTwice = isSquare || u.variables[a] == v.variables[b];
        result[termPlaces[term++]] += (isTwice ? 2 : 1) * left * v.gradient[b];
      }
    }
    return term;
  }

  private static long termCount(Operation u, Operation v) {
    long size = u.variables.length;
    return u.equals(v) ? size * (size + 1) / 2 : size * v.variables.length;
  }

  private boolean findGradients() {
    int[] place = new int[variables.length];
    int[] found = new int[variables.length];
    for (Operation operation : operations) {
      int total = 0;
      for (Operation argument : operation.arguments) {
        total += argument.variables.length;
        if (entries + total > MOST_ENTRIES) {
          return false;
        }
      }
      arguments += operation.arguments.length;
      entries += total;
      charge(100 + 10L * total);
      operation.places = new int[total];
      int count = 0;
      int next = 0;
      for (Operation argument : operation.arguments) {
        for (int j : argument.variables) {
          if (place[j] >= count || found[place[j]] != j) {
            place[j] = count;
            found[count++] = j;
          }
          operation.places[next++] = place[j];
        }
      }
      operation.variables = Arrays.copyOf(found, count);
      operation.gradient = new double[count];
    }
    return true;
  }

  private boolean findHessian() {
    long total = 0;
    for (Operation operation : operations) {
      for (int b = 0; b < operation.bendCount(); b++) {
        total += termCount(operation.factor(b, 0), operation.factor(b, 1));
      }
    }
    if (total > MOST_ENTRIES) {
      return false;
    }
    // The terms are chained by their rows, and hold their columns until they get their places.
    termPlaces = new int[(int) total];
    int[] previous = new int[termPlaces.length];
    int[] last = new int[variables.length];
    Arrays.fill(last, -1);
    int term = 0;
    for (Operation operation : operations) {
      for (int k = 0; k < operation.bendCount(); k++) {
        int[] u = operation.factor(k, 0).variables;
        int[] v = operation.factor(k, 1).variables;
        boolean isSquare = operation.factor(k, 0).equals(operation.factor(k, 1));
        charge(20L * u.length * v.length);
        for (int a = 0; a < u.length; a++) {
          for (int b = isSquare ? a : 0; b < v.length; b++) {
            termPlaces[term] = Math.max(u[a], v[b]);
            previous[term] = last[Math.min(u[a], v[b])];
            last[Math.min(u[a], v[b])] = term++;
          }
        }
      }
    }
    numberPlaces(last, previous);
    return true;
  }

  private void numberPlaces(int[] last, int[] previous) {
    int[] rows = new int[previous.length];
    int[] columns = new int[previous.length];
    int[] place = new int[variables.length];
    Arrays.fill(place, -1);
    int count = 0;
    for (int row = 0; row < last.length; row++) {
      int first = count;
      for (int term = last[row]; term >= 0; term = previous[term]) {
        int column = termPlaces[term];
        if (place[column] < first) {
          place[column] = count;
          rows[count] = row;
          columns[count++] = column;
        }
        termPlaces[term] = place[column];
      }
    }
    hessianRows = Arrays.copyOf(rows, count);
    hessianColumns = Arrays.copyOf(columns, count);
  }

  private void charge(long amount) {
    work += amount;
    Watch.step(amount / 20);
  }
}
