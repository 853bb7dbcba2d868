package io.quadcut.internal.format.nl;

import io.quadcut.internal.expression.written.Subgraph;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the trees that become defined variables, so that the file's size is linear in the graph's
 * and no expression is deep. Other readers evaluate every defined variable, so a small tree that
 * only branches use is repeated in them.
 */
final class NlSharing {
  /** No expression is nested deeper, which leaves a reader that recurses ample room. */
  private static final int DEEPEST = 100;

  /** A tree in at most this many variables remembers them, so that no row has to search it. */
  private static final int FEW = 32;

  private final List<NlTree> defined = new ArrayList<>();
  private final int[] places;
  private final int[] uses;
  private final BitSet always = new BitSet();
  private final BitSet variables = new BitSet();
  private final int[] @Nullable [] few;

  /**
   * Takes all trees in their order.
   *
   * @param roots those that are written and always evaluated
   * @param switched those that are written under an indicator, once for each time
   */
  NlSharing(List<NlTree> all, List<NlTree> roots, List<NlTree> switched) {
    places = new int[all.size()];
    uses = new int[all.size()];
    few = new int[all.size()][];
    roots.forEach(root -> use(root, 1, true));
    switched.forEach(root -> use(root, 1, false));
    for (int i = all.size() - 1; i >= 0; i--) {
      NlTree tree = all.get(i);
      int copies = isShared(tree) ? 1 : uses[i];
      for (int k = 0; copies > 0 && k < tree.arguments.size(); k++) {
        use(tree.arguments.get(k), copies, always.get(i) && tree.alwaysEvaluates(k));
      }
    }
    int[] depths = new int[all.size()];
    for (NlTree tree : all) {
      if (uses[tree.number] > 0) {
        place(tree, depths);
        noteVariables(tree);
      }
    }
  }

  /** Returns the defined variables, each after those that it uses. */
  List<NlTree> defined() {
    return defined;
  }

  /** Returns the place of a tree among the defined variables, or -1. */
  int place(NlTree tree) {
    return places[tree.number];
  }

  /** Returns the indices of the variables in all trees that are written. */
  BitSet variables() {
    return variables;
  }

  /** Returns the indices of those in one, perhaps several times. */
  IntStream variables(NlTree root) {
    IntStream.Builder found = IntStream.builder();
    Set<NlTree> seen = new HashSet<>();
    Deque<NlTree> open = new ArrayDeque<>(List.of(root));
    while (!open.isEmpty()) {
      NlTree tree = open.pop();
      int[] known = few[tree.number];
      if (known != null) {
        Arrays.stream(known).forEach(found);
      } else if (tree.terms != null) {
        Subgraph.variables(tree.terms).forEach(found);
      } else {
        tree.arguments.stream().filter(seen::add).forEach(open::push);
      }
    }
    return found.build();
  }

  private void use(NlTree tree, int times, boolean isAlways) {
    uses[tree.number] = Math.min(2, uses[tree.number] + times);
    if (isAlways) {
      always.set(tree.number);
    }
  }

  /** A comparison is repeated, and its sides are shared instead. */
  private boolean isShared(NlTree tree) {
    return uses[tree.number] > 1
        && !tree.isLeaf()
        && !tree.isComparison()
        && (tree.size == NlTree.LARGE || (always.get(tree.number) && !tree.isLogical()));
  }

  private void place(NlTree tree, int[] depths) {
    int depth = 1;
    for (NlTree argument : tree.arguments) {
      depth = Math.max(depth, 1 + depths[argument.number]);
    }
    boolean isDefined = isShared(tree) || depth == DEEPEST;
    depths[tree.number] = isDefined ? 1 : depth;
    places[tree.number] = isDefined ? defined.size() : -1;
    if (isDefined) {
      defined.add(tree);
    }
  }

  private void noteVariables(NlTree tree) {
    int[] own = {};
    if (tree.terms != null && !tree.isNumber()) {
      own = Subgraph.variables(tree.terms).distinct().toArray();
      Arrays.stream(own).forEach(variables::set);
    }
    for (NlTree argument : tree.arguments) {
      int[] more = few[argument.number];
      if (more == null || own.length > FEW) {
        return;
      }
      own = union(own, more);
    }
    few[tree.number] = own.length > FEW ? null : own;
  }

  private static int[] union(int[] a, int[] b) {
    if (a.length == 0 || b.length == 0 || Arrays.equals(a, b)) {
      return a.length == 0 ? b : a;
    }
    return IntStream.concat(Arrays.stream(a), Arrays.stream(b)).distinct().toArray();
  }
}
