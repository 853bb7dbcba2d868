package io.quadcut.cut;

import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** A clique table: sets of literals of which at most one holds in any solution. It is immutable. */
public final class Cliques {
  private final List<List<Literal>> cliques;
  private final Map<Integer, Entry> entries = new HashMap<>();
  private final List<Literal> literals;

  /**
   * A literal, those that form a pair with it, and the numbers of its longer cliques, ascending.
   */
  private record Entry(Literal literal, Set<Integer> partners, List<Integer> longer) {}

  /** Makes the table of some cliques, whose literals are of one model. */
  public Cliques(List<List<Literal>> cliques) {
    this.cliques = cliques.stream().map(List::copyOf).toList();
    BitSet members = new BitSet();
    for (int c = 0; c < cliques.size(); c++) {
      List<Literal> clique = this.cliques.get(c);
      Watch.step(4L * clique.size());
      for (int k = 0; k < clique.size(); k++) {
        Literal literal = clique.get(k);
        members.set(literal.index());
        Entry entry =
            entries.computeIfAbsent(
                literal.index(), unused -> new Entry(literal, new HashSet<>(), new ArrayList<>()));
        if (clique.size() == 2) {
          entry.partners.add(clique.get(1 - k).index());
        } else {
          entry.longer.add(c);
        }
      }
    }
    literals = inOrder(members);
  }

  /** Returns the cliques. */
  public List<List<Literal>> all() {
    return cliques;
  }

  /** Returns the literals that are in some clique, in the order of their indices. */
  public List<Literal> literals() {
    return literals;
  }

  /** Returns the other literals of a literal's cliques, in the order of their indices. */
  public List<Literal> excludedBy(Literal literal) {
    Entry entry = entries.get(literal.index());
    if (entry == null) {
      return List.of();
    }
    BitSet others = new BitSet();
    entry.partners.forEach(others::set);
    for (int clique : entry.longer) {
      Watch.step(cliques.get(clique).size());
      cliques.get(clique).forEach(member -> others.set(member.index()));
    }
    others.clear(literal.index());
    return inOrder(others);
  }

  /** Returns whether two literals differ and share a clique. */
  public boolean excludes(Literal first, Literal second) {
    Entry own = entries.get(first.index());
    Entry other = entries.get(second.index());
    if (own == null || other == null || first.index() == second.index()) {
      return false;
    }
    for (int clique : own.longer) {
      if (Collections.binarySearch(other.longer, clique) >= 0) {
        return true;
      }
    }
    return own.partners.contains(second.index());
  }

  private List<Literal> inOrder(BitSet indices) {
    return indices.stream().mapToObj(k -> Objects.requireNonNull(entries.get(k)).literal).toList();
  }
}
