package io.quadcut.internal.relax.sdp.admm;

import io.quadcut.internal.linalg.Dense;
import io.quadcut.stop.Watch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/**
 * Projects onto the matrices whose blocks on the cliques of a {@link ChordalCover} are
 * semidefinite. It is one sweep of Dykstra's method over the blocks, from the corrections of the
 * last call.
 */
final class ChordalProjection implements Projection {
  /** The first call has no corrections to start from. */
  private static final int FIRST_SWEEPS = 5;

  private final int order;
  private final List<Block> blocks = new ArrayList<>();
  private final boolean[][] isCovered;
  private long calls;

  /** One clique, with the constant as its last coordinate. */
  private static final class Block {
    final int[] slots;
    final int[] positions;
    final ConeProjection cone;
    final double[] correction;
    final double[] given;
    final double[] projected;

    Block(int[] slots) {
      this.slots = slots;
      positions = new int[Packed.size(slots.length)];
      for (int i = 0; i < slots.length; i++) {
        for (int j = 0; j <= i; j++) {
          positions[Packed.index(i, j)] = Packed.index(slots[i], slots[j]);
        }
      }
      cone = new ConeProjection(slots.length, new Face(slots.length));
      correction = new double[positions.length];
      given = new double[positions.length];
      projected = new double[positions.length];
    }

    void addCorrection(double[] point) {
      for (int k = 0; k < positions.length; k++) {
        point[positions[k]] += correction[k];
      }
    }

    void project(double[] point) {
      for (int k = 0; k < positions.length; k++) {
        given[k] = point[positions[k]] - correction[k];
      }
      cone.project(given, projected);
      for (int k = 0; k < positions.length; k++) {
        correction[k] = projected[k] - given[k];
        point[positions[k]] = projected[k];
      }
    }
  }

  /** Takes cliques of variables, each after its parent. */
  ChordalProjection(Frame frame, List<int[]> cliques) {
    order = frame.order;
    isCovered = new boolean[order][order];
    for (int[] clique : cliques) {
      IntStream free =
          Arrays.stream(clique).map(j -> frame.slots[j]).filter(slot -> slot < frame.one);
      int[] slots = IntStream.concat(free, IntStream.of(frame.one)).toArray();
      blocks.add(new Block(slots));
      for (int i : slots) {
        for (int j : slots) {
          isCovered[i][j] = true;
        }
      }
    }
  }

  @Override
  public void project(double[] packed, double[] out) {
    System.arraycopy(packed, 0, out, 0, Packed.size(order));
    for (Block block : blocks) {
      block.addCorrection(out);
    }
    for (int sweep = calls++ == 0 ? FIRST_SWEEPS : 1; sweep > 0; sweep--) {
      for (Block block : blocks) {
        block.project(out);
      }
    }
  }

  @Override
  public void scaleNegative(double multiple) {
    for (Block block : blocks) {
      block.cone.scaleNegative(multiple);
      Dense.scale(multiple, block.correction, block.correction.length);
    }
  }

  /** Completes the matrix at the largest rank of a block: each is turned to fit those before it. */
  @Override
  public float[][] factor() {
    List<float[][]> factors = blocks.stream().map(block -> block.cone.factor()).toList();
    int rank = factors.stream().mapToInt(factor -> factor.length).max().orElse(0);
    float[][] whole = new float[rank][order];
    boolean[] isPlaced = new boolean[order];
    for (int b = 0; b < blocks.size() && rank > 0; b++) {
      int[] slots = blocks.get(b).slots;
      Watch.step((long) rank * rank * slots.length / 20);
      DMatrixRMaj own = new DMatrixRMaj(rank, slots.length);
      DMatrixRMaj placed = new DMatrixRMaj(rank, slots.length);
      for (int r = 0; r < rank; r++) {
        for (int k = 0; k < slots.length; k++) {
          own.set(r, k, r < factors.get(b).length ? factors.get(b)[r][k] : 0);
          placed.set(r, k, whole[r][slots[k]]);
        }
      }
      DMatrixRMaj turned = turn(own, placed);
      for (int k = 0; k < slots.length; k++) {
        for (int r = 0; r < rank && !isPlaced[slots[k]]; r++) {
          whole[r][slots[k]] = (float) turned.get(r, k);
        }
        isPlaced[slots[k]] = true;
      }
    }
    return whole;
  }

  @Override
  public boolean restricts(int i, int j) {
    return isCovered[i][j];
  }

  @Override
  public long work() {
    return blocks.stream()
        .mapToLong(block -> block.cone.work() + calls * block.positions.length)
        .sum();
  }

  /**
   * Returns the orthogonal image of some columns that is nearest to others: Procrustes' problem.
   */
  private static DMatrixRMaj turn(DMatrixRMaj columns, DMatrixRMaj target) {
    SingularValueDecomposition_F64<DMatrixRMaj> svd =
        DecompositionFactory_DDRM.svd(true, true, false);
    if (!svd.decompose(CommonOps_DDRM.multTransB(target, columns, null))) {
      return columns;
    }
    return CommonOps_DDRM.mult(
        CommonOps_DDRM.multTransB(svd.getU(null, false), svd.getV(null, false), null),
        columns,
        null);
  }
}
