package io.quadcut;

import io.quadcut.model.Objective;
import java.util.OptionalDouble;

/**
 * What became of one priority of a model with several objectives.
 *
 * @param objective the blend of the objectives that have this priority
 * @param status how its solve ended
 * @param best the best value that its solve found, which lower priorities may since have worsened
 * @param bound a value that no solution within the higher priorities' tolerances can beat
 */
public record Level(
    Objective objective, Status status, OptionalDouble best, OptionalDouble bound) {}
