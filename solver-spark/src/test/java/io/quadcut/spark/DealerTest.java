package io.quadcut.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Nodes are numbers here, which are their bounds. */
class DealerTest {
  private final Dealer<Integer> dealer = new Dealer<>(Integer::compare);

  @Test
  void aWorkerGetsItsOwnNodesWhileOthersHaveNoBetter() {
    IntStream.range(0, 8).forEach(node -> dealer.add(node % 2, node));
    assertEquals(List.of(0, 2, 4, 6), dealer.deal(0, 2, 0).nodes());
  }

  @Test
  void aWorkerHelpsOneWhoseNodesHoldTheBoundDown() {
    IntStream.range(0, 8).forEach(node -> dealer.add(node / 4, node));
    assertEquals(List.of(0, 2, 4, 5), dealer.deal(1, 2, 0).nodes());
  }

  @Test
  void everyNodeIsDealtOnce() {
    Random random = new Random(1);
    IntStream.range(0, 5000).forEach(node -> dealer.add(random.nextInt(5), node));
    List<Integer> dealt = new ArrayList<>();
    while (dealer.size() > 0) {
      dealt.addAll(dealer.deal(random.nextInt(7), 1 + random.nextInt(20), 100).nodes());
    }
    assertEquals(IntStream.range(0, 5000).boxed().toList(), dealt.stream().sorted().toList());
  }
}
