package io.quadcut.internal.search.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.quadcut.NodeSelection;
import io.quadcut.Solver;
import io.quadcut.internal.domain.BoundChanges;
import io.quadcut.internal.search.task.PlainPrimal;
import io.quadcut.model.Model;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The root has children of the bounds 1 and 2, and the first of them one child. The cutoff is 11.
 */
class TreeTest {
  @ParameterizedTest
  @CsvSource({
    "BEST_BOUND, 3, 2",
    "HYBRID, 2.5, 2.5",
    "HYBRID, 3, 2",
    "DEPTH_FIRST, 9, 9",
    "DEPTH_FIRST, 11, 2"
  })
  void theNodeSelectionDecidesBetweenAChildAndTheLeastBound(
      NodeSelection selection, double grandchild, double expected) {
    PlainPrimal stage =
        new PlainPrimal(Model.builder("tree").build(), Solver.builder()).pruningAt(11);
    Tree tree = new Tree(RelaxationType.LP, stage, selection);
    split(tree, 1, 2);
    split(tree, grandchild);
    assertEquals(expected, tree.take().bound());
    assertEquals(2, tree.bound());
  }

  private static void split(Tree tree, double... bounds) {
    Node node = tree.take();
    List<Child> children = new ArrayList<>();
    for (double bound : bounds) {
      children.add(new Child(Branch.WHOLE, bound, RelaxationType.LP, null));
    }
    tree.finish(node, node.children(BoundChanges.NONE, children));
  }
}
