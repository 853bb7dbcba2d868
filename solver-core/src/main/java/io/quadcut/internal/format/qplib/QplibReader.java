package io.quadcut.internal.format.qplib;

import io.quadcut.internal.expression.Literals;
import io.quadcut.internal.format.Fields;
import io.quadcut.internal.format.FormatException;
import io.quadcut.model.Model;
import io.quadcut.model.Sense;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Reads the format of QPLIB. Its three type letters say which sections are present. A quadratic
 * entry v stands for v/2 xy, off the diagonal too. Whatever follows a line's fields is a comment.
 */
public final class QplibReader {
  /**
   * Defaults let a short file describe many variables and constraints. It may claim this many, or
   * one for each of its characters if that is more.
   */
  private static final int ALWAYS_CREDIBLE = 200_000;

  private static final int CONTINUOUS = 0;
  private static final int INTEGER = 1;
  private static final int BINARY = 2;
  private static final int NO_FACTOR = -1;

  private final Fields fields;
  private final int credible;

  /** For each term its row, with the objective as 0, and its two variables. */
  private final IntStream.Builder places = IntStream.builder();

  private final DoubleStream.Builder coefficients = DoubleStream.builder();
  private int variables;
  private int rows;
  private double infinity = Double.POSITIVE_INFINITY;

  private QplibReader(String text) {
    fields = new Fields(text, "#!%");
    credible = Math.max(ALWAYS_CREDIBLE, text.length());
  }

  /** Reads a model. A variable or constraint without a name is xK or cK, from 0. */
  public static Model read(String text) {
    return new QplibReader(text).model();
  }

  private Model model() {
    Model.Builder builder = Model.builder(fields.requireLine("the name").word());
    String type = fields.requireLine("the type").word().toUpperCase(Locale.ROOT);
    if (!type.matches("[LDCQ][CBMIG][NBLDCQ]")) {
      throw fields.error(FormatException.quote(type) + " is not a QPLIB type such as QCL");
    }
    Sense sense = sense();
    boolean constrained = "NB".indexOf(type.charAt(2)) < 0;
    variables = count("variables");
    rows = constrained ? count("constraints") : 0;
    if (type.charAt(0) != 'L') {
      readTerms(false, true);
    }
    double[] costs = vector("linear objective coefficients", variables, true);
    double constant = fields.requireLine("the objective constant").finite();
    if (constrained && type.charAt(2) != 'L') {
      readTerms(true, true);
    }
    if (constrained) {
      readTerms(true, false);
    }
    infinity = fields.requireLine("the value of infinity").number();
    if (infinity <= 0) {
      throw fields.error("the value of infinity must be positive");
    }
    double[] left = constrained ? vector("left sides", rows, false) : new double[0];
    double[] right = constrained ? vector("right sides", rows, false) : new double[0];
    readVariables(builder, type.charAt(1), constrained);
    String[] rowNames = names("constraint names", rows, "c");
    if (fields.nextLine()) {
      throw fields.error("unexpected text after the last section");
    }
    Sum[] sums = sums(builder);
    for (int j = 0; j < variables; j++) {
      sums[0].add(costs[j], builder.variable(j));
    }
    for (int i = 0; i < rows; i++) {
      builder.require(rowNames[i], sums[i + 1].build().between(left[i], right[i]));
    }
    return builder.optimize(sense, sums[0].add(constant).build()).build();
  }

  private Sense sense() {
    String word = fields.requireLine("the sense").word();
    return switch (word.toLowerCase(Locale.ROOT)) {
      case "minimize", "minimise" -> Sense.MINIMIZE;
      case "maximize", "maximise" -> Sense.MAXIMIZE;
      default ->
          throw fields.error("expected minimize or maximize, found " + FormatException.quote(word));
    };
  }

  private void readVariables(Model.Builder builder, char type, boolean constrained) {
    double[] lower = type == 'B' ? filled(0) : vector("lower bounds", variables, false);
    double[] upper = type == 'B' ? filled(1) : vector("upper bounds", variables, false);
    double[] kinds =
        "MG".indexOf(type) >= 0
            ? vector("variable types", variables, true)
            : filled(type == 'C' ? CONTINUOUS : INTEGER);
    if (Arrays.stream(kinds).anyMatch(k -> k != CONTINUOUS && k != INTEGER && k != BINARY)) {
      throw fields.error("a variable type in this section is not 0, 1 or 2");
    }
    double[] start = vector("starting values", variables, true);
    if (constrained) {
      vector("starting duals of constraints", rows, false);
    }
    vector("starting duals of bounds", variables, false);
    String[] names = names("variable names", variables, "x");
    boolean started = Arrays.stream(start).anyMatch(value -> value != 0);
    Set<String> taken = new HashSet<>();
    for (int j = 0; j < variables; j++) {
      if (!taken.add(names[j])) {
        throw fields.error("two variables are named " + FormatException.quote(names[j]));
      }
      Variable variable;
      if (kinds[j] == BINARY) {
        variable = builder.integer(names[j], Math.max(0, lower[j]), Math.min(1, upper[j]));
      } else if (kinds[j] == INTEGER) {
        variable = builder.integer(names[j], lower[j], upper[j]);
      } else {
        variable = builder.continuous(names[j], lower[j], upper[j]);
      }
      if (started) {
        builder.start(variable, start[j]);
      }
    }
  }

  private void readTerms(boolean inConstraints, boolean quadratic) {
    for (int k = count(quadratic ? "quadratic terms" : "linear terms"); k > 0; k--) {
      fields.requireLine("a term");
      places.add(inConstraints ? index(rows) + 1 : 0).add(index(variables));
      places.add(quadratic ? index(variables) : NO_FACTOR);
      coefficients.add(quadratic ? Literals.times(0.5, fields.finite()) : fields.finite());
    }
  }

  private Sum[] sums(Model.Builder builder) {
    Sum[] sums = new Sum[rows + 1];
    Arrays.setAll(sums, i -> new Sum());
    int[] place = places.build().toArray();
    double[] values = coefficients.build().toArray();
    for (int k = 0; k < values.length; k++) {
      Variable first = builder.variable(place[3 * k + 1]);
      if (place[3 * k + 2] == NO_FACTOR) {
        sums[place[3 * k]].add(values[k], first);
      } else {
        sums[place[3 * k]].add(values[k], first, builder.variable(place[3 * k + 2]));
      }
    }
    return sums;
  }

  /** Reads a default, and the entries that differ from it. */
  private double[] vector(String what, int size, boolean finite) {
    double[] values = new double[size];
    fields.requireLine("the default of the " + what);
    Arrays.fill(values, finite ? fields.finite() : side());
    for (int k = count(what); k > 0; k--) {
      fields.requireLine("more " + what);
      values[index(size)] = finite ? fields.finite() : side();
    }
    return values;
  }

  private String[] names(String what, int size, String prefix) {
    String[] names = new String[size];
    Arrays.setAll(names, k -> prefix + k);
    for (int k = count(what); k > 0; k--) {
      fields.requireLine("more " + what);
      names[index(size)] = fields.word();
    }
    return names;
  }

  private double[] filled(double value) {
    double[] values = new double[variables];
    Arrays.fill(values, value);
    return values;
  }

  private double side() {
    double value = fields.number();
    return Math.abs(value) >= infinity ? value * Double.POSITIVE_INFINITY : value;
  }

  private int count(String what) {
    int count = fields.requireLine("the number of " + what).integer();
    if (count < 0 || count > credible) {
      throw fields.error("a file of this size cannot hold " + count + " " + what);
    }
    return count;
  }

  private int index(int size) {
    int index = fields.integer();
    if (index < 1 || index > size) {
      throw fields.error("the index " + index + " is not between 1 and " + size);
    }
    return index - 1;
  }
}
