package io.quadcut.internal.linalg;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API. Java 17 has no fast masked loads, so the last vector of a row
 * overlaps the one before it: it is computed first and stored last. A row shorter than one vector
 * is left to the scalar code.
 */
final class VectorKernels extends ScalarKernels {
  private static final VectorSpecies<Double> D = DoubleVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Float> F = FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Integer> I = IntVector.SPECIES_PREFERRED;

  @Override
  public void add(double a, double[] p, double[] out, int length) {
    int last = length - D.length();
    if (last < 0) {
      super.add(a, p, out, length);
      return;
    }
    DoubleVector tail =
        DoubleVector.fromArray(D, p, last).mul(a).add(DoubleVector.fromArray(D, out, last));
    for (int j = 0; j < last; j += D.length()) {
      DoubleVector.fromArray(D, p, j)
          .mul(a)
          .add(DoubleVector.fromArray(D, out, j))
          .intoArray(out, j);
    }
    tail.intoArray(out, last);
  }

  @Override
  public void add(double a, double[] p, double b, double[] q, double[] out, int length) {
    int last = length - D.length();
    if (last < 0) {
      super.add(a, p, b, q, out, length);
      return;
    }
    DoubleVector tail =
        DoubleVector.fromArray(D, p, last)
            .mul(a)
            .add(DoubleVector.fromArray(D, q, last).mul(b))
            .add(DoubleVector.fromArray(D, out, last));
    for (int j = 0; j < last; j += D.length()) {
      DoubleVector.fromArray(D, p, j)
          .mul(a)
          .add(DoubleVector.fromArray(D, q, j).mul(b))
          .add(DoubleVector.fromArray(D, out, j))
          .intoArray(out, j);
    }
    tail.intoArray(out, last);
  }

  @Override
  public void addFour(double[] weights, double[][] rows, int k, double[] out, int length) {
    int last = length - D.length();
    if (last < 0) {
      super.addFour(weights, rows, k, out, length);
      return;
    }
    double a = weights[k];
    double b = weights[k + 1];
    double c = weights[k + 2];
    double d = weights[k + 3];
    double[] p = rows[k];
    double[] q = rows[k + 1];
    double[] r = rows[k + 2];
    double[] s = rows[k + 3];
    DoubleVector tail = DoubleVector.fromArray(D, out, last);
    for (int j = 0; j < length; j += D.length()) {
      int at = Math.min(j, last);
      if (at == last) {
        tail.intoArray(out, last);
      }
      DoubleVector.fromArray(D, p, at)
          .mul(a)
          .add(DoubleVector.fromArray(D, q, at).mul(b))
          .add(DoubleVector.fromArray(D, r, at).mul(c).add(DoubleVector.fromArray(D, s, at).mul(d)))
          .add(DoubleVector.fromArray(D, out, at))
          .intoArray(out, at);
    }
  }

  @Override
  public void rotate(double c, double s, double[] p, double[] q, int length) {
    int last = length - D.length();
    if (last < 0) {
      super.rotate(c, s, p, q, length);
      return;
    }
    DoubleVector firstTail = DoubleVector.fromArray(D, p, last);
    DoubleVector secondTail = DoubleVector.fromArray(D, q, last);
    for (int j = 0; j < last; j += D.length()) {
      DoubleVector first = DoubleVector.fromArray(D, p, j);
      DoubleVector second = DoubleVector.fromArray(D, q, j);
      first.mul(c).sub(second.mul(s)).intoArray(p, j);
      first.mul(s).add(second.mul(c)).intoArray(q, j);
    }
    firstTail.mul(c).sub(secondTail.mul(s)).intoArray(p, last);
    firstTail.mul(s).add(secondTail.mul(c)).intoArray(q, last);
  }

  @Override
  public void rotate(float c, float s, float[] p, float[] q, int length) {
    int last = length - F.length();
    if (last < 0) {
      super.rotate(c, s, p, q, length);
      return;
    }
    FloatVector firstTail = FloatVector.fromArray(F, p, last);
    FloatVector secondTail = FloatVector.fromArray(F, q, last);
    for (int j = 0; j < last; j += F.length()) {
      FloatVector first = FloatVector.fromArray(F, p, j);
      FloatVector second = FloatVector.fromArray(F, q, j);
      first.mul(c).sub(second.mul(s)).intoArray(p, j);
      first.mul(s).add(second.mul(c)).intoArray(q, j);
    }
    firstTail.mul(c).sub(secondTail.mul(s)).intoArray(p, last);
    firstTail.mul(s).add(secondTail.mul(c)).intoArray(q, last);
  }

  /** Tiles are laid from the last column down, so that the two vectors that overlap share one. */
  @Override
  public void accumulate(
      float[][] left, float[][] right, float[][] out, int from, int to, int inner, int columns) {
    int lanes = F.length();
    if (columns < lanes) {
      super.accumulate(left, right, out, from, to, inner, columns);
      return;
    }
    for (int vector = (columns - 1) / lanes; vector >= 0; vector -= 2) {
      int high = Math.min(vector * lanes, columns - lanes);
      int low = Math.max(0, vector - 1) * lanes;
      for (int i = from; i < to; i += 4) {
        tile(left, right, out, i, to - 1, inner, low, high);
      }
    }
  }

  @Override
  public int largestTagged(int[] p, int multiple, int[] q, int mask, int[] tags) {
    int last = p.length - I.length();
    if (last < 0) {
      return super.largestTagged(p, multiple, q, mask, tags);
    }
    IntVector best = IntVector.zero(I);
    for (int j = 0; j < p.length; j += I.length()) {
      int at = Math.min(j, last);
      IntVector sum =
          IntVector.fromArray(I, q, at).mul(multiple).add(IntVector.fromArray(I, p, at));
      best = best.max(sum.abs().and(mask).or(IntVector.fromArray(I, tags, at)));
    }
    return best.reduceLanes(VectorOperators.MAX);
  }

  /** A vector may reach past the range, as long as it stays within the rows. */
  @Override
  public int firstBeyond(int[] p, int[] q, int from, int to, int sumLimit, int differenceLimit) {
    int k = from;
    for (; k < to && k <= p.length - I.length(); k += I.length()) {
      IntVector first = IntVector.fromArray(I, p, k);
      IntVector second = IntVector.fromArray(I, q, k);
      VectorMask<Integer> isBeyond =
          first
              .add(second)
              .abs()
              .compare(VectorOperators.GT, sumLimit)
              .or(first.sub(second).abs().compare(VectorOperators.GT, differenceLimit));
      if (isBeyond.anyTrue()) {
        return Math.min(to, k + isBeyond.firstTrue());
      }
    }
    return super.firstBeyond(p, q, k, to, sumLimit, differenceLimit);
  }

  /**
   * Keeps four rows by two vectors of the product in registers. All are read before any is written,
   * so a row or a column that comes twice gets the same value twice.
   */
  private static void tile(
      float[][] left,
      float[][] right,
      float[][] out,
      int a,
      int lastRow,
      int inner,
      int low,
      int high) {
    int b = Math.min(a + 1, lastRow);
    int c = Math.min(a + 2, lastRow);
    int d = Math.min(a + 3, lastRow);
    float[] leftA = left[a];
    float[] leftB = left[b];
    float[] leftC = left[c];
    float[] leftD = left[d];
    FloatVector lowA = FloatVector.fromArray(F, out[a], low);
    FloatVector highA = FloatVector.fromArray(F, out[a], high);
    FloatVector lowB = FloatVector.fromArray(F, out[b], low);
    FloatVector highB = FloatVector.fromArray(F, out[b], high);
    FloatVector lowC = FloatVector.fromArray(F, out[c], low);
    FloatVector highC = FloatVector.fromArray(F, out[c], high);
    FloatVector lowD = FloatVector.fromArray(F, out[d], low);
    FloatVector highD = FloatVector.fromArray(F, out[d], high);
    for (int k = 0; k < inner; k++) {
      FloatVector x = FloatVector.fromArray(F, right[k], low);
      FloatVector y = FloatVector.fromArray(F, right[k], high);
      FloatVector weightA = FloatVector.broadcast(F, leftA[k]);
      lowA = x.fma(weightA, lowA);
      highA = y.fma(weightA, highA);
      FloatVector weightB = FloatVector.broadcast(F, leftB[k]);
      lowB = x.fma(weightB, lowB);
      highB = y.fma(weightB, highB);
      FloatVector weightC = FloatVector.broadcast(F, leftC[k]);
      lowC = x.fma(weightC, lowC);
      highC = y.fma(weightC, highC);
      FloatVector weightD = FloatVector.broadcast(F, leftD[k]);
      lowD = x.fma(weightD, lowD);
      highD = y.fma(weightD, highD);
    }
    lowA.intoArray(out[a], low);
    highA.intoArray(out[a], high);
    lowB.intoArray(out[b], low);
    highB.intoArray(out[b], high);
    lowC.intoArray(out[c], low);
    highC.intoArray(out[c], high);
    lowD.intoArray(out[d], low);
    highD.intoArray(out[d], high);
  }
}
