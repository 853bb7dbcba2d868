package io.quadcut.internal.persist;

import io.quadcut.internal.domain.ChangeChain;
import io.quadcut.internal.search.tree.Node;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The links of some nodes' paths, each once, and where they fork. The links between two forks can
 * be stored as one, which keeps a sample of a large tree as small as a tree of its own.
 */
final class Chains {
  /**
   * The links that each node is the first to have, from its last link upwards, and node after node.
   */
  final List<ChangeChain> links = new ArrayList<>();

  /** Where each node's own links end. They start at the end of the last node's. */
  final int[] ends;

  /** The link of an earlier node at which each node's own links hang, or -1. */
  final int[] anchors;

  /** The links that are such anchors. */
  final BitSet forks = new BitSet();

  Chains(List<Node> nodes) {
    ends = new int[nodes.size()];
    anchors = new int[nodes.size()];
    for (int k = 0; k < ends.length; k++) {
      anchors[k] = list(nodes.get(k).path());
      ends[k] = links.size();
    }
  }

  /**
   * Lists the new links of a path, and returns its anchor. A hint that another thread has
   * overwritten only gets its link listed twice.
   */
  private int list(@Nullable ChangeChain last) {
    for (ChangeChain link = last; link != null; link = link.earlier) {
      int index = link.hint;
      if (index < links.size() && links.get(index).equals(link)) {
        forks.set(index);
        return index;
      }
      link.hint = links.size();
      links.add(link);
    }
    return -1;
  }
}
