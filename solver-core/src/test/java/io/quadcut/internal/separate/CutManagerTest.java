package io.quadcut.internal.separate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.PluginException;
import io.quadcut.Solver;
import io.quadcut.cut.CutFate;
import io.quadcut.cut.CutGenerator;
import io.quadcut.cut.CutSink;
import io.quadcut.cut.Relaxation;
import io.quadcut.cut.Schedule;
import io.quadcut.internal.domain.Tracker;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.relax.lifted.LiftedLp;
import io.quadcut.internal.search.task.PlainPrimal;
import io.quadcut.internal.search.task.Task;
import io.quadcut.model.Constraint;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rounds of cuts on the LP that maximises x + y over the unit square, and the pool behind them. */
class CutManagerTest implements Rounds {
  private final Model.Builder builder = Model.builder("square");
  private final Variable x = builder.continuous("x", 0, 1);
  private final Variable y = builder.continuous("y", 0, 1);
  private final Task task =
      new PlainPrimal(builder.minimize(x.plus(y).negate()).build(), Solver.builder()).task();
  private final LiftedLp lp = new LiftedLp(task.problem(), task.deadline());
  private SeparationContext.Effort effort = SeparationContext.Effort.FULL;
  private int depth;
  private final List<Runnable> meeting = new ArrayList<>();
  private final CutExchange exchange = new CutExchange(meeting::add);

  /** A generator that counts its calls and notes the fates of its cuts. */
  private static final class Witness implements CutGenerator {
    final List<CutFate> fates = new ArrayList<>();
    int calls;
    private final String name;
    private final Schedule schedule;
    private CutGenerator cuts;

    Witness(String name, Schedule schedule, CutGenerator cuts) {
      this.name = name;
      this.schedule = schedule;
      this.cuts = cuts;
    }

    @Override
    public void separate(Relaxation node, CutSink sink) {
      calls++;
      cuts.separate(node, sink);
    }

    @Override
    public String name() {
      return name;
    }

    @Override
    public Schedule schedule() {
      return schedule;
    }

    @Override
    public void learn(Constraint cut, CutFate fate) {
      fates.add(fate);
    }
  }

  @AfterEach
  void freeTheLp() {
    lp.close();
  }

  @Test
  void roundsEndWhenNothingIsViolatedAndTheGainGoesToTheCutThatHoldsTheBound() {
    Witness deep = everywhere("deep", (node, cuts) -> cuts.addGlobal(x.plus(y).atMost(1)));
    Witness shallow =
        everywhere("shallow", (node, cuts) -> cuts.addGlobal(x.minus(y.times(0.1)).atMost(0.8)));

    run(manager(deep, shallow));

    assertEquals(-1, lp.bound(), 1e-9);
    assertEquals(List.of(CutFate.ADDED, CutFate.NOT_VIOLATED), deep.fates);
    assertEquals(List.of(CutFate.ADDED, CutFate.NOT_VIOLATED), shallow.fates);
    assertEquals(1, gain("deep"), 1e-9);
    assertEquals(0, gain("shallow"), 1e-9);
  }

  /** The tangents of x^2 + y^2 &le; 1 at the LP's points close in on the diagonal. */
  @Test
  void aQuadraticCutIsLinearisedAnewInEachRound() {
    run(
        manager(
            everywhere(
                "disc", (node, cuts) -> cuts.addGlobal(x.squared().plus(y.squared()).atMost(1)))));

    assertTrue(
        lp.bound() <= -Math.sqrt(2) && lp.bound() > -Math.sqrt(2) - 1e-2, "bound " + lp.bound());
  }

  @ParameterizedTest
  @CsvSource({"0, LIGHT, 1 1 0", "0, FULL, 1 1 1", "3, FULL, 1 0 0"})
  void eachGeneratorRunsWhereItsScheduleSays(
      int at, SeparationContext.Effort allowed, String calls) {
    Witness[] all =
        Stream.of(Schedule.EVERY_NODE, Schedule.ROOT, Schedule.EXPENSIVE)
            .map(each -> new Witness(each.name(), each, (node, cuts) -> {}))
            .toArray(Witness[]::new);
    depth = at;
    effort = allowed;

    run(manager(all));

    assertEquals(calls, all[0].calls + " " + all[1].calls + " " + all[2].calls);
  }

  @Test
  void aFruitlessGeneratorWaitsTwiceAsLongEachTime() {
    Witness idle = new Witness("idle", Schedule.ADAPTIVE, (node, cuts) -> {});
    CutManager manager = manager(idle);
    depth = 1;
    List<Integer> calledAt = new ArrayList<>();
    for (int node = 0; node < 70; node++) {
      int before = idle.calls;
      run(manager);
      if (idle.calls > before) {
        calledAt.add(node);
      }
    }

    assertEquals(List.of(0, 2, 5, 10, 19, 36, 69), calledAt);
  }

  @Test
  void aCutWithNanEndsTheSolveUnderItsGeneratorsName() {
    CutManager manager =
        manager(everywhere("faulty", (node, cuts) -> cuts.addGlobal(x.atMost(Double.NaN))));

    assertTrue(
        assertThrows(PluginException.class, () -> run(manager))
            .getMessage()
            .startsWith("the cut generator faulty offered"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void onlyAGlobalCutReturnsFromThePool(boolean isGlobal) {
    Constraint cut = x.plus(y).atMost(1);
    Witness once =
        everywhere(
            "once",
            isGlobal ? (node, cuts) -> cuts.addGlobal(cut) : (node, cuts) -> cuts.addLocal(cut));
    CutManager manager = manager(once);
    depth = 1;
    run(manager);
    once.cuts = (node, cuts) -> {};

    letCutsAgeOut();
    run(manager);

    assertEquals(isGlobal ? -1 : -2, lp.bound(), 1e-9);
    assertEquals(List.of(CutFate.ADDED, CutFate.NOT_VIOLATED, CutFate.RETIRED), once.fates);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void onlyAGlobalCutReachesAnotherWorkerAndOnlyAtAMeeting(boolean isGlobal) {
    Constraint cut = x.plus(y).atMost(1);
    Witness once =
        everywhere(
            "once",
            isGlobal ? (node, cuts) -> cuts.addGlobal(cut) : (node, cuts) -> cuts.addLocal(cut));
    CutManager sender = manager(once);
    CutManager receiver = manager(everywhere("idle", (node, cuts) -> {}));
    depth = 1;
    run(sender);
    once.cuts = (node, cuts) -> {};
    letCutsAgeOut();
    run(sender);
    letCutsAgeOut();

    depth = 0;
    run(receiver);
    assertEquals(-2, lp.bound(), 1e-9);
    meeting.forEach(Runnable::run);
    run(receiver);
    assertEquals(isGlobal ? -1 : -2, lp.bound(), 1e-9);
  }

  @Test
  void thePoolTakesNoCutOfAGeneratorThatHasNeverMovedABound() {
    Witness deep = everywhere("deep", (node, cuts) -> cuts.addLocal(x.plus(y).atMost(1)));
    Witness shallow =
        everywhere("shallow", (node, cuts) -> cuts.addGlobal(x.minus(y.times(0.1)).atMost(0.8)));
    CutManager manager = manager(deep, shallow);
    depth = 1;
    run(manager);
    deep.cuts = (node, cuts) -> {};
    shallow.cuts = deep.cuts;

    letCutsAgeOut();
    run(manager);

    assertEquals(CutFate.ADDED, shallow.fates.get(0));
    assertEquals(-2, lp.bound(), 1e-9);
  }

  @Override
  public SeparationContext next(int round) {
    return round < 30 ? new SeparationContext(depth, round, task.problem().bounds(), effort) : null;
  }

  @Override
  public double resolve() {
    double before = lp.bound();
    lp.solve();
    return lp.bound() - before;
  }

  @Override
  public double gap() {
    return 1;
  }

  @Override
  public long solveWork() {
    return 1_000_000;
  }

  /** Solves a corner of the square in which every cut is slack, until they have left the LP. */
  private void letCutsAgeOut() {
    lp.load(new Box(new double[2], new double[] {0.25, 0.25}));
    for (int node = 0; node < 10; node++) {
      lp.solve();
      lp.age();
    }
    assertEquals(List.of(), lp.cuts().lpRows());
    lp.load(task.problem().bounds());
  }

  private static Witness everywhere(String name, CutGenerator cuts) {
    return new Witness(name, Schedule.EVERY_NODE, cuts);
  }

  private CutManager manager(Witness... generators) {
    return CutManager.of(
        lp,
        new LpSolution(lp),
        List.of(generators),
        new CutManager.Setting(task.user(), Tracker.NONE, task.deadline(), task.statistics(), 1, 1),
        exchange);
  }

  private void run(CutManager manager) {
    lp.solve();
    manager.run(this);
  }

  private double gain(String name) {
    return task.statistics().snapshot().stream()
        .filter(line -> line.name().equals(name))
        .findAny()
        .orElseThrow()
        .gain();
  }
}
