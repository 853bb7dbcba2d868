package io.quadcut.cuts.families;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;

/** Counts trials by family and grade. Any thread may use it. */
final class Tally {
  private final Map<Family, Counts> families = new EnumMap<>(Family.class);
  private final Counts total = new Counts();

  synchronized void add(Trial trial) {
    families.computeIfAbsent(trial.family(), family -> new Counts()).add(trial);
    total.add(trial);
  }

  synchronized long count(Verdict.Grade grade) {
    return total.grades[grade.ordinal()];
  }

  /** Returns the table. Its seconds are those of the solves, summed over the threads. */
  @Override
  public synchronized String toString() {
    StringBuilder table = new StringBuilder();
    table.append(
        String.format("%-18s%8s%8s%8s%9s%n", "family", "right", "open", "wrong", "seconds"));
    families.forEach((family, counts) -> table.append(counts.line(family.toString())));
    return table.append(total.line("total")).toString();
  }

  /** One line of the table. */
  private static final class Counts {
    private final long[] grades = new long[Verdict.Grade.values().length];
    private double seconds;

    void add(Trial trial) {
      grades[trial.verdict().grade().ordinal()]++;
      seconds += trial.time().toNanos() / 1e9;
    }

    String line(String name) {
      return String.format(
          Locale.ROOT, "%-18s%8d%8d%8d%9.1f%n", name, grades[0], grades[1], grades[2], seconds);
    }
  }
}
