package io.quadcut.internal.domain;

import io.quadcut.internal.problem.Box;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One worker's bounds of the variables, with a trail that has the reason for each change and undoes
 * it. A move to another node costs the changes on the way there, whatever the size of the model.
 */
public final class Domain {
  private final Box box;
  private final Tracker tracker;

  /**
   * The bound of each change, numbered as in {@link BoundChanges}, its value before and after, and
   * its reason.
   */
  private int[] trailBounds = new int[64];

  private double[] trailValues = new double[64];
  private double[] trailTargets = new double[64];
  private Reason[] trailReasons = new Reason[64];
  private int trailSize;

  /** The links that lead to the present node, each with the size of the trail before it. */
  private final List<Step> steps = new ArrayList<>();

  private int nodeMark;
  private int crossed;
  private final BitSet moved = new BitSet();
  private final BitSet listed = new BitSet();

  private record Step(ChangeChain link, int mark) {}

  /** Takes a box over. From now on only the domain may change it. */
  public Domain(Box box, Tracker tracker) {
    this.box = box;
    this.tracker = tracker;
    reset(box);
  }

  /** Returns the present bounds, for reading. */
  public Box box() {
    return box;
  }

  /** Starts again from other global bounds. */
  public void reset(Box global) {
    box.set(global);
    steps.clear();
    trailSize = 0;
    nodeMark = 0;
    crossed = 0;
    for (int j = 0; j < box.size(); j++) {
      crossed += isCrossed(j) ? 1 : 0;
    }
    moved.set(0, box.size());
  }

  /**
   * Takes the bounds at the end of a node's chain, by way of the last ancestor that it shares with
   * the present one.
   */
  public void moveTo(@Nullable ChangeChain last) {
    Deque<ChangeChain> missing = new ArrayDeque<>();
    ChangeChain link = last;
    while (link != null
        && !(link.position < steps.size() && steps.get(link.position).link.equals(link))) {
      missing.push(link);
      link = link.earlier;
    }
    int kept = link == null ? 0 : link.position + 1;
    undo(kept < steps.size() ? steps.get(kept).mark : nodeMark);
    steps.subList(kept, steps.size()).clear();
    for (ChangeChain next : missing) {
      steps.add(new Step(next, trailSize));
      apply(next.changes, Reason.of(next.kind));
    }
    nodeMark = trailSize;
  }

  /** Returns what has been tightened since the move to the present node. */
  public BoundChanges changesAtNode() {
    return changesSince(nodeMark);
  }

  /** Returns the bounds that have changed since a mark, each once, with their present values. */
  public BoundChanges changesSince(int mark) {
    int[] bounds = new int[trailSize - mark];
    int count = 0;
    for (int k = mark; k < trailSize; k++) {
      if (!listed.get(trailBounds[k])) {
        listed.set(trailBounds[k]);
        bounds[count++] = trailBounds[k];
      }
    }
    double[] values = new double[count];
    for (int k = 0; k < count; k++) {
      listed.clear(bounds[k]);
      values[k] = side(bounds[k])[bounds[k] / 2];
    }
    return new BoundChanges(Arrays.copyOf(bounds, count), values);
  }

  /** Makes those of the changes that tighten a bound. */
  public void apply(BoundChanges changes, Reason reason) {
    for (int k = 0; k < changes.bounds().length; k++) {
      tighten(changes.bounds()[k], changes.values()[k], reason);
    }
  }

  /** Tightens the first variables to a box of theirs. */
  public void intersect(double[] lower, double[] upper, Reason reason) {
    for (int j = 0; j < lower.length; j++) {
      raise(j, lower[j], reason);
      reduce(j, upper[j], reason);
    }
  }

  /** Raises a lower bound to a value, unless it is higher. */
  public void raise(int variable, double value, Reason reason) {
    if (value > box.lower()[variable]) {
      change(2 * variable, value, reason);
    }
  }

  /** Reduces an upper bound to a value, unless it is lower. */
  public void reduce(int variable, double value, Reason reason) {
    if (value < box.upper()[variable]) {
      change(2 * variable + 1, value, reason);
    }
  }

  /** Leaves no point. */
  public void clear(Reason reason) {
    raise(0, Double.POSITIVE_INFINITY, reason);
    reduce(0, Double.NEGATIVE_INFINITY, reason);
  }

  /** Returns whether some lower bound passes its upper bound. */
  public boolean isEmpty() {
    return crossed > 0;
  }

  /** Returns the present position on the trail, which moves with every change. */
  public int mark() {
    return trailSize;
  }

  /** Returns the bound that the change at a position of the trail has moved. */
  public int boundAt(int position) {
    return trailBounds[position];
  }

  /** Returns the value to which the change at a position of the trail has moved its bound. */
  public double valueAt(int position) {
    return trailTargets[position];
  }

  /** Returns the present value of a bound. */
  double value(int bound) {
    return side(bound)[bound / 2];
  }

  /** Moves a bound to a value, unless it is tighter. */
  void tighten(int bound, double value, Reason reason) {
    if (bound % 2 == 0) {
      raise(bound / 2, value, reason);
    } else {
      reduce(bound / 2, value, reason);
    }
  }

  /** Returns why the change at a position of the trail was made. */
  public Reason reasonAt(int position) {
    return trailReasons[position];
  }

  /** Takes back the changes since a mark of the present node. */
  public void undo(int mark) {
    while (trailSize > mark) {
      trailSize--;
      write(trailBounds[trailSize], trailValues[trailSize]);
    }
  }

  /** Returns the variables whose bounds may have moved since their one reader cleared this set. */
  public BitSet moved() {
    return moved;
  }

  private void change(int bound, double value, Reason reason) {
    tracker.checkChange(box, bound, value, reason);
    if (trailSize == trailBounds.length) {
      trailBounds = Arrays.copyOf(trailBounds, 2 * trailSize);
      trailValues = Arrays.copyOf(trailValues, 2 * trailSize);
      trailReasons = Arrays.copyOf(trailReasons, 2 * trailSize);
      trailTargets = Arrays.copyOf(trailTargets, 2 * trailSize);
    }
    trailBounds[trailSize] = bound;
    trailReasons[trailSize] = reason;
    trailTargets[trailSize] = value;
    trailValues[trailSize++] = side(bound)[bound / 2];
    write(bound, value);
  }

  private void write(int bound, double value) {
    int j = bound / 2;
    crossed -= isCrossed(j) ? 1 : 0;
    side(bound)[j] = value;
    crossed += isCrossed(j) ? 1 : 0;
    moved.set(j);
  }

  private double[] side(int bound) {
    return bound % 2 == 0 ? box.lower() : box.upper();
  }

  private boolean isCrossed(int j) {
    return box.lower()[j] > box.upper()[j];
  }
}
