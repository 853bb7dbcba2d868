package io.quadcut;

import org.jspecify.annotations.Nullable;

/** A plug-in or the lazy-constraint callback failed. The message names it. */
public final class PluginException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /**
   * Says which plug-in failed and how, with what it threw, if anything. Not for users.
   *
   * @hidden
   */
  public PluginException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
