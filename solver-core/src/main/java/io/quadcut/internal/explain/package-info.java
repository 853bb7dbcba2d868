/**
 * Why a model is infeasible, and its least repair. Both solve derived models through the public
 * API.
 */
@NullMarked
package io.quadcut.internal.explain;

import org.jspecify.annotations.NullMarked;
