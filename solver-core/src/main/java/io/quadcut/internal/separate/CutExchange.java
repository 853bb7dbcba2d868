package io.quadcut.internal.separate;

import io.quadcut.internal.problem.TermRow;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;

/**
 * Carries the cuts that enter one worker's pool to the others' pools. A cut arrives at the workers'
 * next meeting, so what each has received depends on no clock.
 */
public final class CutExchange {
  /** A worker that has not looked for more cuts than these may miss the oldest. */
  static final int KEPT = 1000;

  private final Executor atMeeting;
  private final List<Letter> letters = new ArrayList<>();
  private long dropped;

  private record Letter(Port sender, TermRow cut) {}

  /** One worker's end of the exchange. */
  final class Port {
    private long seen;

    /** Sends a cut that holds in the whole tree. */
    void send(TermRow cut) {
      atMeeting.execute(() -> post(new Letter(this, cut)));
    }

    /** Returns the others' cuts that have arrived since the last call, in their order. */
    List<TermRow> receive() {
      List<TermRow> cuts = new ArrayList<>();
      for (seen = Math.max(seen, dropped); seen < dropped + letters.size(); seen++) {
        Letter letter = letters.get((int) (seen - dropped));
        if (!letter.sender.equals(this)) {
          cuts.add(letter.cut);
        }
      }
      return cuts;
    }
  }

  /** Takes what runs a change while no worker is at work. */
  public CutExchange(Executor atMeeting) {
    this.atMeeting = atMeeting;
  }

  /** Opens a worker's end, which also receives what was sent before. */
  Port open() {
    return new Port();
  }

  private void post(Letter letter) {
    if (letters.size() == 2 * KEPT) {
      letters.subList(0, KEPT).clear();
      dropped += KEPT;
    }
    letters.add(letter);
  }
}
