package io.quadcut.cuts.limits;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StretchesTest {
  @ParameterizedTest
  @CsvSource({
    "DENSE_CONVEX, SOLVE, 400",
    "SWITCHED, SOLVE, 400",
    "DENSE_BINARY, SOLVE, 400",
    "DENSE_ROWS, SOLVE, 200",
    "SPARSE, SOLVE, 100",
    "FUNCTIONS, SOLVE, 200",
    "SPARSE, CHECKPOINT, 60",
    "DENSE_ROWS, BOUND, 60",
    "DENSE_ROWS, CERTIFICATE, 200"
  })
  void looksAtTheDeadlineOftenAndEndsWithWhatItHas(
      Shape shape, CountedSolves.Task task, long millionSteps, @TempDir Path folder)
      throws IOException, InterruptedException {
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-javaagent:" + agent(folder),
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                CountedSolves.class.getName(),
                shape.name(),
                task.name(),
                String.valueOf(1_000_000 * millionSteps),
                folder.resolve("file").toString())
            .redirectErrorStream(true)
            .start();
    String output = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, child.waitFor(), output);
  }

  /** Returns a jar that only names the agent, whose classes are on the class path. */
  private static Path agent(Path folder) throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest.getMainAttributes().putValue("Premain-Class", StepAgent.class.getName());
    Path jar = folder.resolve("agent.jar");
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    return jar;
  }
}
