package io.quadcut.internal.linalg;

/**
 * The kernels in plain Java. Each is a small method whose arrays share one index, which is the form
 * that the JIT compiles early and turns into vector instructions.
 */
class ScalarKernels implements Kernels {
  @Override
  public void add(double a, double[] p, double[] out, int length) {
    for (int j = 0; j < length; j++) {
      out[j] += a * p[j];
    }
  }

  @Override
  public void add(double a, double[] p, double b, double[] q, double[] out, int length) {
    for (int j = 0; j < length; j++) {
      out[j] += a * p[j] + b * q[j];
    }
  }

  @Override
  public void addFour(double[] weights, double[][] rows, int k, double[] out, int length) {
    double a = weights[k];
    double b = weights[k + 1];
    double c = weights[k + 2];
    double d = weights[k + 3];
    double[] p = rows[k];
    double[] q = rows[k + 1];
    double[] r = rows[k + 2];
    double[] s = rows[k + 3];
    for (int j = 0; j < length; j++) {
      out[j] += (a * p[j] + b * q[j]) + (c * r[j] + d * s[j]);
    }
  }

  @Override
  public void rotate(double c, double s, double[] p, double[] q, int length) {
    for (int j = 0; j < length; j++) {
      double first = p[j];
      double second = q[j];
      p[j] = c * first - s * second;
      q[j] = s * first + c * second;
    }
  }

  @Override
  public void rotate(float c, float s, float[] p, float[] q, int length) {
    for (int j = 0; j < length; j++) {
      float first = p[j];
      float second = q[j];
      p[j] = c * first - s * second;
      q[j] = s * first + c * second;
    }
  }

  @Override
  public void accumulate(
      float[][] left, float[][] right, float[][] out, int from, int to, int inner, int columns) {
    for (int i = from; i < to; i += 2) {
      int k = 0;
      for (; i + 1 < to && k + 2 < inner; k += 3) {
        addThreeTwice(left[i], left[i + 1], right, k, out[i], out[i + 1], columns);
      }
      for (; k < inner; k++) {
        for (int row = i; row < Math.min(to, i + 2); row++) {
          addOne(left[row][k], right[k], out[row], columns);
        }
      }
    }
  }

  @Override
  public int largestTagged(int[] p, int multiple, int[] q, int mask, int[] tags) {
    int best = 0;
    for (int j = 0; j < p.length; j++) {
      best = Math.max(best, (Math.abs(p[j] + multiple * q[j]) & mask) | tags[j]);
    }
    return best;
  }

  @Override
  public int firstBeyond(int[] p, int[] q, int from, int to, int sumLimit, int differenceLimit) {
    for (int k = from; k < to; k++) {
      if (Math.abs(p[k] + q[k]) > sumLimit || Math.abs(p[k] - q[k]) > differenceLimit) {
        return k;
      }
    }
    return to;
  }

  /** Java 17 vectorises this only if the rows are read before the weights. */
  private static void addThreeTwice(
      float[] first,
      float[] second,
      float[][] rows,
      int k,
      float[] out,
      float[] other,
      int length) {
    float[] p = rows[k];
    float[] q = rows[k + 1];
    float[] r = rows[k + 2];
    float a = first[k];
    float b = first[k + 1];
    float c = first[k + 2];
    float d = second[k];
    float e = second[k + 1];
    float f = second[k + 2];
    for (int j = 0; j < length; j++) {
      float x = p[j];
      float y = q[j];
      float z = r[j];
      out[j] = Math.fma(c, z, Math.fma(b, y, Math.fma(a, x, out[j])));
      other[j] = Math.fma(f, z, Math.fma(e, y, Math.fma(d, x, other[j])));
    }
  }

  private static void addOne(float a, float[] p, float[] out, int length) {
    for (int j = 0; j < length; j++) {
      out[j] = Math.fma(a, p[j], out[j]);
    }
  }
}
