package io.quadcut.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.internal.nonlinear.Lowered;
import io.quadcut.model.Constraint;
import io.quadcut.model.Expression;
import io.quadcut.model.ExtendedModels;
import io.quadcut.model.Model;
import io.quadcut.model.Sense;
import io.quadcut.model.Solution;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RoundTripTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"a.lp", "a.mps", "a.nl", "a.mps.gz"})
  void quadraticModelsComeBackDigitForDigit(String name) throws IOException {
    for (int seed = 0; seed < 150; seed++) {
      Model model = quadratic(new Random(new Random(seed).nextLong()));
      assertEquals(content(model), content(through(name, model)), "seed " + seed);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.lp", "a.mps", "a.nl"})
  void functionsAndConditionsKeepTheirMeaning(String name) throws IOException {
    for (int seed = 0; seed < 150; seed++) {
      ExtendedModels.Case example = ExtendedModels.of(seed);
      Model model = example.model();
      Model back = through(name, model);
      Lowered lowered = Lowered.of(model, Lowered.Style.LITERAL);
      for (double[] point : example.grid()) {
        Map<String, Double> values = new Solution(lowered.model(), lowered.fromUser(point)).toMap();
        double[] same = new double[back.variables().size()];
        back.declaredVariables().forEach(v -> same[v.index()] = values.get(v.name()));
        assertEquals(
            model.violationAt(point) < 1e-7, back.violationAt(same) < 1e-7, "seed " + seed);
        assertEquals(
            example.objective().applyAsDouble(point), new Solution(back, same).objective(), 1e-7);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.lp", "a.mps", "a.nl"})
  void awkwardNamesStayDistinctAndInert(String name) throws IOException {
    List<String> names =
        List.of(
            "", "a b", "a_b", "end", "1x", "x[1]", "x(1)", "inf", "RHS", "obj", "S1", "$x", "* y",
            "x\nEnd", "a:b", "log(x)", "流量", "e1", "MARKER", "subject", "7", "\\* z");
    Model.Builder builder = Model.builder("two\nlines");
    Sum objective = new Sum();
    List<Variable> members = new ArrayList<>();
    for (String awkward : names) {
      Variable x = builder.integer(awkward, 0, members.size() + 2);
      members.add(x);
      objective.add(members.size(), x);
      builder.require(awkward, x.atLeast(1));
    }
    Model back = through(name, builder.sos2("7", members).minimize(objective.build()).build());
    assertEquals(names.size(), back.variables().size());
    assertEquals(names.size(), back.constraints().size());
    for (int j = 0; j < names.size(); j++) {
      Variable x = back.specialOrderedSets().get(0).members().get(j);
      assertEquals(j + 2, x.upper());
      assertEquals(j + 1, back.objective().linearCoefficient(x.index()));
      assertTrue(x.isInteger());
    }
    assertEquals("a_b", back.variable(2).name());
  }

  @Test
  void aFailedWriteLeavesTheOldFileAndNoOther() throws IOException {
    Path file = Files.writeString(folder.resolve("a.lp"), "old");
    Model.Builder builder = Model.builder("unwritable");
    builder.minimize(builder.tanh(builder.continuous("x")));
    assertThrows(ModelFileException.class, () -> ModelFiles.write(builder.build(), file));
    assertEquals("old", Files.readString(file));
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(List.of(file), files.toList());
    }
  }

  @Test
  void solutionsComeBackDigitForDigit() throws IOException {
    Model.Builder builder = Model.builder("names");
    Stream.of("tank A", "#1", "流量", "Options").forEach(builder::continuous);
    double[] values = {0.1 + 0.2, -1e-300, 7, 1e22};
    Model model = builder.build();
    Path file = folder.resolve("a.sol");
    SolutionFiles.write(new Solution(model, values), file);
    assertArrayEquals(values, SolutionFiles.read(model, file).toArray());
    Files.writeString(
        file, "solution status: optimal\nobjective value:  3\ntank A   2 \t(obj:1.5)\n");
    assertArrayEquals(new double[] {2, 0, 0, 0}, SolutionFiles.read(model, file).toArray());
    Files.writeString(file, "# a note\ntank B 2\n");
    assertEquals(
        2, assertThrows(ModelFileException.class, () -> SolutionFiles.read(model, file)).line());
  }

  private Model through(String name, Model model) throws IOException {
    ModelFiles.write(model, folder.resolve(name));
    return ModelFiles.read(folder.resolve(name));
  }

  private static Model quadratic(Random random) {
    Model.Builder builder = Model.builder("random");
    List<Variable> variables = new ArrayList<>(List.of(builder.binary("on")));
    for (int j = random.nextInt(7); j > 0; j--) {
      double lower = random.nextInt(4) == 0 ? -INFINITY : random.nextBoolean() ? 0 : number(random);
      double upper = random.nextInt(4) == 0 ? INFINITY : number(random);
      variables.add(
          random.nextBoolean()
              ? builder.integer("x" + j, lower, upper)
              : builder.continuous("x" + j, lower, upper));
    }
    for (int i = random.nextInt(6); i > 0; i--) {
      double lower = random.nextInt(3) == 0 ? -INFINITY : number(random);
      double upper = random.nextInt(3) == 0 ? INFINITY : number(random);
      Expression body = expression(random, variables);
      Constraint row =
          random.nextInt(4) == 0 ? body.equalTo(number(random)) : body.between(lower, upper);
      if (random.nextInt(4) == 0) {
        builder.requireIf("r" + i, variables.get(0), random.nextBoolean(), row);
      } else {
        builder.require("r" + i, row);
      }
    }
    Expression objective = expression(random, variables).plus(number(random));
    return builder
        .optimize(random.nextBoolean() ? Sense.MINIMIZE : Sense.MAXIMIZE, objective)
        .build();
  }

  /** No term is repeated, since adding its coefficients could round. */
  private static Expression expression(Random random, List<Variable> variables) {
    Sum sum = new Sum();
    Set<String> seen = new HashSet<>();
    for (int k = random.nextInt(12); k > 0; k--) {
      Variable x = variables.get(random.nextInt(variables.size()));
      Variable y = variables.get(random.nextInt(variables.size()));
      Expression term = random.nextInt(3) == 0 ? x.times(y) : x;
      sum.add(seen.add(term.toString()) ? number(random) : 0, term);
    }
    return sum.build();
  }

  private static double number(Random random) {
    return random.nextBoolean()
        ? random.nextInt(9) - 4
        : random.nextGaussian() * Math.pow(10, random.nextInt(20) - 10);
  }

  /** Returns a model as sorted facts by name, with each side of a row as a fact of its own. */
  private static List<String> content(Model model) {
    List<String> facts = new ArrayList<>();
    facts.add(model.sense() + " " + model.objective().constant() + terms(model, model.objective()));
    model
        .variables()
        .forEach(v -> facts.add(v + " " + v.lower() + " " + v.upper() + v.isInteger()));
    model.constraints().forEach(row -> addSides(facts, "", model, row));
    model
        .indicators()
        .forEach(i -> addSides(facts, i.binary() + "=" + i.value(), model, i.constraint()));
    return facts.stream().sorted().toList();
  }

  private static void addSides(List<String> facts, String condition, Model model, Constraint row) {
    String start = condition + row.name().replace("_upper", "") + terms(model, row.body());
    if (row.lower() > -INFINITY) {
      facts.add(start + " >= " + row.lower());
    }
    if (row.upper() < INFINITY) {
      facts.add(start + " <= " + row.upper());
    }
  }

  private static Map<String, Double> terms(Model model, Expression e) {
    Map<String, Double> terms = new TreeMap<>();
    for (int k = 0; k < e.linearCount(); k++) {
      terms.put(model.variable(e.linearIndex(k)).name(), e.linearCoefficient(k));
    }
    for (int k = 0; k < e.productCount(); k++) {
      Stream<Integer> factors = Stream.of(e.productLeft(k), e.productRight(k));
      terms.put(
          factors.map(j -> model.variable(j).name()).sorted().toList().toString(),
          e.productCoefficient(k));
    }
    return terms;
  }
}
