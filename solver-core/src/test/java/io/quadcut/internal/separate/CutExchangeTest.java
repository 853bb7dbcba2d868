package io.quadcut.internal.separate;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.quadcut.internal.problem.Term;
import io.quadcut.internal.problem.TermRow;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CutExchangeTest {
  private final CutExchange exchange = new CutExchange(Runnable::run);

  @Test
  void eachWorkerGetsTheOthersCutsOnce() {
    CutExchange.Port first = exchange.open();
    CutExchange.Port second = exchange.open();
    first.send(cut(1));
    second.send(cut(2));
    first.send(cut(3));

    assertEquals(List.of(2), sides(first));
    assertEquals(List.of(1, 3), sides(second));
    assertEquals(List.of(), sides(second));
    assertEquals(List.of(1, 2, 3), sides(exchange.open()));
  }

  @Test
  void aWorkerThatLooksLateGetsTheNewest() {
    CutExchange.Port sender = exchange.open();
    CutExchange.Port late = exchange.open();
    int count = 5 * CutExchange.KEPT + 7;
    IntStream.range(0, count).forEach(k -> sender.send(cut(k)));

    assertEquals(IntStream.range(4 * CutExchange.KEPT, count).boxed().toList(), sides(late));
  }

  private static TermRow cut(int side) {
    return new TermRow(
        new Term[] {new Term.Linear(0)}, new double[] {1}, Double.NEGATIVE_INFINITY, side, true);
  }

  private static List<Integer> sides(CutExchange.Port port) {
    return port.receive().stream().map(cut -> (int) cut.upper()).toList();
  }
}
