package io.quadcut.cli;

import io.quadcut.io.ModelFiles;
import io.quadcut.model.Model;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * Runs commands on generated models, so that Java has compiled the solver before the first call.
 */
final class WarmUp {
  /** Many short solves warm more of the code than a few long ones, which are mostly LPs. */
  private static final String SECONDS_EACH = "0.25";

  private static final List<String> ENDINGS = List.of(".nl", ".lp", ".nl", ".mps");

  private WarmUp() {}

  /** Works for about the given time, with its files in a folder. */
  static void run(Path folder, Duration time, BooleanSupplier isCalledOff) throws IOException {
    long start = System.nanoTime();
    for (int k = 0;
        System.nanoTime() - start < time.toNanos() && !isCalledOff.getAsBoolean();
        k++) {
      Model model = WarmUpModels.draw(k);
      String ending = ENDINGS.get(WarmUpModels.hasFunctions(k) ? 0 : k % ENDINGS.size());
      Path file = folder.resolve("warm-up" + ending);
      ModelFiles.write(model, file);
      String name = file.toString();
      if (ending.equals(".nl") && k % 3 == 0) {
        Main.run(Terminal.silent(), name, "-AMPL", "time_limit=" + SECONDS_EACH);
      } else {
        String style = k % 2 == 0 ? "--json" : "--stats";
        Main.run(
            Terminal.silent(),
            "solve",
            name,
            "--time-limit",
            SECONDS_EACH,
            "--threads",
            "1",
            style);
      }
    }
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "warm-up.*")) {
      for (Path file : files) {
        Files.delete(file);
      }
    }
  }
}
