package io.quadcut.internal.domain;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.internal.problem.Box;
import io.quadcut.internal.problem.Problem;
import io.quadcut.internal.search.tree.Branch;
import io.quadcut.internal.search.tree.Child;
import io.quadcut.internal.search.tree.Node;
import io.quadcut.internal.search.tree.RelaxationType;
import io.quadcut.internal.search.tree.Split;
import io.quadcut.model.Model;
import io.quadcut.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DomainTest {
  private static final int SIZE = 6;
  private final Random random = new Random(1);

  /** Each node's box is also kept whole, by copying, and the domain must arrive at the same. */
  @Test
  void aMoveToAnyNodeGivesThatNodesBounds() {
    Domain domain = new Domain(cube(), Tracker.NONE);
    List<Node> nodes = new ArrayList<>(List.of(Node.root(RelaxationType.LP)));
    List<Box> boxes = new ArrayList<>(List.of(cube()));
    for (int step = 0; step < 2000; step++) {
      int k = random.nextInt(nodes.size());
      domain.moveTo(nodes.get(k).path());
      assertSameBounds(boxes.get(k), domain);
      Box tightened = boxes.get(k).copy();
      for (int count = random.nextInt(3); count > 0; count--) {
        domain.apply(shrink(tightened), Reason.of(Reason.Kind.OBBT));
      }
      int mark = domain.mark();
      domain.apply(shrink(tightened.copy()), Reason.of(Reason.Kind.OBBT));
      domain.undo(mark);
      assertSameBounds(tightened, domain);
      Box own = tightened.copy();
      Child child = new Child(new Branch(shrink(own), List.of()), 0, RelaxationType.LP, null);
      nodes.addAll(nodes.get(k).children(domain.changesAtNode(), List.of(child)));
      boxes.add(own);
    }
    assertTrue(boxes.stream().anyMatch(Box::isEmpty));
  }

  @Test
  void aMoveToASiblingTouchesOnlyTheBranchingVariable() {
    Domain domain = new Domain(cube(), Tracker.NONE);
    Split split = new Split(2, 40, 41, Split.Kind.FRACTIONAL, 0.5, 0.5, 0.5);
    List<Child> sides =
        List.of(
            new Child(split.branch(false), 0, RelaxationType.LP, null),
            new Child(split.branch(true), 0, RelaxationType.LP, null));
    List<Node> siblings = Node.root(RelaxationType.LP).children(BoundChanges.of(0, 5, 6), sides);
    domain.moveTo(siblings.get(0).path());
    domain.moved().clear();
    domain.moveTo(siblings.get(1).path());
    assertEquals("{2}", domain.moved().toString());
    assertArrayEquals(new double[] {5, 0, 41, 0, 0, 0}, domain.box().lower());
    assertArrayEquals(new double[] {6, 100, 100, 100, 100, 100}, domain.box().upper());
  }

  /** With x at most 3, the rows y <= x and z <= y and the cutoff on -w move one bound each. */
  @Test
  void theTrailHasTheReasonForEachChange() {
    Domain domain = new Domain(chain().bounds(), Tracker.NONE);
    Child child =
        new Child(new Branch(BoundChanges.of(0, 0, 3), List.of()), 0, RelaxationType.LP, null);
    domain.moveTo(
        Node.root(RelaxationType.LP)
            .children(BoundChanges.of(3, 1, 9), List.of(child))
            .get(0)
            .path());

    assertTrue(new Propagator(chain()).propagate(domain, -7));

    List<String> trail = new ArrayList<>();
    for (int k = 0; k < domain.mark(); k++) {
      trail.add(
          domain.boundAt(k) + " " + domain.reasonAt(k).kind() + " " + domain.reasonAt(k).index());
    }
    assertEquals(
        List.of("6 INHERITED -1", "1 BRANCHING -1", "3 ROW 0", "5 ROW 1", "6 CUTOFF -1"), trail);
  }

  @Test
  void theTrackerNamesTheReasonOfADeductionThatLosesItsPoint() {
    Tracker tracker =
        new Tracker(chain(), new double[] {2, 2, 2, 9}, () -> Double.POSITIVE_INFINITY);
    Domain domain = new Domain(chain().bounds(), tracker);
    domain.reduce(0, 1, Reason.of(Reason.Kind.BRANCHING));
    domain.reduce(1, 1, new Reason(Reason.Kind.ROW, 0));
    domain.undo(0);

    Tracker.Lost lost =
        assertThrows(Tracker.Lost.class, () -> domain.reduce(2, 1, new Reason(Reason.Kind.ROW, 1)));

    assertEquals(
        "the tracked solution was lost by propagation of the row second, which bounds z = 2.0 from above by 1.0",
        lost.getMessage());
  }

  private static Problem chain() {
    Model.Builder builder = Model.builder("chain");
    Variable x = builder.integer("x", 0, 9);
    Variable y = builder.integer("y", 0, 9);
    Variable z = builder.integer("z", 0, 9);
    builder.require("first", y.atMost(x)).require("second", z.atMost(y));
    return Problem.of(builder.maximize(builder.integer("w", 0, 9)).build());
  }

  private BoundChanges shrink(Box box) {
    int j = random.nextInt(SIZE);
    double lower = random.nextInt(55);
    double upper = 100 - random.nextInt(55);
    box.lower()[j] = Math.max(box.lower()[j], lower);
    box.upper()[j] = Math.min(box.upper()[j], upper);
    return BoundChanges.of(j, lower, upper);
  }

  private static void assertSameBounds(Box expected, Domain domain) {
    assertArrayEquals(expected.lower(), domain.box().lower());
    assertArrayEquals(expected.upper(), domain.box().upper());
    assertEquals(expected.isEmpty(), domain.isEmpty());
  }

  private static Box cube() {
    double[] upper = new double[SIZE];
    Arrays.fill(upper, 100);
    return new Box(new double[SIZE], upper);
  }
}
