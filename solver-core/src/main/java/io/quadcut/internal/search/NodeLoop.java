package io.quadcut.internal.search;

import io.quadcut.internal.branch.UserRules;
import io.quadcut.internal.primal.Heuristics;
import io.quadcut.internal.primal.UserHeuristics;
import io.quadcut.internal.problem.Box;
import io.quadcut.internal.relax.CuttingRelaxator;
import io.quadcut.internal.relax.ProofListener;
import io.quadcut.internal.relax.Relaxator;
import io.quadcut.internal.search.task.Task;
import io.quadcut.internal.search.tree.Branch;
import io.quadcut.internal.search.tree.Child;
import io.quadcut.internal.search.tree.Node;
import io.quadcut.internal.search.tree.RelaxationType;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One worker's way through a node: propagate, relax, separate, look for solutions, tighten, branch.
 */
public final class NodeLoop implements NodeSolver {
  private final Task task;
  private final Heuristics heuristics;
  private final @Nullable ProofListener proof;
  private final AtomicReference<double @Nullable []> rootPoint;
  private final Function<RelaxationType, Relaxator> makeRelaxator;
  private final Map<RelaxationType, Kit> kits = new EnumMap<>(RelaxationType.class);

  /** A relaxator, and the plug-ins that see its model. */
  private record Kit(Relaxator relaxator, UserRules rules, UserHeuristics heuristics) {}

  /**
   * Takes over the heuristics. Each relaxator is made when a node first needs it, and then kept.
   *
   * @param rootPoint where all workers keep the last point of a root
   */
  public NodeLoop(
      Task task,
      Heuristics heuristics,
      AtomicReference<double @Nullable []> rootPoint,
      @Nullable ProofListener proof,
      Function<RelaxationType, Relaxator> makeRelaxator) {
    this.proof = proof;
    this.rootPoint = rootPoint;
    this.task = task;
    this.heuristics = heuristics;
    this.makeRelaxator = makeRelaxator;
  }

  @Override
  public List<Node> solve(Node node) {
    Kit kit = kit(node.relaxation());
    if (!kit.relaxator.enter(node)) {
      return prune(node);
    }
    List<Node> children = null;
    for (int pass = 0; children == null; pass++) {
      children = pass(node, kit, pass == 0);
    }
    kit.relaxator.leave(children.size() > 1);
    return children;
  }

  /**
   * Returns the node's children, or null if the relaxation has changed and must be solved again.
   */
  private @Nullable List<Node> pass(Node node, Kit kit, boolean isFirst) {
    Relaxator relaxator = kit.relaxator;
    boolean atRoot = node.depth() == 0;
    relaxator.relax(node);
    if (atRoot && isFirst) {
      findSolutions(node, kit); // A cutoff tells which cuts are worth their work.
    }
    if ((atRoot || isFirst) && relaxator instanceof CuttingRelaxator cutting) {
      cutting.cuts().run(new NodeRounds(task, cutting, node));
    }
    findSolutions(node, kit);
    if (task.isClosed(node)) {
      return List.of();
    }
    if (task.deadline().isOver()) {
      return List.of(node);
    }
    if (relaxator.hasPoint() && relaxator.addLazyConstraints()) {
      return null;
    }
    return switch (relaxator.hasPoint() ? relaxator.tighten(node) : Relaxator.Tightening.SAME) {
      case EMPTY -> prune(node);
      case MOVED -> null;
      case SAME -> branch(node, kit);
    };
  }

  private void findSolutions(Node node, Kit kit) {
    Relaxator relaxator = kit.relaxator;
    if (proof != null || !relaxator.hasPoint() || task.isClosed(node)) {
      return;
    }
    double before = task.incumbent().value();
    relaxator.offerPoint(node);
    if (!task.isClosed(node)) {
      Box box = relaxator.domain().box();
      if (node.depth() == 0) {
        double[] point = relaxator.point().clone();
        task.epochs().later(() -> rootPoint.set(point));
      }
      kit.heuristics.run(node, relaxator);
      if (relaxator.wantsHeuristics()) {
        heuristics.noteBound(node.bound());
        heuristics.atNode(
            relaxator.point(), box.lower(), box.upper(), node.depth(), workForHeuristics());
      }
    }
    relaxator.useIncumbent(node, task.incumbent().value() < before);
  }

  private @Nullable List<Node> branch(Node node, Kit kit) {
    Relaxator relaxator = kit.relaxator;
    List<Branch> chosen = relaxator.hasPoint() ? kit.rules.branch(node, relaxator) : List.of();
    List<Child> children =
        chosen.isEmpty() ? relaxator.branch(node) : relaxator.children(node, chosen);
    if (children != null && proof != null) {
      children = proof.branch(children);
      if (children.isEmpty()) {
        task.leaveUnresolved(node, "the proof cannot close a node");
      }
    }
    return children == null ? null : node.children(relaxator.domain().changesAtNode(), children);
  }

  @Override
  public boolean seekSolutions() {
    return heuristics.useSpareTime(rootPoint.get());
  }

  @Override
  public long work() {
    long work = heuristics.work();
    for (Kit kit : kits.values()) {
      work += kit.relaxator.work();
    }
    return work;
  }

  @Override
  public void close() {
    for (Kit kit : kits.values()) {
      kit.relaxator.close();
    }
    heuristics.close();
  }

  private long workForHeuristics() {
    long work = 0;
    for (Kit kit : kits.values()) {
      work += kit.relaxator.workForHeuristics();
    }
    return work;
  }

  private Kit kit(RelaxationType type) {
    Kit kit = kits.get(type);
    if (kit == null) {
      UserRules rules = new UserRules(task);
      UserHeuristics own = new UserHeuristics(task, heuristics);
      kit = new Kit(makeRelaxator.apply(type), rules, own);
      kits.put(type, kit);
    }
    return kit;
  }

  private static List<Node> prune(Node node) {
    node.raise(Double.POSITIVE_INFINITY);
    return List.of();
  }
}
