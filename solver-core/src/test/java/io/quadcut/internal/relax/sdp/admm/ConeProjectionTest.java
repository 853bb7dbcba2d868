package io.quadcut.internal.relax.sdp.admm;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadcut.internal.linalg.Dense;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ConeProjectionTest {
  private final Random random = new Random(1);

  @Test
  void aFirstProjectionEqualsEjmls() {
    for (int order : new int[] {1, 2, 3, 10, 33}) {
      double[] matrix = gaussian(Packed.size(order));
      double[] own = new double[matrix.length];
      double[] expected = new double[matrix.length];
      new ConeProjection(order, new Face(order)).project(matrix, own);
      new EjmlProjection(order).project(matrix, expected);
      assertArrayEquals(expected, own, 1e-5);
    }
  }

  @Test
  void trackingFollowsADriftingMatrixToSecondOrder() {
    int order = 40;
    double[] matrix = gaussian(Packed.size(order));
    double[] step = gaussian(matrix.length);
    double[] own = new double[matrix.length];
    double[] expected = new double[matrix.length];
    ConeProjection cone = new ConeProjection(order, new Face(order));
    for (int k = 0; k < 100; k++) {
      Dense.add(1e-3, step, matrix, matrix.length);
      cone.project(matrix, own);
      new EjmlProjection(order).project(matrix, expected);
      assertArrayEquals(expected, own, 2e-4);
    }
  }

  @Test
  void aProjectionOntoAFaceSatisfiesItsEquations() {
    int order = 12;
    Face face = new Face(order);
    double[][] equations = {gaussian(order), gaussian(order), gaussian(order)};
    for (double[] equation : equations) {
      assertTrue(face.restrict(equation, 0));
    }
    assertFalse(face.restrict(equations[1], 0));
    assertEquals(order - 3, face.dimension());
    double[] packed = new double[Packed.size(order)];
    new ConeProjection(order, face).project(gaussian(packed.length), packed);
    assertTrue(Dense.norm(packed, packed.length) > 1);
    double[][] y = new double[order][order];
    Packed.unpack(packed, order, y);
    for (double[] equation : equations) {
      double[] image = new double[order];
      Dense.dots(equation, y, order, image, order);
      assertArrayEquals(new double[order], image, 1e-6);
    }
  }

  private double[] gaussian(int length) {
    double[] values = new double[length];
    for (int k = 0; k < length; k++) {
      values[k] = random.nextGaussian();
    }
    return values;
  }
}
