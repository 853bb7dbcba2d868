package io.quadcut.cli;

import io.quadcut.io.ModelFiles;
import io.quadcut.model.Model;
import java.io.IOException;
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

  private static final String NODES_EACH = "20";

  private Training() {}

  /** Takes the folder of the distribution. */
  static void run(Path distribution) throws IOException, ClassNotFoundException {
    Logging.install();

    Shutdown shutdown = Terminal.ofProcess().shutdown();
    Thread hook = shutdown.install();
    Path samples = distribution.resolve("testdata");
    try (DirectoryStream<Path> models = Files.newDirectoryStream(samples, "*.{lp,nl}")) {
      for (Path model : models) {
        command(
            "solve", model.toString(), "--time-limit", SECONDS_EACH, "--threads", "1", "--json");
      }
    }
    for (Model model : TrainingModels.all()) {
      Path file = Files.createTempFile("quadcut-training", ".nl");
      try {
        ModelFiles.write(model, file);
        command("solve", file.toString(), "--node-limit", NODES_EACH, "--threads", "1");
      } finally {
        Files.deleteIfExists(file);
      }
    }
    String dense = samples.resolve("box.lp").toString();
    command("solve", dense, "--time-limit", SECONDS_EACH, "--threads", "2", "--sdp=on", "--stats");
    command(
        "solve",
        samples.resolve("pooling.lp").toString(),
        "--threads",
        "1",
        "--set",
        "lp_solver=soplex");
    command("bound", dense, "--time-limit", SECONDS_EACH, "--relaxation", "rlt", "--json");
    try (DirectoryStream<Path> jars =
        Files.newDirectoryStream(distribution.resolve("lib"), "solver-*.jar")) {
      for (Path jar : jars) {
        loadClasses(jar);
      }
    }
    shutdown.exit(hook, Main.SUCCESS);
  }

  private static void command(String... args) {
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
