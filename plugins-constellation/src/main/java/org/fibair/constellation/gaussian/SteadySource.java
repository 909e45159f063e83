package org.fibair.constellation.gaussian;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.fibair.api.Symbols;
import org.fibair.api.constellation.Source;
import org.fibair.numerics.Band;

/**
 * Gaussian symbols through an {@link IntensityFlow}, with each stream scaled back to its power. The
 * map is invertible, so the entropy changes by the mean logarithm of its Jacobian determinant.
 *
 * <p>That mean and the scales are measured once, on sequences from a fixed seed that are never
 * sent. The entropy is right for whatever scales come out. Its standard error is added to the rate
 * loss three times.
 */
final class SteadySource implements Source {
  private static final int MEASURED_SYMBOLS = 1 << 18;
  private static final int FEWEST_SEQUENCES = 16;
  private static final int MOST_SEQUENCES = 64;
  private static final double STANDARD_ERRORS = 3;

  private final Band band;
  private final IntensityFlow flow;

  /** In W, by polarization and subcarrier, as are the scales. */
  private final double[][] powers;

  private final double[][] scales;
  private final double rateLoss;

  SteadySource(Band band, double[][] powers, List<Double> corners, double[] dispersions) {
    this.band = band;
    this.powers = powers;
    flow = new IntensityFlow(band, powers, corners, dispersions);
    int symbols = powers.length * band.lines();
    int sequences =
        Math.max(FEWEST_SEQUENCES, Math.min(MOST_SEQUENCES, MEASURED_SYMBOLS / symbols));
    RandomGenerator random = new SplittableRandom(0);
    SummaryStatistics change = new SummaryStatistics();
    double[][] growth = new double[powers.length][band.subcarriers()];
    for (int sequence = 0; sequence < sequences; sequence++) {
      // The Gaussian start has known means, so taking it away removes most of the scatter.
      double[][] spectra = gaussian(random);
      addPowers(spectra, -1.0 / sequences, growth);
      double start = flow.divergence(spectra) - flow.meanDivergence();
      change.addValue((flow.apply(spectra) - start) / symbols);
      addPowers(spectra, 1.0 / sequences, growth);
    }
    scales = new double[powers.length][];
    double nats = STANDARD_ERRORS * Math.sqrt(change.getVariance() / sequences) - change.getMean();
    for (int p = 0; p < powers.length; p++) {
      scales[p] = Arrays.stream(growth[p]).map(excess -> 1 / Math.sqrt(1 + excess)).toArray();
      nats -= 2.0 * band.length() / symbols * Arrays.stream(scales[p]).map(Math::log).sum();
    }
    rateLoss = Math.max(0, nats / Math.log(2));
  }

  @Override
  public Symbols draw(RandomGenerator random) {
    double[][] spectra = gaussian(random);
    flow.apply(spectra);
    int polarizations = powers.length;
    double[][] re = new double[polarizations * band.subcarriers()][];
    double[][] im = new double[re.length][];
    for (int p = 0; p < polarizations; p++) {
      double[][] ownRe = new double[band.subcarriers()][band.length()];
      double[][] ownIm = new double[band.subcarriers()][band.length()];
      for (int at = 0; at < spectra[p].length; at++) {
        spectra[p][at] *= scales[p][at / 2 / band.length()];
      }
      band.symbols(spectra[p], ownRe, ownIm);
      for (int k = 0; k < band.subcarriers(); k++) {
        re[k * polarizations + p] = ownRe[k];
        im[k * polarizations + p] = ownIm[k];
      }
    }
    return Symbols.of(re, im);
  }

  @Override
  public double rateLoss() {
    return rateLoss;
  }

  private double[][] gaussian(RandomGenerator random) {
    double[][] spectra = new double[powers.length][];
    double[][] re = new double[band.subcarriers()][band.length()];
    double[][] im = new double[band.subcarriers()][band.length()];
    for (int p = 0; p < powers.length; p++) {
      for (int k = 0; k < band.subcarriers(); k++) {
        new Gaussian().sample(powers[p][k], random, re[k], im[k]);
      }
      spectra[p] = band.spectrum(re, im);
    }
    return spectra;
  }

  /** Adds each stream's power over its nominal one, times a weight. */
  private void addPowers(double[][] spectra, double weight, double[][] sums) {
    for (int p = 0; p < spectra.length; p++) {
      for (int at = 0; at < spectra[p].length; at++) {
        int k = at / 2 / band.length();
        sums[p][k] += weight * spectra[p][at] * spectra[p][at] / band.length() / powers[p][k];
      }
    }
  }
}
