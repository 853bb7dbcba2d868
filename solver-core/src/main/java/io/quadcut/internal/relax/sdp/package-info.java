/**
 * The semidefinite relaxator. Uses {@code relax.sdp.admm}, {@code separate}, {@code branch} and
 * {@code primal}.
 */
@NullMarked
package io.quadcut.internal.relax.sdp;

import org.jspecify.annotations.NullMarked;
