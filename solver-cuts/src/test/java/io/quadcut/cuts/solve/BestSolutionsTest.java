package io.quadcut.cuts.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Parameter;
import io.quadcut.Result;
import io.quadcut.Solver;
import io.quadcut.Status;
import io.quadcut.model.Model;
import io.quadcut.model.Solution;
import io.quadcut.model.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BestSolutionsTest {
  private static final String SEEDS = "io.quadcut.cuts.solve.Lattice#seeds";

  private static Solver.Builder solver() {
    return Solver.builder().threads(1);
  }

  private static Model model(Lattice lattice, Lattice.Form cost, int seed) {
    return seed % 2 == 0
        ? lattice.builder.minimize(lattice.expression(cost)).build()
        : lattice.builder.maximize(lattice.expression(cost).negate()).build();
  }

  @ParameterizedTest
  @MethodSource(SEEDS)
  void theListIsTheHeadOfTheEnumeration(int seed) {
    Lattice lattice = new Lattice(seed);
    Lattice.Form cost = lattice.form(true, 2);
    List<int[]> all = lattice.feasiblePoints();
    Result result = solver().bestSolutions(7).build().solve(model(lattice, cost, seed));

    assertEquals(all.isEmpty() ? Status.INFEASIBLE : Status.OPTIMAL, result.status());
    List<int[]> listed = result.solutions().stream().map(lattice::point).toList();
    assertEquals(
        all.stream().map(point -> lattice.value(cost, point)).sorted().limit(7).toList(),
        listed.stream().map(point -> lattice.value(cost, point)).toList());
    assertEquals(listed.size(), texts(listed).size());
    assertTrue(texts(all).containsAll(texts(listed)));
    for (Solution each : result.solutions()) {
      assertEquals(
          lattice.value(cost, lattice.point(each)),
          (seed % 2 == 0 ? 1 : -1) * each.objective(),
          0.01);
    }
  }

  @ParameterizedTest
  @MethodSource(SEEDS)
  void allWithinADistanceAreListedWithThoseOnItsEdge(int seed) {
    Lattice lattice = new Lattice(seed);
    Lattice.Form cost = lattice.form(true, 1);
    List<int[]> all = lattice.feasiblePoints();
    int distance = seed % 3;
    long best = all.stream().mapToLong(point -> lattice.value(cost, point)).min().orElse(0);
    Result result = solver().solutionsWithin(distance, 0).build().solve(model(lattice, cost, seed));

    List<int[]> wanted =
        all.stream().filter(p -> lattice.value(cost, p) <= best + distance).toList();
    assertEquals(all.isEmpty() ? Status.INFEASIBLE : Status.OPTIMAL, result.status());
    assertEquals(texts(wanted), texts(result.solutions().stream().map(lattice::point).toList()));
    assertEquals(wanted.size(), result.solutions().size());
  }

  @Test
  void anIntegerWithoutBoundsIsListedOutwards() {
    Model.Builder builder = Model.builder("free");
    Variable n = builder.integer("n", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    Model model = builder.minimize(n.minus(2.25).squared()).build();
    Result result = solver().bestSolutions(5).build().solve(model);
    assertEquals(Status.OPTIMAL, result.status());
    assertEquals(List.of(2.0, 3.0, 1.0, 4.0, 0.0), values(result, n));
  }

  @Test
  void aShareIsOfTheBestValue() {
    Model.Builder builder = Model.builder("share");
    Variable n = builder.integer("n", 0, 20);
    Result result = solver().solutionsWithin(0, 0.1).build().solve(builder.maximize(n).build());
    assertEquals(List.of(20.0, 19.0, 18.0), values(result, n));
  }

  @Test
  void aModelWithoutIntegersHasOneSolution() {
    Model.Builder builder = Model.builder("plain");
    Variable x = builder.continuous("x", -1, 1);
    Result result = solver().bestSolutions(3).build().solve(builder.maximize(x.squared()).build());
    assertEquals(Status.OPTIMAL, result.status());
    assertEquals(1, result.solutions().size());
  }

  @Test
  void aListThatALimitCutsShortIsNotCalledOptimal() {
    Lattice lattice = new Lattice(7);
    Model model = model(lattice, lattice.form(true, 2), 0);
    Result whole = solver().bestSolutions(30).build().solve(model);
    Result cut = solver().bestSolutions(30).nodeLimit(whole.nodes() / 2).build().solve(model);
    assertEquals(Status.NODE_LIMIT, cut.status());
    assertTrue(cut.solutions().size() < whole.solutions().size());
    for (int k = 0; k < cut.solutions().size(); k++) {
      assertEquals(whole.solutions().get(k).objective(), cut.solutions().get(k).objective(), 0.01);
    }
  }

  @Test
  void aLocalSolveProvesNoList() {
    assertThrows(
        IllegalArgumentException.class,
        solver().bestSolutions(2).set(Parameter.LOCAL, true)::build);
  }

  private static List<Double> values(Result result, Variable x) {
    return result.solutions().stream().map(solution -> solution.value(x) + 0.0).toList();
  }

  private static Set<String> texts(List<int[]> points) {
    return points.stream().map(Arrays::toString).collect(Collectors.toSet());
  }
}
