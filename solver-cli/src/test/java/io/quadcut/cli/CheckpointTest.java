package io.quadcut.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.io.ModelFiles;
import io.quadcut.model.Expressions;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** solve --checkpoint and --resume. */
class CheckpointTest {
  private static final String POINTS = "../testdata/points.lp";
  private static final int ITEMS = 26;
  private static final int ROWS = 5;

  @TempDir Path folder;

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void aSearchThatIsKilledTwentyTimesReachesTheEnumeratedOptimum()
      throws IOException, InterruptedException {
    Random random = new Random(2);
    int[][] weights = new int[ROWS][];
    Arrays.setAll(weights, r -> random.ints(ITEMS, 0, 100).toArray());
    Path model = marketSplit(weights);
    Path file = folder.resolve("state");
    double bound = Double.NEGATIVE_INFINITY;
    int optimum = enumerate(weights, new int[ROWS], 0);
    for (int kills = 0, runs = 0; kills < 20; runs++) {
      assertTrue(runs < 100, "the model is too easy");
      killAfterACheckpoint(model, file, random.nextInt(100));
      Map<?, ?> saved =
          Run.of("solve", model, "--resume", file, "--node-limit", 0, "--json").json();
      double next =
          saved.get("bound") == null ? Double.NEGATIVE_INFINITY : (Double) saved.get("bound");
      assertTrue(
          next >= bound && next <= optimum + 1e-6, "run " + runs + ": " + next + " after " + bound);
      bound = next;
      if (saved.get("status").equals("optimal")) { // A fast machine gets there, and starts again.
        assertEquals(optimum, (Double) saved.get("objective"), 1e-4);
        Files.delete(file);
        bound = Double.NEGATIVE_INFINITY;
      } else {
        kills++;
      }
    }
    Map<?, ?> result = Run.of("solve", model, "--resume", file, "--threads", 2, "--json").json();
    assertEquals("optimal", result.get("status"));
    assertEquals(optimum, (Double) result.get("objective"), 1e-4);
    assertTrue((Double) result.get("bound") >= bound);
  }

  @Test
  void theSampleOfVersionOneResumes() throws URISyntaxException {
    Path sample = Path.of(CheckpointTest.class.getResource("points-1.checkpoint").toURI());
    double optimum = (Double) Run.of("solve", POINTS, "--json").json().get("objective");
    assertEquals(
        "node_limit",
        Run.of("solve", POINTS, "--resume", sample, "--node-limit", 0, "--json")
            .json()
            .get("status"));
    for (String presolve : List.of("symmetry=0", "symmetry=1", "presolve=0")) {
      Map<?, ?> result =
          Run.of("solve", POINTS, "--resume", sample, "--set", presolve, "--json").json();
      assertEquals("optimal", result.get("status"));
      assertEquals(optimum, (Double) result.get("objective"), 1e-4);
    }
  }

  /** Five points in each of four unit squares have a least squared distance of 1/2. */
  @Test
  void theSampleOfVersionTwoResumesWithinItsComponents() throws URISyntaxException {
    Path model = Path.of(CheckpointTest.class.getResource("squares.lp").toURI());
    Path sample = Path.of(CheckpointTest.class.getResource("squares-2.checkpoint").toURI());
    for (String presolve : List.of("presolve=1", "presolve=0")) {
      Map<?, ?> result =
          Run.of("solve", model, "--resume", sample, "--set", presolve, "--json").json();
      assertEquals("optimal", result.get("status"));
      assertEquals(2, (Double) result.get("objective"), 1e-3);
    }
  }

  @Test
  void aFileThatDoesNotFitIsRefusedAndLeftAlone() throws IOException {
    Path file = folder.resolve("state");
    Run.of("solve", POINTS, "--checkpoint", file, "--node-limit", 9, "--json").json();
    byte[] whole = Files.readAllBytes(file);
    Run.of("solve", POINTS, "--checkpoint", file).assertRefused("resume it, or delete it");
    Run.of("solve", POINTS, "--resume", file, "--set", "cutoff=0.1")
        .assertRefused("another cutoff");
    Run.of("solve", POINTS, "--resume", file, "--solution", file)
        .assertRefused("which --solution would replace");
    Run.of("solve", POINTS, "--resume", folder.resolve("missing")).assertRefused("no such file");
    byte[] damaged = whole.clone();
    damaged[damaged.length / 2] ^= 4;
    for (byte[] bytes :
        List.of(whole, damaged, Arrays.copyOf(whole, whole.length - 3), new byte[] {'x'})) {
      Files.write(file, bytes);
      String model = Arrays.equals(bytes, whole) ? "../testdata/trim.lp" : POINTS;
      Run.of("solve", model, "--resume", file, "--checkpoint", file).assertRefused(file + ": ");
      Run.of("solve", model, "--checkpoint", file).assertRefused(file + ": ");
      assertArrayEquals(bytes, Files.readAllBytes(file));
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aFullDiskCostsOneWarning() throws IOException, InterruptedException {
    Process process = start(Path.of(POINTS), Path.of("/dev/full"), List.of());
    List<String> lines = process.inputReader().lines().toList();
    assertEquals(0, process.waitFor());
    assertEquals(
        1,
        lines.stream()
            .filter(line -> line.contains("/dev/full: the checkpoint cannot be written"))
            .count(),
        lines.toString());
    assertTrue(lines.stream().anyMatch(line -> line.matches("status +optimal")), lines.toString());
  }

  private static Process start(Path model, Path file, List<String> more) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "solve",
                model.toString(),
                "--checkpoint",
                file.toString(),
                "--checkpoint-every",
                "0.02",
                "--threads",
                "1"));
    command.addAll(more);
    return new ProcessBuilder(command).redirectErrorStream(true).start();
  }

  /**
   * Waits until the process has solved nodes and written a checkpoint, and then a little longer.
   */
  private void killAfterACheckpoint(Path model, Path file, int millis)
      throws IOException, InterruptedException {
    Process process =
        start(model, file, Files.exists(file) ? List.of("--resume", file.toString()) : List.of());
    assertTrue(process.inputReader().lines().anyMatch(line -> line.contains("incumbent")));
    FileTime seen = Files.exists(file) ? Files.getLastModifiedTime(file) : null;
    while (process.isAlive()
        && (!Files.exists(file) || Files.getLastModifiedTime(file).equals(seen))) {
      Thread.sleep(5);
    }
    Thread.sleep(millis + 100);
    process.destroyForcibly().waitFor();
  }

  /** Minimises by how much some sums of binaries miss half of their weights. */
  private Path marketSplit(int[][] weights) throws IOException {
    Model.Builder builder = Model.builder("split");
    Variable[] x = builder.binaryArray("x", ITEMS);
    Sum misses = new Sum();
    for (int[] row : weights) {
      misses.add(
          builder.abs(
              Expressions.dot(Arrays.stream(row).asDoubleStream().toArray(), x).minus(half(row))));
    }
    Path file = folder.resolve("split.nl");
    ModelFiles.write(builder.minimize(misses.build()).build(), file);
    return file;
  }

  private static int enumerate(int[][] weights, int[] sums, int item) {
    if (item == ITEMS) {
      int miss = 0;
      for (int r = 0; r < ROWS; r++) {
        miss += Math.abs(sums[r] - half(weights[r]));
      }
      return miss;
    }
    int without = enumerate(weights, sums, item + 1);
    int[] more = new int[ROWS];
    for (int r = 0; r < ROWS; r++) {
      more[r] = sums[r] + weights[r][item];
    }
    return Math.min(without, enumerate(weights, more, item + 1));
  }

  private static int half(int[] row) {
    int sum = 0;
    for (int weight : row) {
      sum += weight;
    }
    return sum / 2;
  }
}
