package io.quadcut.internal.nonlinear.squares;

import static java.lang.Double.POSITIVE_INFINITY;

import io.quadcut.model.Expression;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import io.quadcut.numerics.Outward;
import io.quadcut.numerics.Tolerances;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;

/**
 * Writes a convex or concave quadratic as a sum of squares by completing them one at a time, which
 * is an LDL' factorisation. It works in twice the precision, so each number of the result is the
 * exact one, rounded once, even for a fit on years or a ball around a far origin.
 *
 * <p>Rounded data leaves a singular form with a remainder of either sign. Over bounded variables
 * that is counted as an error. Over unbounded ones a remainder in the coefficients' last places is
 * dropped, so that (0.1 x + 0.3 y)^2 is the square that it was before it was multiplied out.
 */
public final class SquareCompletion {
  /** An entry that elimination has cut to this share of its terms may be the data's rounding. */
  private static final double NOISE = 1e-13;

  /** Over an unbounded variable it must be cut to this share. */
  private static final double UNBOUNDED_NOISE = 10 * Tolerances.LAST_PLACE;

  /** A sparse form is given up as too dense after this many updates for each of its products. */
  private static final int UPDATES_PER_PRODUCT = 300;

  private final IntFunction<Variable> variables;
  private final IntToDoubleFunction reach;
  private final boolean sparse;
  private final int sign;
  private final Map<Integer, Vertex> vertices = new TreeMap<>();
  private final OffDiagonal matrix = new OffDiagonal();
  private final PriorityQueue<Candidate> queue = new PriorityQueue<>();
  private final List<Squares.Square> squares = new ArrayList<>();
  private final Sum rest = new Sum();
  private DD constant;

  /** A row of the symmetric matrix, and half of its variable's linear coefficient. */
  private static final class Vertex {
    final int index;

    /**
     * Its entries in the order of their making, some of them in columns that have been eliminated.
     */
    int[] entries = new int[2];

    int length;

    /** The number of its entries in the columns that are left. */
    int degree;

    DD diagonal = DD.ZERO;
    DD linear = DD.ZERO;
    double firstDiagonal;
    double linearMagnitude;
    int version;

    Vertex(int index) {
      this.index = index;
    }

    void append(int entry) {
      if (length == entries.length) {
        entries = Arrays.copyOf(entries, 2 * length);
      }
      entries[length++] = entry;
      degree++;
    }

    /** Returns the share of its diagonal that is left, which no scaling changes. */
    double kept() {
      return diagonal.hi() / firstDiagonal;
    }
  }

  /** Another row, and the entry that the two share. */
  private record Neighbour(Vertex vertex, DD entry) {}

  private record Candidate(double rank, Vertex vertex, int version)
      implements Comparable<Candidate> {
    @Override
    public int compareTo(Candidate other) {
      int byRank = Double.compare(rank, other.rank);
      return byRank != 0 ? byRank : Integer.compare(vertex.index, other.vertex.index);
    }
  }

  private SquareCompletion(
      Expression function,
      int sign,
      IntFunction<Variable> variables,
      IntToDoubleFunction reach,
      boolean sparse) {
    this.variables = variables;
    this.reach = reach;
    this.sparse = sparse;
    this.sign = sign;
    constant = DD.of(sign * function.constant());
    for (int k = 0; k < function.productCount(); k++) {
      Watch.step(1);
      Vertex left = vertices.computeIfAbsent(function.productLeft(k), Vertex::new);
      Vertex right = vertices.computeIfAbsent(function.productRight(k), Vertex::new);
      double value = sign * function.productCoefficient(k);
      if (left.index == right.index) {
        left.diagonal = DD.of(value);
        left.firstDiagonal = value;
      } else {
        matrix.set(entry(left, right), DD.of(value / 2));
      }
    }
    for (int k = 0; k < function.linearCount(); k++) {
      Vertex vertex = vertices.get(function.linearIndex(k));
      if (vertex == null) {
        rest.add(function.linearCoefficient(k), variables.apply(function.linearIndex(k)));
      } else {
        vertex.linear = DD.of(sign * function.linearCoefficient(k) / 2);
      }
    }
  }

  /**
   * Returns the squares of a function, or null if sign times it is not convex.
   *
   * @param reach the largest magnitude of each variable
   * @param sparse whether to keep the forms short, and to give up if they fill in
   */
  public static @Nullable Squares of(
      Expression function,
      int sign,
      IntFunction<Variable> variables,
      IntToDoubleFunction reach,
      boolean sparse) {
    long updates = sparse ? (long) UPDATES_PER_PRODUCT * function.productCount() : Long.MAX_VALUE;
    return new SquareCompletion(function, sign, variables, reach, sparse).run(updates);
  }

  private @Nullable Squares run(long allowedUpdates) {
    for (Vertex vertex : vertices.values()) {
      if (vertex.firstDiagonal <= 0) {
        return null;
      }
      enqueue(vertex);
    }
    long updates = allowedUpdates;
    while (!queue.isEmpty() && updates >= 0) {
      Watch.step(1);
      Candidate next = queue.remove();
      Vertex pivot = next.vertex;
      if (next.version == pivot.version && isPivot(pivot)) {
        updates -= (long) pivot.degree * pivot.degree;
        eliminate(pivot);
      }
    }
    double error = updates < 0 ? POSITIVE_INFINITY : remainder();
    double value = constant.hi();

    return Double.isFinite(error + value)
        ? new Squares(squares, rest.add(sign * value).buildLinear(), sign * constant.lo(), error)
        : null;
  }

  /** A pivot that may be noise is taken only where it leaves its neighbours convex. */
  private boolean isPivot(Vertex vertex) {
    if (vertex.kept() > NOISE) {
      return true;
    }
    boolean convex = vertex.kept() > Tolerances.EXTENDED_ROUNDING;
    for (Neighbour neighbour : neighbours(vertex)) {
      double entry = neighbour.entry.hi();
      convex &= entry * entry < vertex.diagonal.hi() * neighbour.vertex.diagonal.hi();
    }
    return convex && (vertex.kept() > UNBOUNDED_NOISE || !isLinearNoise(vertex));
  }

  private void eliminate(Vertex pivot) {
    vertices.remove(pivot.index);
    pivot.version++;
    List<Vertex> others = new ArrayList<>();
    List<DD> entries = new ArrayList<>();
    List<Neighbour> neighbours = neighbours(pivot);
    for (Neighbour neighbour : neighbours) {
      Vertex other = neighbour.vertex;
      other.degree--;
      DD entry = neighbour.entry;
      if (Math.abs(entry.hi()) > Tolerances.EXTENDED_ROUNDING * size(pivot, other)) {
        others.add(other);
        entries.add(entry);
      }
    }
    DD offset = pivot.linear.divide(pivot.diagonal);
    constant = constant.subtract(offset.multiply(pivot.linear));

    Sum form = new Sum().add(variables.apply(pivot.index)).add(offset.hi());
    for (int a = 0; a < others.size(); a++) {
      Vertex other = others.get(a);
      DD ratio = entries.get(a).divide(pivot.diagonal);
      form.add(ratio.hi(), variables.apply(other.index));
      other.diagonal = other.diagonal.subtract(ratio.multiply(entries.get(a)));
      other.linear = other.linear.subtract(ratio.multiply(pivot.linear));
      other.linearMagnitude += Math.abs(ratio.hi() * pivot.linear.hi());
      Watch.step(a);
      for (int b = 0; b < a; b++) {
        int entry = entry(other, others.get(b));
        matrix.set(entry, matrix.value(entry).subtract(ratio.multiply(entries.get(b))));
      }
    }
    for (Neighbour neighbour : neighbours) {
      enqueue(neighbour.vertex);
    }
    squares.add(new Squares.Square(sign * pivot.diagonal.hi(), form.buildLinear()));
  }

  /** Moves the linear terms that are left to the rest, and returns the error of the others. */
  private double remainder() {
    double error = 0;
    for (Vertex vertex : vertices.values()) {
      error += error(vertex, vertex, vertex.diagonal.hi());
      for (Neighbour neighbour : neighbours(vertex)) {
        error += error(vertex, neighbour.vertex, neighbour.entry.hi());
      }
      if (!isLinearNoise(vertex) || Double.isFinite(reach.applyAsDouble(vertex.index))) {
        rest.add(2 * sign * vertex.linear.hi(), variables.apply(vertex.index));
      }
    }
    return error;
  }

  private double error(Vertex first, Vertex second, double entry) {
    double share = Math.abs(entry) / size(first, second);
    double area =
        Outward.productUp(reach.applyAsDouble(first.index), reach.applyAsDouble(second.index));
    if (share <= (Double.isFinite(area) ? Tolerances.EXTENDED_ROUNDING : UNBOUNDED_NOISE)) {
      return 0;
    }
    return share <= NOISE ? Math.abs(entry) * area : POSITIVE_INFINITY;
  }

  private static boolean isLinearNoise(Vertex vertex) {
    return Math.abs(vertex.linear.hi()) <= UNBOUNDED_NOISE * vertex.linearMagnitude;
  }

  private static double size(Vertex first, Vertex second) {
    return Math.sqrt(first.firstDiagonal) * Math.sqrt(second.firstDiagonal);
  }

  private void enqueue(Vertex vertex) {
    double rank = sparse && vertex.kept() > NOISE ? -1.0 / (1 + vertex.degree) - 1 : -vertex.kept();
    Watch.step(1);
    queue.add(new Candidate(rank, vertex, ++vertex.version));
  }

  /** Returns a row's entries in the columns that are left, and makes it forget the others. */
  private List<Neighbour> neighbours(Vertex vertex) {
    Watch.step(vertex.length);
    List<Neighbour> neighbours = new ArrayList<>(vertex.degree);
    for (int k = 0; k < vertex.length; k++) {
      int entry = vertex.entries[k];
      Vertex other = vertices.get(matrix.column(entry, vertex.index));
      if (other != null) {
        vertex.entries[neighbours.size()] = entry;
        neighbours.add(new Neighbour(other, matrix.value(entry)));
      }
    }
    vertex.length = neighbours.size();
    return neighbours;
  }

  private int entry(Vertex first, Vertex second) {
    int known = matrix.count();
    int entry = matrix.entry(first.index, second.index);
    if (entry == known) {
      first.append(entry);
      second.append(entry);
    }
    return entry;
  }
}
