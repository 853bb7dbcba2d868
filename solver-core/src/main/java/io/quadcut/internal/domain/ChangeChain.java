package io.quadcut.internal.domain;

import org.jspecify.annotations.Nullable;

/** A link in the chain of bound changes from the root. Siblings share all but the last. */
public final class ChangeChain {
  public final @Nullable ChangeChain earlier;
  public final BoundChanges changes;
  final Reason.Kind kind;
  final int position;

  /** Where it was last put in a list, which is far quicker to check than a hash table. */
  public int hint;

  /** Makes a link of a branching, or of changes that are not told apart from one. */
  public ChangeChain(@Nullable ChangeChain earlier, BoundChanges changes) {
    this(earlier, changes, Reason.Kind.BRANCHING);
  }

  public ChangeChain(@Nullable ChangeChain earlier, BoundChanges changes, Reason.Kind kind) {
    this.kind = kind;
    this.earlier = earlier;
    this.changes = changes;
    position = earlier == null ? 0 : earlier.position + 1;
  }
}
