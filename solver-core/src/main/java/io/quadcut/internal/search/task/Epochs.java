package io.quadcut.internal.search.task;

import io.quadcut.Status;
import io.quadcut.internal.run.Deadline;
import io.quadcut.stop.Stopped;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Makes a search on several threads repeat exactly. The workers run in epochs that are counted in
 * work, and meet after each, if need be in the middle of a node. What they share changes only while
 * they meet, on the first worker's thread and in the order of their numbers. So what a worker reads
 * depends on no clock.
 *
 * <p>Outside an epoch the first worker is alone, and every change is made at once.
 */
public final class Epochs {
  private final @Nullable Epochs outer;
  private final List<Seat> seats = new ArrayList<>();
  private final Semaphore arrivals = new Semaphore(0);
  private Runnable meeting = () -> {};
  private int running;
  private boolean isUnderWay;
  private volatile boolean isClosed;

  /** One worker's place. */
  public final class Seat {
    private final Thread thread;
    private final LongSupplier work;
    private final Semaphore start = new Semaphore(0);
    private final Queue<Runnable> changes = new ArrayDeque<>();
    private long length;
    private long begin;
    private long latest;

    private Seat(Thread thread, LongSupplier work) {
      this.thread = thread;
      this.work = work;
    }

    /** Waits until the worker has an epoch to run, and returns false if there will be none. */
    public boolean awaitEpoch() {
      if (!isClosed) {
        start.acquireUninterruptibly();
      }
      return !isClosed;
    }

    /** Counts the epoch from the worker's present work. */
    public void beginShare() {
      latest = work.getAsLong();
      begin = latest;
    }

    /** Returns whether the worker has done the work of its epoch. */
    public boolean isSpent() {
      return work.getAsLong() - begin >= length;
    }

    /** Tells the first worker that this one has ended its epoch. */
    public void arrive() {
      arrivals.release();
    }

    private void meet() {
      if (equals(seats.get(0))) {
        meeting.run();
      } else {
        arrive();
        if (!awaitEpoch()) {
          throw new Stopped();
        }
      }
      begin = latest;
    }
  }

  /** Takes the epochs of the search, if any, in one of whose workers this search runs. */
  Epochs(@Nullable Epochs outer) {
    this.outer = outer;
  }

  /** Seats the next worker. The first is the one that holds the meetings. */
  public Seat seat(Thread thread, LongSupplier work) {
    Seat seat = new Seat(thread, work);
    seats.add(seat);
    return seat;
  }

  /** Sets what the first worker does when its epoch ends within a node: gather, and begin anew. */
  public void onMeeting(Runnable action) {
    meeting = action;
  }

  public boolean isUnderWay() {
    return isUnderWay;
  }

  /** Begins an epoch in which each worker does some work, or rests if that is 0. */
  public void begin(long[] lengths) {
    isUnderWay = true;
    seats.get(0).length = lengths[0];
    for (int k = 1; k < lengths.length; k++) {
      if (lengths[k] > 0) {
        seats.get(k).length = lengths[k];
        running++;
        seats.get(k).start.release();
      }
    }
  }

  /** Waits for the others to end their epoch, and makes the changes that all have asked for. */
  public void gather(Deadline deadline) {
    awaitArrivals(deadline);
    for (Seat seat : seats) {
      while (!seat.changes.isEmpty()) {
        seat.changes.remove().run();
      }
    }
  }

  /** Sends the other workers home. One that is within a node abandons it. */
  public void close(Deadline deadline) {
    awaitArrivals(deadline);
    isClosed = true;
    seats.forEach(seat -> seat.start.release());
  }

  /** Meets the others if the worker has done the work of its epoch. It belongs after each LP. */
  public void pace() {
    pace(0);
  }

  private void pace(long innerWork) {
    if (isUnderWay) {
      Seat seat = seat();
      seat.latest = seat.work.getAsLong() + innerWork;
      if (seat.latest - seat.begin >= seat.length) {
        seat.meet();
      }
    } else if (outer != null && outer.isPaced()) {
      outer.pace(innerWork + (seats.isEmpty() ? 0 : seats.get(0).work.getAsLong()));
    }
  }

  /** Makes a change to what the workers share, at their next meeting. */
  public void later(Runnable change) {
    if (isUnderWay) {
      seat().changes.add(change);
    } else {
      change.run();
    }
  }

  /** Makes a change whose answer the worker needs, and for that ends its epoch now. */
  public boolean inTurn(BooleanSupplier change) {
    if (isClosed) {
      throw new Stopped();
    }
    boolean[] answer = new boolean[1];
    boolean waits = isUnderWay;
    later(() -> answer[0] = change.getAsBoolean());
    if (waits) {
      seat().meet();
    }
    return answer[0];
  }

  private boolean isPaced() {
    return isUnderWay || (outer != null && outer.isPaced());
  }

  /** A wait clears the thread's interrupt, so the deadline is told of it. */
  private void awaitArrivals(Deadline deadline) {
    try {
      arrivals.acquire(running);
    } catch (InterruptedException e) {
      deadline.stop(Status.INTERRUPTED);
      arrivals.acquireUninterruptibly(running);
      Thread.currentThread().interrupt();
    }
    running = 0;
    isUnderWay = false;
  }

  private Seat seat() {
    for (Seat seat : seats) {
      if (seat.thread.equals(Thread.currentThread())) {
        return seat;
      }
    }
    throw new IllegalStateException(
        "a plug-in may call the solver only from the thread that has called it");
  }
}
