package io.quadcut.cli;

import io.quadcut.Cancellation;
import io.quadcut.Solver;
import io.quadcut.model.Model;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/**
 * Solves the sample models, so that the launcher can record the classes that a solve needs and have
 * the JVM map them at later starts.
 */
final class Training {
  /** Bounds the delay of the first start on a slow machine. */
  private static final String SECONDS_EACH = "1";

  private static final int NODES_EACH = 20;

  private Training() {}

  /** Takes the folder of the distribution. */
  public static void main(String[] args) throws IOException, ClassNotFoundException {
    Logging.install();
    Shutdown shutdown = Terminal.ofProcess().shutdown();
 Thread hook = shutdown.install();
    Path samples = Path.of(args[0], "testdata");
    try (DirectoryStream<Path> models = Files.newDirectoryStream(samples, "*.{lp,nl}")) {
      for (Path model : models) {
        run("solve", model.toString(), "--time-limit", SECONDS_EACH, "--threads", "1", "--json");
      }
    }
    for (Model model : TrainingModels.all()) {
      Solver.builder().threads(1).nodeLimit(NODES_EACH).build().solve(model);
    }
    String dense = samples.resolve("box.lp").toString();
    run("solve", dense, "--time-limit", SECONDS_EACH, "--threads", "2", "--sdp=on", "--stats");
    run(
        "solve",
        samples.resolve("pooling.lp").toString(),
        "--threads",
        "1",
        "--set",
        "lp_solver=soplex");
    run("bound", dense, "--time-limit", SECONDS_EACH, "--relaxation", "rlt", "--json");
    try (DirectoryStream<Path> jars =
        Files.newDirectoryStream(Path.of(args[0], "lib"), "solver-*.jar")) {
      for (Path jar : jars) {
        loadClasses(jar);
      }
    }
    shutdown.exit(hook, Main.SUCCESS);
  }

  private static void run(String... args) {
    Main.run(Terminal.silent(), args);
  }

  /** Covers the techniques that the samples do not call for. */
  private static void loadClasses(Path file) throws IOException, ClassNotFoundException {
    try (JarFile jar = new JarFile(file.toFile())) {
      for (JarEntry entry : Collections.list(jar.entries())) {
        String path = entry.getName();
        if (path.endsWith(".class")) {
          String name = path.substring(0, path.lastIndexOf('.')).replace('/', '.');
          Class.forName(name, false, Training.class.getClassLoader());
        }
      }
    }
  }
}
