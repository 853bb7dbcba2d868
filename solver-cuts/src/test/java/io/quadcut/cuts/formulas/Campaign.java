package io.quadcut.cuts.formulas;

import io.quadcut.Solver;
import io.quadcut.cuts.families.Seeds;
import io.quadcut.cuts.families.Settings;
import io.quadcut.cuts.families.Tally;
import io.quadcut.cuts.families.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongFunction;

/**
 * Solves and judges many models with functions, or shows one of them and writes it as an .nl file.
 * With -Dvary=true they are solved under other parameters.
 */
public final class Campaign {
  private static final String USAGE =
      "usage: Campaign COUNT [FIRST_SEED [FAMILY]]\n       Campaign show FAMILY SEED [FILE.nl]";

  /** The node limit ends most solves. This cuts short the few whose nodes are slow. */
  private static final Duration TIME_LIMIT = Duration.ofMillis(100);

  private Campaign() {}

  /** Exits with 1 if an answer is wrong, and with 2 if the arguments are. */
  public static void main(String[] args) {
    try {
      if ((args.length == 3 || args.length == 4) && args[0].equals("show")) {
        show(args);
      } else if (args.length >= 1 && args.length <= 3 && !args[0].equals("show")) {
        long first = args.length > 1 ? Long.parseLong(args[1]) : 0;
        Optional<Family> only =
            args.length > 2 ? Optional.of(Family.named(args[2])) : Optional.empty();
        Tally tally =
            run(
                Long.parseLong(args[0]),
                first,
                only,
                Campaign::settings,
                Campaign::printUnlessRight);
        System.out.print(tally);
        System.exit(tally.count(Verdict.Grade.WRONG) > 0 ? 1 : 0);
      } else {
        throw new IllegalArgumentException("wrong number of arguments");
      }
    } catch (IllegalArgumentException | IOException e) {
      System.err.println(e.getMessage() + "\n" + USAGE);
      System.exit(2);
    }
  }

  /** Runs consecutive seeds on all cores, and shows the listener one trial at a time. */
  static Tally run(
      long count,
      long first,
      Optional<Family> only,
      LongFunction<Solver.Builder> settings,
      Consumer<Trial> listener) {
    Tally tally = new Tally();
    Seeds.onAllCores(
        count,
        first,
        seed -> {
          Trial trial = Trial.run(only.orElse(Family.of(seed)), seed, settings.apply(seed));
          synchronized (tally) {
            tally.add(trial.family(), trial.verdict(), trial.time());
            listener.accept(trial);
          }
        });
    return tally;
  }

  private static Solver.Builder settings(long seed) {
    return (Boolean.getBoolean("vary") ? Settings.varied(seed) : Settings.standard(seed))
        .timeLimit(TIME_LIMIT);
  }

  private static void printUnlessRight(Trial trial) {
    if (trial.verdict().grade() != Verdict.Grade.RIGHT) {
      System.out.println(trial);
    }
  }

  private static void show(String[] args) throws IOException {
    Family family = Family.named(args[1]);
    long seed = Long.parseLong(args[2]);
    Instance instance = family.instance(seed);
    System.out.println(instance);
    if (args.length == 4) {
      Files.writeString(Path.of(args[3]), NlRoute.text(instance.problem()));
    }
    // The first solve of a process also loads the LP solvers, so it gets more time.
    System.out.println(
        Trial.run(family, seed, settings(seed).timeLimit(TIME_LIMIT.multipliedBy(100))));
  }
}
