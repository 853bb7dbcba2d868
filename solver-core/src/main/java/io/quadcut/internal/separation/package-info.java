/**
 * The cut manager: it runs generators within their budgets through one view and one sink, whichever
 * relaxation was solved. Uses {@code cut}, {@code lifted}, {@code internal.relaxation} and {@code
 * internal.sdp}.
 */
@NullMarked
package io.quadcut.internal.separation;

import org.jspecify.annotations.NullMarked;
