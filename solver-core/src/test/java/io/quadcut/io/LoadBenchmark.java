package io.quadcut.io;

import io.quadcut.model.Expression;
import io.quadcut.model.Model;
import io.quadcut.model.Sum;
import io.quadcut.model.Variable;
import java.io.IOException;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/**
 * Loads models of 100,000 and 1,000,000 terms in each format, each in a fresh JVM with the
 * launcher's collector and a heap of 512 MB. Half the terms are products; there is a variable and a
 * constraint for every 20 terms.
 */
public final class LoadBenchmark {
  private static final int TERMS_PER_ROW = 20;

  private LoadBenchmark() {}

  /** Takes a folder for the files, or one file to load. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Path path = Path.of(args[0]);
    if (Files.isRegularFile(path)) {
      load(path);
      return;
    }
    Files.createDirectories(path);
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    for (int terms : new int[] {100_000, 1_000_000}) {
      Model model = model(terms / TERMS_PER_ROW);
      for (String ending : List.of(".nl", ".lp", ".mps")) {
        ModelFiles.write(model, path.resolve(terms + ending));
      }
      Files.deleteIfExists(path.resolve(terms + ".pip"));
      Files.copy(path.resolve(terms + ".lp"), path.resolve(terms + ".pip"));
      writeQplib(model, path.resolve(terms + ".qplib"));
      for (String ending : List.of(".nl", ".lp", ".pip", ".mps", ".qplib")) {
        new ProcessBuilder(
                java,
                "-Xmx512m",
                "-XX:MaxNewSize=32m",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                LoadBenchmark.class.getName(),
                path.resolve(terms + ending).toString())
            .inheritIO()
            .start()
            .waitFor();
      }
    }
  }

  private static void load(Path file) throws IOException {
    long start = System.nanoTime();
    ModelFiles.read(file);
    double seconds = (System.nanoTime() - start) * 1e-9;
    long peak = 0;
    for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
      peak += pool.getPeakUsage().getUsed();
    }
    long cpu = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    System.out.printf(
        Locale.ROOT,
        "%-14s %3d MB file  %.2f s  %.2f s of main-thread CPU  %d MB at peak%n",
        file.getFileName(),
        Files.size(file) >> 20,
        seconds,
        cpu * 1e-9,
        peak >> 20);
  }

  private static Model model(int size) {
    Random random = new Random(1);
    Model.Builder builder = Model.builder("large");
    Variable[] x = new Variable[size];
    Arrays.setAll(x, j -> builder.continuous("x" + j, 0, 1));
    for (int i = 0; i < size; i++) {
      Sum row = new Sum();
      for (int k = 0; k < TERMS_PER_ROW / 2; k++) {
        row.add(random.nextGaussian(), x[random.nextInt(size)]);
        row.add(random.nextGaussian(), x[random.nextInt(size)], x[random.nextInt(size)]);
      }
      builder.require(row.build().atMost(1));
    }
    return builder.build();
  }

  private static void writeQplib(Model model, Path file) throws IOException {
    List<Expression> rows = model.constraints().stream().map(row -> row.body()).toList();
    try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(file))) {
      out.println(
          "large\nLCQ\nminimize\n" + model.variables().size() + "\n" + rows.size() + "\n0\n0\n0");
      out.println(rows.stream().mapToInt(Expression::productCount).sum());
      for (int i = 0; i < rows.size(); i++) {
        Expression row = rows.get(i);
        for (int k = 0; k < row.productCount(); k++) {
          out.print((i + 1) + " " + (row.productRight(k) + 1) + " " + (row.productLeft(k) + 1));
          out.println(" " + 2 * row.productCoefficient(k));
        }
      }
      out.println(rows.stream().mapToInt(Expression::linearCount).sum());
      for (int i = 0; i < rows.size(); i++) {
        Expression row = rows.get(i);
        for (int k = 0; k < row.linearCount(); k++) {
          out.println((i + 1) + " " + (row.linearIndex(k) + 1) + " " + row.linearCoefficient(k));
        }
      }
      out.println("1e30 -1e30 0 1 0 0 0 1 0 0 0 0 0 0 0 0 0".replace(' ', '\n'));
    }
  }
}
