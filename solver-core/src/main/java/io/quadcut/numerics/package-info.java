/**
 * The kinds of comparison that the solver makes, and the rule that each obeys. Uses no other
 * package.
 *
 * <ul>
 *   <li>A <b>deduction</b> (a bound, a cut, a fixing, a pruning) must keep every exactly feasible
 *       point that it is meant to keep. Its numbers come from {@link io.quadcut.numerics.Outward}
 *       or from the ends of an {@link io.quadcut.numerics.AccurateSum}, and a tolerance may only
 *       weaken it.
 *   <li>An <b>identity</b> (equal, proportional, whole, zero) is decided by {@link
 *       io.quadcut.numerics.Exact}, or is not used.
 *   <li>A <b>candidate</b> solution is accepted within {@link io.quadcut.numerics.Tolerances}. No
 *       variable is fixed because a point was accepted.
 *   <li>A <b>choice</b> (which cut, which branching, when to stop) may use any threshold, since it
 *       changes no answer. Such thresholds stay beside their code.
 * </ul>
 *
 * <p>Not for users: it may change in any release.
 */
@NullMarked
package io.quadcut.numerics;

import org.jspecify.annotations.NullMarked;
