package io.quadcut.internal.expression;

/** The constraint lower &le; body &le; upper, with the sides that the user wrote. */
public record Row(Node body, double lower, double upper) {}
