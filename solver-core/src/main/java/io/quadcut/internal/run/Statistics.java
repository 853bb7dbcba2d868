package io.quadcut.internal.run;

import io.quadcut.Statistic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** What each technique of one solve cost and earned. Any thread may use it. */
public final class Statistics {
  private final List<Line> lines = new ArrayList<>();

  /** Returns the line of a technique, which is made on first use. */
  public synchronized Line line(Statistic.Kind kind, String name) {
    for (Line line : lines) {
      if (line.kind == kind && line.name.equals(name)) {
        return line;
      }
    }
    Line line = new Line(kind, name);
    lines.add(line);
    return line;
  }

  /** Adds what a technique has counted for itself. */
  public void add(Statistic counted) {
    Line line = line(counted.kind(), counted.name());
    line.add(counted);
  }

  /** Returns the lines of the techniques that ran, grouped by kind. */
  public synchronized List<Statistic> snapshot() {
    List<Statistic> all = new ArrayList<>();
    for (Statistic.Kind kind : Statistic.Kind.values()) {
      for (Line line : lines) {
        Statistic statistic = line.snapshot();
        if (line.kind == kind && statistic.calls() + statistic.found() > 0) {
          all.add(statistic);
        }
      }
    }
    return List.copyOf(all);
  }

  /** The counters of one technique. */
  public static final class Line {
    private final Statistic.Kind kind;
    private final String name;
    private long nanos;
    private long calls;
    private long found;
    private long kept;
    private double gain;

    private Line(Statistic.Kind kind, String name) {
      this.kind = kind;
      this.name = name;
    }

    /** Counts a call that began at the given {@link System#nanoTime()} and ends now. */
    public synchronized void called(long since) {
      nanos += System.nanoTime() - since;
      calls++;
    }

    /** Counts what the technique offered, and how much of it was of use. */
    public synchronized void count(long offered, long used) {
      found += offered;
      kept += used;
    }

    /** Adds to the gain. A step from an infinite value is not counted. */
    public synchronized void gained(double amount) {
      gain += Double.isFinite(amount) ? amount : 0;
    }

    private synchronized void add(Statistic counted) {
      nanos += counted.time().toNanos();
      calls += counted.calls();
      count(counted.found(), counted.kept());
      gained(counted.gain());
    }

    public String name() {
      return name;
    }

    private synchronized Statistic snapshot() {
      return new Statistic(kind, name, Duration.ofNanos(nanos), calls, found, kept, gain);
    }
  }
}
