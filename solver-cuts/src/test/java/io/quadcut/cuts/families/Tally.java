package io.quadcut.cuts.families;

import java.time.Duration;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** Counts trials by family and grade. Any thread may use it. */
public final class Tally {
  private final Map<Enum<?>, Counts> families =
      new TreeMap<>(Comparator.comparingInt(Enum::ordinal));
  private final Counts total = new Counts();

  public synchronized void add(Enum<?> family, Verdict verdict, Duration time) {
    families.computeIfAbsent(family, key -> new Counts()).add(verdict, time);
    total.add(verdict, time);
  }

  public synchronized long count(Verdict.Grade grade) {
    return total.grades[grade.ordinal()];
  }

  /** Returns the table. Its seconds are those of the solves, summed over the threads. */
  @Override
  public synchronized String toString() {
    StringBuilder table = new StringBuilder();
    table.append(
        String.format("%-24s%8s%8s%8s%9s%n", "family", "right", "open", "wrong", "seconds"));
    families.forEach((family, counts) -> table.append(counts.line(family.toString())));
    return table.append(total.line("total")).toString();
  }

  /** One line of the table. */
  private static final class Counts {
    private final long[] grades = new long[Verdict.Grade.values().length];
    private double seconds;

    void add(Verdict verdict, Duration time) {
      grades[verdict.grade().ordinal()]++;
      seconds += time.toNanos() / 1e9;
    }

    String line(String name) {
      return String.format(
          Locale.ROOT, "%-24s%8d%8d%8d%9.1f%n", name, grades[0], grades[1], grades[2], seconds);
    }
  }
}
