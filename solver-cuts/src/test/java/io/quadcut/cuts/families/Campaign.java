package io.quadcut.cuts.families;

import io.quadcut.io.ModelFileException;
import io.quadcut.io.ModelFiles;
import io.quadcut.model.Variable;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/**
 * Solves and judges many models of the families, or writes one of them to a file. With
 * -Dcertify=true each gets a certificate, with -Dresume=true it is solved in pieces, and with
 * -Dvary=true under other parameters.
 */
public final class Campaign {
  private static final String USAGE =
      "usage: Campaign COUNT [FIRST_SEED [FAMILY]]\n       Campaign write FAMILY SEED FILE";

  private Campaign() {}

  /** Exits with 1 if an answer is wrong, and with 2 if the arguments are. */
  public static void main(String[] args) {
    try {
      if (args.length == 4 && args[0].equals("write")) {
        write(Family.named(args[1]).instance(Long.parseLong(args[2])), Path.of(args[3]));
      } else if (args.length >= 1 && args.length <= 3 && !args[0].equals("write")) {
        long first = args.length > 1 ? Long.parseLong(args[1]) : 0;
        Optional<Family> only =
            args.length > 2 ? Optional.of(Family.named(args[2])) : Optional.empty();
        Tally tally =
            run(Long.parseLong(args[0]), first, only, method(), Campaign::printUnlessRight);
        System.out.print(tally);
        System.exit(tally.count(Verdict.Grade.WRONG) > 0 ? 1 : 0);
      } else {
        throw new IllegalArgumentException("wrong number of arguments");
      }
    } catch (IllegalArgumentException | ModelFileException e) {
      System.err.println(e.getMessage() + "\n" + USAGE);
      System.exit(2);
    }
  }

  private static BiFunction<Family, Long, Trial> method() {
    if (Boolean.getBoolean("certify")) {
      return CertifiedTrial::run;
    }
    if (Boolean.getBoolean("resume")) {
      return ResumedTrial::run;
    }
    return Boolean.getBoolean("vary") ? VariedTrial::run : Trial::run;
  }

  /** Runs consecutive seeds on all cores, and shows the listener one trial at a time. */
  static Tally run(
      long count,
      long first,
      Optional<Family> only,
      BiFunction<Family, Long, Trial> method,
      Consumer<Trial> listener) {
    Tally tally = new Tally();
    Seeds.onAllCores(
        count,
        first,
        seed -> {
          Trial trial = method.apply(only.orElse(Family.of(seed)), seed);
          synchronized (tally) {
            tally.add(trial.family(), trial.verdict(), trial.time());
            listener.accept(trial);
          }
        });
    return tally;
  }

  private static void printUnlessRight(Trial trial) {
    if (trial.verdict().grade() != Verdict.Grade.RIGHT) {
      System.out.println(trial);
    }
  }

  private static void write(Instance instance, Path file) throws ModelFileException {
    ModelFiles.write(instance.model(), file);
    if (instance.claim() == Instance.Claim.INFEASIBLE) {
      System.out.println("# infeasible");
      return;
    }
    boolean optimal = instance.claim() == Instance.Claim.OPTIMAL;
    String label = optimal ? "# optimum " : "# feasible within the tolerance, with the value ";
    System.out.println(label + Exact.rounded(instance.value()));
    for (Variable variable : instance.model().declaredVariables()) {
      System.out.println(variable.name() + " " + Exact.rounded(instance.point()[variable.index()]));
    }
  }
}
