package io.quadcut.cuts.families;

import static io.quadcut.cuts.families.Exact.exact;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.Status;
import io.quadcut.model.LinearForm;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

/** The judge on answers made up for two jobs of length 5, whose optimum is 5 at s = 5 and t = 0. */
class JudgeTest {
  private static final Model MODEL = twoJobs();
  private static final Instance JOBS = Instance.optimal(MODEL, exact(new double[] {5, 0, 0}));

  @Test
  void acceptsTheOptimumAndAMissWithinTheTolerance() {
    assertEquals(Verdict.RIGHT, Judge.verdict(JOBS, optimal(5, 5, 5, 0, 0)));
    assertEquals(Verdict.RIGHT, Judge.verdict(JOBS, optimal(4.999999, 4.9999, 4.999999, 0, 0)));
    assertEquals(Verdict.RIGHT, Judge.verdict(Instance.infeasible(MODEL), bare(Status.INFEASIBLE)));
  }

  @Test
  void leavesALimitOpenUnlessItSaysSomethingFalse() {
    Answer honest = answer(Status.NODE_LIMIT, 10, 0, 0, 5, 1);
    assertEquals(Verdict.Grade.OPEN, Judge.verdict(JOBS, honest).grade());
    assertWrong("past the optimum", JOBS, answer(Status.NODE_LIMIT, 10, 5.0001, 0, 5, 1));
  }

  @Test
  void flagsAFalseStatus() {
    assertWrong("feasible model infeasible", JOBS, bare(Status.INFEASIBLE));
    assertWrong("unbounded", JOBS, bare(Status.UNBOUNDED));
    assertWrong(
        "infeasible", Instance.nearlyFeasible(MODEL, JOBS.point()), bare(Status.INFEASIBLE));
    assertWrong("has a solution", Instance.infeasible(MODEL), optimal(5, 5, 5, 0, 0));
  }

  @Test
  void flagsAnInfeasibleSolution() {
    assertWrong("not whole", JOBS, optimal(5, 5, 5, 0, 1e-9));
    assertWrong("bound of t", JOBS, optimal(4.99998, 4.99998, 5, -1e-5, 0));
    assertWrong("not finite", JOBS, optimal(5, 5, Double.NaN, 0, 0));
  }

  @Test
  void givesABigMRowNoToleranceForItsM() {
    assertWrong("row s_first", JOBS, optimal(9.998, 5, 0, 4.999, 1));
  }

  @Test
  void flagsAFalseValue() {
    assertWrong("reports", JOBS, optimal(5.0001, 5, 5, 0, 0));
    assertWrong("worse than", JOBS, optimal(10, 5, 0, 5, 1));
    assertWrong("gap is open", JOBS, optimal(5, 4.99, 5, 0, 0));
    assertWrong("gap is open", JOBS, bare(Status.OPTIMAL));
  }

  @Test
  void flagsAMaximumThatOnlyATinyRowsToleranceAllows() {
    Model.Builder builder = Model.builder("tiny");
    Variable x = builder.continuous("x", 0, 100);
    builder.require(x.times(0x1p-30).atMost(5 * 0x1p-30)).maximize(x);
    Instance tiny = Instance.optimal(builder.build(), exact(new double[] {5}));
    assertWrong("better than", tiny, optimal(100, 100, 100));
    assertWrong("past the optimum", tiny, optimal(4, 4, 4));
  }

  private static Model twoJobs() {
    Model.Builder builder = Model.builder("two-jobs");
    Variable s = builder.continuous("s", 0, 100);
    Variable t = builder.continuous("t", 0, 100);
    LinearForm overlap = s.minus(t).plus(builder.binary("z").times(1e7));
    builder.require("s_first", overlap.atMost(1e7 - 5)).require("t_first", overlap.atLeast(5));
    return builder.minimize(s.plus(t.times(2))).build();
  }

  private static void assertWrong(String reason, Instance instance, Answer answer) {
    Verdict verdict = Judge.verdict(instance, answer);
    assertEquals(Verdict.Grade.WRONG, verdict.grade());
    assertTrue(verdict.reason().contains(reason), verdict.reason());
  }

  private static Answer optimal(double objective, double bound, double... point) {
    return answer(Status.OPTIMAL, objective, bound, point);
  }

  private static Answer answer(Status status, double objective, double bound, double... point) {
    return new Answer(status, OptionalDouble.of(objective), OptionalDouble.of(bound), point);
  }

  private static Answer bare(Status status) {
    return new Answer(status, OptionalDouble.empty(), OptionalDouble.empty(), new double[0]);
  }
}
