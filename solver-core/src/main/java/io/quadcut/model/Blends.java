package io.quadcut.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;

/**
 * Makes one objective of those that share a priority. Not for users.
 *
 * @hidden
 */
public final class Blends {
  private Blends() {}

  /**
   * Returns a blend for each priority, the highest first. It has the sense of its first member, the
   * weight 1, and the largest of their tolerances.
   */
  public static List<Objective> of(List<Objective> objectives) {
    Map<Integer, List<Objective>> levels = new TreeMap<>(Comparator.reverseOrder());
    for (Objective each : objectives) {
      levels.computeIfAbsent(each.priority(), priority -> new ArrayList<>()).add(each);
    }
    return levels.values().stream().map(Blends::blend).toList();
  }

  /** Checks a builder's objectives, and returns the blend of the highest priority. */
  static Objective first(List<Objective> objectives, Owner owner) {
    if (objectives.isEmpty()) {
      throw new IllegalArgumentException("the list of objectives is empty");
    }
    Set<String> names = new HashSet<>();
    for (Objective each : objectives) {
      owner.check(each.expression(), "the objective", each.name());
      if (!names.add(each.name())) {
        throw new IllegalArgumentException("two objectives are named " + each.name());
      }
    }
    List<Objective> blends = of(objectives);
    blends.forEach(blend -> owner.check(blend.expression(), "the blend", blend.name()));
    return blends.get(0);
  }

  private static Objective blend(List<Objective> members) {
    Objective first = members.get(0);
    Sum sum = new Sum();
    StringJoiner name = new StringJoiner(" + ");
    double absolute = 0;
    double relative = 0;
    for (Objective member : members) {
      sum.add(first.sense().sign() * member.sense().sign() * member.weight(), member.expression());
      name.add(member.name());
      absolute = Math.max(absolute, member.absoluteTolerance());
      relative = Math.max(relative, member.relativeTolerance());
    }
    return new Objective(
        name.toString(), first.sense(), sum.build(), first.priority(), 1, absolute, relative);
  }
}
