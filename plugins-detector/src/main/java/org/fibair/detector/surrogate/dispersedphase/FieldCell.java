package org.fibair.detector.surrogate.dispersedphase;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.simple.SimpleMatrix;
import org.fibair.detector.inference.tracking.RealEmbedding;
import org.fibair.numerics.Band;
import org.fibair.numerics.CrossPhaseModes;

/**
 * A run of the fields' frequencies ν that share one prior, and what the coefficients c at one of
 * them do to each subcarrier on average. Vectors hold the real parts of all fields, then the
 * imaginary parts, and matrices are {@linkplain RealEmbedding embedded} to match.
 *
 * @param first the lowest bin
 * @param end the bin after the highest
 * @param energy by subcarrier, the A for which cᵀAc is the energy in W that HZ puts into it
 * @param rotation by subcarrier, the B for which cᵀBc is the variance of its symbols' own phases
 */
record FieldCell(int first, int end, List<SimpleMatrix> energy, List<SimpleMatrix> rotation) {
  /** A cell is this many times narrower than its distance from 0. */
  private static final int FINENESS = 6;

  /** The means rest on about so many of a cell's bins, and of the band's lines. */
  private static final int BINS_SAMPLED = 4;

  private static final int LINES_SAMPLED = 1024;

  /** Returns the cells of all bins, for subcarriers with these powers in W. */
  static List<FieldCell> cover(CrossPhaseModes modes, Band band, double[] powers) {
    List<FieldCell> cells = new ArrayList<>();
    for (int first = 0; first < modes.bins(); first += 1 + first / FINENESS) {
      int end = Math.min(modes.bins(), first + 1 + first / FINENESS);
      cells.add(average(modes, band, powers, first, end));
    }
    return cells;
  }

  int bins() {
    return end - first;
  }

  /** Returns the G for which cᵀGc is the energy over the noise variance, in all subcarriers. */
  SimpleMatrix gram(double[] noise) {
    SimpleMatrix sum = energy.get(0).createLike();
    for (int k = 0; k < noise.length; k++) {
      sum = sum.plus(1 / noise[k], energy.get(k));
    }
    return sum;
  }

  /** Adds weight × v v†, which has the embedding v vᵀ + (jv)(jv)ᵀ, to a matrix. */
  static void addOuter(DMatrixRMaj matrix, double weight, double[] v) {
    int n = v.length / 2;
    for (int a = 0; a < n; a++) {
      for (int b = 0; b < n; b++) {
        double re = weight * (v[a] * v[b] + v[n + a] * v[n + b]);
        double im = weight * (v[n + a] * v[b] - v[a] * v[n + b]);
        matrix.data[a * 2 * n + b] += re;
        matrix.data[a * 2 * n + n + b] -= im;
        matrix.data[(n + a) * 2 * n + b] += im;
        matrix.data[(n + a) * 2 * n + n + b] += re;
      }
    }
  }

  private static FieldCell average(
      CrossPhaseModes modes, Band band, double[] powers, int first, int end) {
    int size = 2 * modes.fields();
    List<SimpleMatrix> energy = new ArrayList<>();
    List<SimpleMatrix> rotation = new ArrayList<>();
    for (int k = 0; k < powers.length; k++) {
      energy.add(new SimpleMatrix(size, size));
      rotation.add(new SimpleMatrix(size, size));
    }
    int sampled = Math.min(end - first, BINS_SAMPLED);
    int stride = Math.max(1, Math.min(band.lines() / LINES_SAMPLED, band.length() / 16));
    double[] coupling = new double[size];
    DMatrixRMaj outer = new DMatrixRMaj(size, size);
    for (int i = 0; i < sampled; i++) {
      int bin = first + (2 * i + 1) * (end - first) / (2 * sampled);
      double[][] own = new double[powers.length][size];
      for (int line = stride / 2; line + bin < band.lines(); line += stride) {
        // c meets K, so the quadratic form holds K*, which is the coupling the other way.
        modes.couplings(line, line + bin, coupling);
        int low = line / band.length();
        int high = (line + bin) / band.length();
        outer.zero();
        addOuter(outer, (double) stride / sampled, coupling);
        CommonOps_DDRM.addEquals(energy.get(high).getDDRM(), powers[low], outer);
        CommonOps_DDRM.addEquals(energy.get(low).getDDRM(), powers[high], outer);
        for (int at = 0; low == high && at < size; at++) {
          own[low][at] += coupling[at] * stride / band.length();
        }
      }
      for (int k = 0; k < powers.length; k++) {
        addOuter(rotation.get(k).getDDRM(), 2.0 / sampled, own[k]);
      }
    }
    return new FieldCell(first, end, energy, rotation);
  }
}
