/**
 * Bounds with a trail, the propagation that tightens them, and the tracker that watches them. Uses
 * {@code problem}.
 */
@NullMarked
package io.quadcut.internal.domain;

import org.jspecify.annotations.NullMarked;
