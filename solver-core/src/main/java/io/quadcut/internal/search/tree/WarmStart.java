package io.quadcut.internal.search.tree;

/**
 * What a relaxator leaves to a node's children. It is plain data, and losing it costs only time.
 */
public interface WarmStart {
  /** Returns the part of it that serves any node below its parent. */
  default WarmStart general() {
    return this;
  }
}
