package io.quadcut.cuts.formulas;

import java.util.List;
import java.util.function.Consumer;

/**
 * Waves over many periods, and far from zero, where an argument has few digits left for its phase.
 */
final class ManyPeriods {
  static final List<Consumer<Sketch>> TEMPLATES =
      List.of(
          ManyPeriods::rippledBowl,
          ManyPeriods::farWindow,
          ManyPeriods::firstCrest,
          ManyPeriods::sampledWave,
          ManyPeriods::beat,
          ManyPeriods::growingWave,
          ManyPeriods::tangentAcrossItsPoles,
          ManyPeriods::levelAboveEveryCrest);

  private ManyPeriods() {}

  /** The optimum lies within one period of the bowl's centre. */
  private static void rippledBowl(Sketch s) {
    double c = s.origin(6);
    double frequency = s.number(0.5, 30);
    double reach = s.size(1, 4) + 4;
    Formula x = s.continuous(c - reach, c + reach);
    Formula ripple = wave(s, x.times(frequency).plus(s.number(0, 6)));
    s.minimize(ripple.plus(x.minus(c).squared().times(s.size(-2, 0))));
    s.scan(c - 7 / frequency, c + 7 / frequency);
  }

  private static void farWindow(Sketch s) {
    double c = s.origin(10);
    double end = c + s.number(0.3, 9);
    s.minimize(
        wave(s, s.continuous(c, end).times(s.draw().oneOf(1, s.number(0.5, 4))))
            .times(s.number(1, 9)));
    s.scan(c, end);
  }

  private static void firstCrest(Sketch s) {
    double c = s.origin(8);
    double frequency = s.number(0.7, 9);
    Formula x = s.continuous(c, c + s.size(1, 4));
    s.atLeast(wave(s, x.times(frequency)), s.number(0.2, 0.98));
    s.minimize(x.minus(c));
    s.scan(c, c + 7 / frequency);
  }

  private static void sampledWave(Sketch s) {
    double first = Math.rint(s.origin(8));
    double last = first + s.draw().whole(5, 60);
    s.minimize(wave(s, s.integer(first, last).times(s.number(0.5, 9))));
    s.scan(first, last);
  }

  private static void beat(Sketch s) {
    double end = s.number(10, 60);
    Formula x = s.continuous(0, end);
    s.minimize(x.sin().plus(wave(s, x.times(s.number(1.1, 3.5))).times(s.number(0.3, 2))));
    s.scan(0, end);
  }

  /** The deepest trough is in the last period. */
  private static void growingWave(Sketch s) {
    double end = s.size(1, 5);
    Formula x = s.continuous(0, end);
    s.minimize(x.times(wave(s, x)));
    s.scan(end - 7, end);
  }

  private static void tangentAcrossItsPoles(Sketch s) {
    double c = s.origin(7);
    Formula x = s.continuous(c, c + s.size(1, 2));
    s.atLeast(x.tan(), s.number(0.2, 9));
    s.minimize(x.minus(c));
    s.scan(c, c + 4);
  }

  /** The sum of the sine and the cosine never passes the root of 2. */
  private static void levelAboveEveryCrest(Sketch s) {
    double c = s.origin(8);
    Formula x = s.continuous(c, c + s.number(7, 40));
    s.atLeast(x.sin().plus(x.cos()), s.number(1.45, 1.9));
    s.minimize(x.minus(c));
    s.infeasible();
  }

  private static Formula wave(Sketch s, Formula phase) {
    return s.draw().chance(0.5) ? phase.sin() : phase.cos();
  }
}
