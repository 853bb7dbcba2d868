package io.quadcut.cli;

import io.quadcut.function.Shape;
import io.quadcut.internal.domain.Propagator;
import io.quadcut.internal.nonlinear.Lowered;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Perspectives;
import io.quadcut.internal.problem.Problem;
import io.quadcut.model.AsWritten;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.FunctionRow;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** quadcut info. Curvature and products are those of the model once it is reduced to degree two. */
@Command(
    name = "info",
    description = "Show a model's sizes, its convexity and its unbounded product variables.",
    footerHeading = "%nExamples:%n",
    footer = {"  quadcut info model.lp", "  zcat model.mps.gz | quadcut info - --format mps"})
final class InfoCommand implements Callable<Integer> {
  /** More names than this would not fit a line or two. */
  private static final int MAX_NAMES = 12;

  private final Terminal terminal;
  private final List<List<String>> lines = new ArrayList<>();

  @Mixin final ModelArgument input = new ModelArgument();

  InfoCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Model model = input.read(terminal);
    Model plain = Lowered.of(model, Lowered.Style.REWRITTEN).model();
    line("name", model.name());
    Operations operations = new Operations(AsWritten.of(model).graph());
    describeVariables(model);
    describeFunctions(operations);
    describeConvexity(model, plain);
    describeProducts(model, plain, operations);
    new Table(List.of(), 2, lines).print(terminal.out());
    return Main.SUCCESS;
  }

  private void describeVariables(Model model) {
    List<Variable> variables = model.declaredVariables();
    long binary = variables.stream().filter(Variable::isBinary).count();
    long integer = variables.stream().filter(Variable::isInteger).count();
    line(
        "variables",
        variables.size()
            + " ("
            + (variables.size() - integer)
            + " continuous, "
            + binary
            + " binary, "
            + (integer - binary)
            + " integer)");
    lineIfAny("semi-continuous", model.semiContinuous().size());
    lineIfAny("special ordered sets", model.specialOrderedSets().size());
    lineIfAny("indicators", model.indicators().size());
  }

  private void describeFunctions(Operations operations) {
    Map<String, Integer> kinds = operations.beyondQuadratic();
    lineIfAny("functions beyond degree 2", kinds.values().stream().mapToInt(n -> n).sum());
    kinds.forEach((kind, count) -> lineIfAny("  " + Text.printable(kind), count));
  }

  private void describeConvexity(Model model, Model plain) {
    Curvature objective = Curvature.of(plain.objective().times(plain.sense().sign()));
    Curvature worst = objective;
    Map<Curvature, Integer> counts = new EnumMap<>(Curvature.class);
    for (Constraint row : plain.constraints()) {
      Curvature curvature = curvature(row);
      counts.merge(curvature, 1, Integer::sum);
      worst = worst.or(curvature);
    }
    Box box = Box.of(plain);
    for (FunctionRow row : plain.functionRows()) {
      Shape shape = row.function().shape(Perspectives.ratio(row, box.lower(), box.upper()));
      Curvature curvature =
          row.side() != 0 && shape.isConvex(row.side()) ? Curvature.CONVEX : Curvature.NONCONVEX;
      counts.merge(curvature, 1, Integer::sum);
      worst = worst.or(curvature);
    }
    int rows = plain.constraints().size() + plain.functionRows().size();
    StringJoiner kinds = new StringJoiner(", ", " (", ")").setEmptyValue("");
    counts.forEach((curvature, count) -> kinds.add(count + " " + Text.word(curvature)));
    if (plain.variables().size() == model.declaredVariables().size()
        && rows == model.constraints().size()) {
      line("constraints", model.constraints().size() + kinds.toString());
      describeRows(model);
    } else {
      line("constraints", Integer.toString(model.constraints().size()));
      describeRows(model);
      line(
          plain.functionRows().isEmpty() ? "as a quadratic program" : "as it is solved",
          Text.count(plain.variables().size(), "variable")
              + ", "
              + Text.count(rows, "constraint")
              + kinds);
    }
    boolean concave = objective == Curvature.CONVEX && plain.sense().sign() < 0;
    line(
        "objective",
        Text.word(model.sense()) + ", " + (concave ? "concave" : Text.word(objective)));
    line("continuous relaxation", Text.word(worst));
  }

  private void describeRows(Model model) {
    ConvexRows rows = ConvexRows.of(model);
    if (!rows.convex().isEmpty() || !rows.others().isEmpty()) {
      line("  nonlinear and convex", listed(rows.convex()));
      line("  not shown to be convex", listed(rows.others()));
    }
  }

  private static Curvature curvature(Constraint row) {
    Curvature curvature = Curvature.LINEAR;
    if (row.upper() < Double.POSITIVE_INFINITY) {
      curvature = Curvature.of(row.body());
    }
    if (row.lower() > Double.NEGATIVE_INFINITY && !row.body().isLinear()) {
      curvature = curvature.or(Curvature.of(row.body().negate()));
    }
    return curvature;
  }

  private void describeProducts(Model model, Model plain, Operations operations) {
    List<Expression> functions = new ArrayList<>(List.of(plain.objective()));
    plain.constraints().forEach(row -> functions.add(row.body()));
    BitSet factors = new BitSet();
    long linear = 0;
    long quadratic = 0;
    for (Expression function : functions) {
      linear += function.linearCount();
      quadratic += function.productCount();
      for (int k = 0; k < function.productCount(); k++) {
        factors.set(function.productLeft(k));
        factors.set(function.productRight(k));
      }
    }
    line("terms", linear + " linear, " + quadratic + " quadratic");
    long added =
        factors.cardinality()
            - model.declaredVariables().stream().filter(v -> factors.get(v.index())).count();
    factors.or(operations.factors());
    List<Variable> inProducts =
        model.declaredVariables().stream().filter(v -> factors.get(v.index())).toList();
    line(
        "variables in products",
        inProducts.size() + (added > 0 ? ", and " + added + " that the reduction adds" : ""));
    line(
        "  without finite bounds", names(inProducts, v -> !Double.isFinite(v.upper() - v.lower())));
    Box box = Box.of(plain);
    if (!box.isEmpty()
        && new Propagator(Problem.of(plain))
            .propagate(box.lower(), box.upper(), Double.POSITIVE_INFINITY)) {
      line(
          "  still so after propagation",
          names(inProducts, v -> !Double.isFinite(box.width(v.index()))));
    } else {
      line("propagation", "finds the model infeasible");
    }
  }

  private static String names(List<Variable> variables, Predicate<Variable> chosen) {
    return listed(variables.stream().filter(chosen).map(Variable::name).toList());
  }

  private static String listed(List<String> names) {
    String shown = String.join(", ", names.subList(0, Math.min(MAX_NAMES, names.size())));
    return names.isEmpty()
        ? "none"
        : names.size() + ": " + shown + (names.size() > MAX_NAMES ? ", ..." : "");
  }

  private void lineIfAny(String label, int count) {
    if (count > 0) {
      line(label, Integer.toString(count));
    }
  }

  private void line(String label, String value) {
    lines.add(List.of(label, value));
  }
}
