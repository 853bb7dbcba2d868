package io.quadcut.internal.tree;

import io.quadcut.Options;
import io.quadcut.Progress;
import io.quadcut.Round;
import io.quadcut.Status;
import io.quadcut.internal.run.Deadline;
import io.quadcut.model.Sense;
import io.quadcut.model.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What one solve has established, over all its trees, and the reports of it. Values are those of
 * the minimisation until they leave for the user. Any thread may use it.
 */
public final class Ledger {
  private static final long REPORT_NANOS = 100_000_000;

  /** A leaf without a bound rules out a proof, and the search then only looks for solutions. */
  private static final long NODES_AFTER_DOUBT = 1000;

  private final Options options;
  private final Sense sense;
  private final Deadline deadline;
  private final AtomicLong nodes = new AtomicLong();
  private final List<Supplier<Round>> rounds = new ArrayList<>();
  private @Nullable Tree tree;
  private double proved = Double.NEGATIVE_INFINITY;
  private double incumbent = Double.POSITIVE_INFINITY;
  private volatile long lastReport = System.nanoTime();
  private @Nullable String doubt;
  private double doubtedBound = Double.POSITIVE_INFINITY;
  private volatile long lastNode = Long.MAX_VALUE;

  /** Starts with nothing known of a model of the given sense. */
  public Ledger(Options options, Sense sense, Deadline deadline) {
    this.options = options;
    this.sense = sense;
    this.deadline = deadline;
  }

  public long nodes() {
    return nodes.get();
  }

  /** Returns the best lower bound, which never passes the incumbent. */
  public synchronized double bound() {
    if (tree != null) {
      proved = Math.max(proved, tree.bound());
    }
    return Math.min(proved, incumbent);
  }

  /** Records a bound on all solutions that beat the incumbent. */
  public synchronized void prove(double bound) {
    proved = Math.max(proved, bound);
  }

  /** Forgets all bounds and doubts, ahead of a search of a wider model. */
  public synchronized void reopen() {
    tree = null;
    proved = Double.NEGATIVE_INFINITY;
    doubt = null;
    lastNode = Long.MAX_VALUE;
  }

  /** Counts the nodes of a search that kept a ledger of its own. */
  public void addNodes(long count) {
    nodes.addAndGet(count);
  }

  /** Records and reports a better incumbent. */
  public synchronized void improve(Solution solution) {
    incumbent = sense.sign() * solution.objective();
    options.incumbentListener().accept(solution);
    report();
  }

  /** Records why a node with this bound could be neither closed nor split. */
  public synchronized void doubt(double bound, String why) {
    if (doubt == null || bound < doubtedBound) {
      doubt = why;
      doubtedBound = bound;
      if (bound == Double.NEGATIVE_INFINITY) {
        lastNode = 2 * nodes() + NODES_AFTER_DOUBT;
      }
    }
  }

  /** Returns why the node with the least bound was given up, if any was. */
  public synchronized @Nullable String doubt() {
    return doubt;
  }

  /** Records a round of cuts at the root. */
  public synchronized void addRound(double bound, DoubleFunction<Round> spectrum) {
    double own = sense.sign() * bound;
    rounds.add(() -> spectrum.apply(own));
  }

  /** Returns the rounds, whose eigenvalues are computed on demand. */
  public synchronized List<Supplier<Round>> rounds() {
    return List.copyOf(rounds);
  }

  /** Reports progress if the last report is old. A solver calls this during a long node. */
  public void tick() {
    if (System.nanoTime() - lastReport > REPORT_NANOS) {
      report();
    }
  }

  /** Reports progress now. */
  public synchronized void report() {
    lastReport = System.nanoTime();
    long open = tree == null ? 0 : tree.size();
    options
        .progressListener()
        .accept(
            new Progress(deadline.elapsed(), nodes(), open, toUser(incumbent), toUser(bound())));
  }

  /** Returns a value in the user's sense, if it is finite. */
  public OptionalDouble toUser(double value) {
    return Double.isFinite(value)
        ? OptionalDouble.of(sense.sign() * value + 0.0)
        : OptionalDouble.empty();
  }

  /** Follows another tree, and keeps the bound of the last one. */
  synchronized void follow(Tree next) {
    prove(bound());
    tree = next;
  }

  /** Counts a node that is about to be solved, or stops the search if it is one too many. */
  boolean admitNode() {
    long count = nodes.incrementAndGet();
    if (count > Math.min(options.nodeLimit(), lastNode)) {
      nodes.decrementAndGet();
      deadline.stop(count > lastNode ? Status.UNRESOLVED : Status.NODE_LIMIT);
      return false;
    }
    return true;
  }
}
