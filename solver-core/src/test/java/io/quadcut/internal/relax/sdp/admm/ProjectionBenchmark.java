package io.quadcut.internal.relax.sdp.admm;

import io.quadcut.Solver;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.run.Deadline;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Replays, in order and from a cold start, the matrices that the root of a random box QP projects
 * onto the semidefinite cone. The tracked projection's full decompositions are part of its time.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@OperationsPerInvocation(ProjectionBenchmark.PROJECTIONS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class ProjectionBenchmark {
  static final int PROJECTIONS = 200;

  @Param("101")
  public int order;

  /** FULL is the relaxation of a search, whose triangles raise the rank. */
  @Param({"RLT", "FULL"})
  public String strength = "";

  private final List<double[]> matrices = new ArrayList<>();

  @Setup
  public void recordRun() {
    Model model = boxQp(order - 1);
    Box box = Box.of(model);
    SdpModel sdp = new SdpModel(Problem.of(model), Strength.valueOf(strength), true);
    var relaxation =
        new SdpRelaxation(sdp, box.lower(), box.upper(), List.of(), null, Recorder::new);
    Deadline deadline = new Deadline(Solver.builder().build().options());
    while (matrices.size() < PROJECTIONS) {
      relaxation.advance(deadline);
    }
  }

  @Benchmark
  public double[] tracked() {
    double[] out = new double[Packed.size(order)];
    ConeProjection cone = new ConeProjection(order, new Face(order));
    for (int k = 0; k < PROJECTIONS; k++) {
      cone.project(matrices.get(k), out);
    }
    return out;
  }

  @Benchmark
  public double[] ejml() {
    double[] out = new double[Packed.size(order)];
    EjmlProjection cone = new EjmlProjection(order);
    for (int k = 0; k < PROJECTIONS; k++) {
      cone.project(matrices.get(k), out);
    }
    return out;
  }

  /** Half of the products are present, with whole coefficients of up to 50 in size. */
  private static Model boxQp(int count) {
    Random random = new Random(1);
    Model.Builder builder = Model.builder("box");
    Sum objective = new Sum();
    for (int i = 0; i < count; i++) {
      Variable x = builder.continuous("x" + i, 0, 1);
      objective.add(random.nextInt(101) - 50, x);
      for (int j = 0; j <= i; j++) {
        objective.add(random.nextInt(2) * (random.nextInt(101) - 50), x, builder.variable(j));
      }
    }
    return builder.minimize(objective.build()).build();
  }

  private final class Recorder extends ConeProjection {
    Recorder(int size, Face face) {
      super(size, face);
    }

    @Override
    public void project(double[] packed, double[] out) {
      matrices.add(packed.clone());
      super.project(packed, out);
    }
  }
}
