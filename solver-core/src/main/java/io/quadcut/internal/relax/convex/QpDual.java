package io.quadcut.internal.relax.convex;

/**
 * The multipliers with which a QP has bounded a {@link ConvexForm} over linear rows. They leave a
 * term d x^2 + g x + p z for each variable x and its switch z.
 *
 * @param isRay whether the rows' multipliers alone show that there is no point
 * @param multipliers by constraint, positive for a lower side
 * @param image F x at the QP's point, where |F x|^2 has its tangent
 * @param slopes g, by variable
 * @param switches by variable, the binary that the QP has treated as its switch; or -1
 */
public record QpDual(
    double bound,
    boolean isRay,
    double[] multipliers,
    double[] image,
    double[] slopes,
    int[] switches) {}
