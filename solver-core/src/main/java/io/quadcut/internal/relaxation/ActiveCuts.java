package io.quadcut.internal.relaxation;

import io.quadcut.lp.LinearProgram;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/** The cuts that are in one LP, tangents included. */
public final class ActiveCuts {
  /** For how many nodes or rounds an unused cut stays. */
  private static final int PATIENCE = 6;

  private final LinearProgram lp;
  private final List<Seat> seats = new ArrayList<>();
  private final IdentityHashMap<Row, Seat> byRow = new IdentityHashMap<>();

  ActiveCuts(LinearProgram lp) {
    this.lp = lp;
  }

  /** Returns the cuts in the order in which they came. */
  public List<Seat> seats() {
    return seats;
  }

  public boolean contains(Row cut) {
    return byRow.containsKey(cut);
  }

  /** Returns the cuts that the last bound rests on, for a node's children to start from. */
  public Row[] binding() {
    List<Row> binding = new ArrayList<>();
    for (Seat seat : seats) {
      if (seat.dual() != 0) {
        binding.add(seat.row());
      }
    }
    return binding.toArray(new Row[0]);
  }

  Seat add(Row cut) {
    Seat seat = byRow.get(cut);
    if (seat == null) {
      seat = new Seat(cut, PATIENCE);
      seat.take(lp, cut);
      seats.add(seat);
      byRow.put(cut, seat);
    }
    return seat;
  }

  void removeLocalExcept(Row[] kept) {
    List<Row> list = List.of(kept);
    for (Seat seat : seats) {
      if (!seat.row().isGlobal() && !list.contains(seat.row())) {
        seat.leave(lp);
      }
    }
    compact();
  }

  /** Counts a node or a round: cuts that have long been slack at the point leave. */
  public void age(double[] point) {
    for (Seat seat : seats) {
      seat.age(lp, point);
    }
    compact();
  }

  private void compact() {
    int kept = 0;
    for (int i = 0; i < seats.size(); i++) {
      Seat seat = seats.get(i);
      if (seat.isTaken()) {
        seats.set(kept++, seat);
      } else {
        byRow.remove(seat.row());
      }
    }
    seats.subList(kept, seats.size()).clear();
  }
}
