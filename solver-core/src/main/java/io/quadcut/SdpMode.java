package io.quadcut;

/** Whether nodes are bounded by the semidefinite relaxation. */
public enum SdpMode {
  /** Where the model's structure allows it and it earns more than the LP for the same work. */
  AUTO,
  /** Wherever the model allows it. */
  ON,
  /** Never. */
  OFF
}
