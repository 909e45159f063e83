package org.fibair.detector.vector;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the most likely phases under a {@link FieldPrior}: (S⁻¹ + w) θ = w ∠(y x*), where w is
 * 2|x||y| / σ_n² at known symbols and 0 elsewhere. Conjugate gradients solve this, preconditioned
 * by the Wiener filter G for evenly spread symbols and started from the stage before. They never
 * need S⁻¹, since (S⁻¹ + ρW) G r = r. The phase's variance is that filter's error.
 */
final class FieldSmoother implements Tracker {
  private static final int MAX_ITERATIONS = 40;

  /** Twice the likelihood, in nat per known symbol, that an unfinished solution may leave. */
  private static final double TOLERANCE = 3e-4;

  private final PhaseFieldModel model;
  private final @Nullable Scattering scattering;
  private final Belief belief;
  private final Transform transform;
  private final int streams;
  private final int length;

  /** S⁻¹ θ. */
  private final double[][] pull;

  private int knownBefore;

  FieldSmoother(PhaseFieldModel model, Streams y, @Nullable Scattering scattering) {
    this.model = model;
    this.scattering = scattering;
    streams = y.count();
    length = y.length();
    belief =
        new Belief(scattering == null ? y : new Streams(streams, length), model.noise.variance);
    transform = new Transform(length);
    pull = new double[streams][length];
    clean();
  }

  @Override
  public Belief track(KnownSymbols known, IntPredicate wanted) {
    double share = (double) known.count() / streams / length;
    // The interference follows from the phases and the reverse. One round keeps up with small news.
    double news = (double) (known.count() - knownBefore) / Math.max(1, known.count());
    int rounds = news == 0 ? 0 : scattering == null || news < 0.2 ? 1 : news < 0.6 ? 2 : 3;
    for (int round = 0; round < rounds; round++) {
      solve(known, share);
      clean();
    }
    knownBefore = known.count();
    PhaseFieldModel.Doubt doubt = model.doubt(share);
    for (int k = 0; k < streams; k++) {
      Arrays.fill(belief.variance[k], doubt.phase()[k]);
      belief.noise[k] = doubt.noise()[k];
    }
    return belief;
  }

  private void clean() {
    if (scattering != null) {
      scattering.remove(belief.phase, belief.y);
    }
  }

  private void solve(KnownSymbols known, double share) {
    double[][] excess = new double[streams][length];
    double[][] residual = new double[streams][length];
    for (int k = 0; k < streams; k++) {
      for (int t = 0; t < length; t++) {
        excess[k][t] = -share * model.prior.precision(k);
        residual[k][t] = -pull[k][t];
        if (known.known[k][t]) {
          double w = 2 * known.strength(belief.y, k, t) / model.noise.variance[k];
          excess[k][t] += w;
          residual[k][t] += w * (known.angle(belief.y, k, t) - belief.phase[k][t]);
        }
      }
    }
    double[][] direction = new double[streams][length];
    double[][] image = new double[streams][length];
    double before = Double.POSITIVE_INFINITY;
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      double[][] filtered = model.prior.filter(share, residual, transform);
      double left = dot(residual, filtered);
      if (!(left > TOLERANCE * known.count())) {
        return;
      }
      double curvature = 0;
      double keep = left / before;
      for (int k = 0; k < streams; k++) {
        for (int t = 0; t < length; t++) {
          direction[k][t] = filtered[k][t] + keep * direction[k][t];
          image[k][t] = residual[k][t] + keep * image[k][t];
          curvature += direction[k][t] * (image[k][t] + excess[k][t] * direction[k][t]);
        }
      }
      double step = left / curvature;
      for (int k = 0; k < streams; k++) {
        double even = share * model.prior.precision(k);
        for (int t = 0; t < length; t++) {
          belief.phase[k][t] += step * direction[k][t];
          pull[k][t] += step * (image[k][t] - even * direction[k][t]);
          residual[k][t] -= step * (image[k][t] + excess[k][t] * direction[k][t]);
        }
      }
      before = left;
    }
  }

  private static double dot(double[][] a, double[][] b) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      for (int t = 0; t < a[k].length; t++) {
        sum += a[k][t] * b[k][t];
      }
    }
    return sum;
  }
}
