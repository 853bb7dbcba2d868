package io.quadcut.verify;

import java.util.Optional;

/**
 * What the {@link CutVerifier} learnt about a generator on one model.
 *
 * @param offered the number of cuts that the generator offered
 * @param searched for how many of them a violating point was sought
 * @param proved for how many that search proved that there is none
 * @param counterexample the first violating point that was found
 */
public record Verdict(
    int offered, int searched, int proved, Optional<Counterexample> counterexample) {
  /**
   * Fails a test, in any framework, unless cuts were offered and none was found to be wrong.
   *
   * @throws AssertionError with the counterexample, or because there was no cut to check
   */
  public void assertValid() {
    if (counterexample.isPresent()) {
      throw new AssertionError(counterexample.get().toString());
    }
    if (offered == 0) {
      throw new AssertionError(
          "the generator offered no cut, so nothing was checked; use a model whose first"
              + " relaxation does not solve it");
    }
  }
}
