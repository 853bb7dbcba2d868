package io.quadcut.internal.sdp;

/**
 * A split of a node into x &le; below and x &ge; above.
 *
 * @param variable the index of x
 * @param value the relaxation's x
 */
public record Branching(int variable, double value, double below, double above) {}
