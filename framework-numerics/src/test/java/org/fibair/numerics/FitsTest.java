package org.fibair.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.fibair.api.PhaseProcess;
import org.fibair.api.Sequence;
import org.fibair.api.Symbols;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each fit on 32,768 Gaussian symbols of unit power. Tolerances are about four deviations. */
class FitsTest {
  private static final double ROTATION = -3.13;

  @ParameterizedTest
  @ValueSource(doubles = {1e-8, 2e-3, 0.3, 3})
  void theRiceFitIsBlindToPhaseNoise(double noise) {
    assertThat(RiceFit.noiseVariance(draw(noise, PhaseProcess.wiener(0.1))))
        .isCloseTo(noise, withinPercentage(3.5));
  }

  @Test
  void unchangedAmplitudesHaveNoNoise() {
    Symbols x = Symbols.of(new double[] {1, 0, 3}, new double[] {0, 0, 4});
    assertThat(RiceFit.noiseVariance(PolarPairs.of(List.of(new Sequence(x, x)), 0))).isZero();
  }

  @Test
  void rotationAndErrorHoldAcrossTheCutAtPi() {
    PolarPairs pairs = draw(2e-3, PhaseProcess.stationary(0.01, 0));
    assertThat(pairs.meanRotation()).isCloseTo(ROTATION, within(0.004));
    assertThat(pairs.meanSquaredError(ROTATION))
        .isCloseTo(2e-3 + 2 * (1 - Math.exp(-0.005)), withinPercentage(4));
  }

  /**
   * A slow phase's σ_δ² has the relative deviation √(8/n) (σ_δ² κ)^(−1/4): 4.8% in the first row.
   */
  @ParameterizedTest
  @CsvSource({"2.26e-3, 0.99756, 60", "0.01, 0.9, 12", "0.01, 0.4, 5", "0.8, 0.98, 22"})
  void theStationaryFitFindsBothParameters(double variance, double correlation, double percent) {
    PhaseProcess truth = PhaseProcess.stationary(variance, correlation);
    PhaseFit fit = new PhaseFit(draw(2e-3, truth), 2e-3, ROTATION);
    PhaseProcess found = fit.stationary();

    assertThat(found.variance()).isCloseTo(variance, withinPercentage(percent));
    assertThat(found.incrementVariance())
        .isCloseTo(truth.incrementVariance(), withinPercentage(Math.min(19, percent)));
    assertThat(fit.logLikelihood(found)).isGreaterThan(fit.logLikelihood(truth) - 1e-5);
  }

  @Test
  void aStationaryFitOfAPhaseThatWrapsStillFindsItsStep() {
    PhaseProcess truth = PhaseProcess.stationary(4, 0.995);
    PhaseFit fit = new PhaseFit(draw(2e-3, truth), 2e-3, ROTATION);
    assertThat(fit.stationary().incrementVariance())
        .isCloseTo(truth.incrementVariance(), withinPercentage(4));
  }

  @Test
  void aHeldValueStays() {
    PhaseFit fit = new PhaseFit(draw(2e-3, PhaseProcess.stationary(0.01, 0.9)), 2e-3, ROTATION);
    assertThat(fit.stationaryWithVariance(0.01).correlation()).isCloseTo(0.9, within(0.006));
    assertThat(fit.stationaryWithVariance(0.02).variance()).isEqualTo(0.02);
    assertThat(fit.stationaryWithCorrelation(0.9).variance()).isCloseTo(0.01, withinPercentage(6));
  }

  @Test
  void strongAdditiveNoiseIsNotMistakenForPhaseNoise() {
    PhaseFit fit = new PhaseFit(draw(0.3, PhaseProcess.NONE), 0.3, ROTATION);
    assertThat(fit.stationary().variance()).isLessThan(0.003);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-5, 1e-3, 0.1})
  void theWienerFitFollowsManyTurnsFromAnyStart(double increment) {
    PhaseFit fit = new PhaseFit(draw(2e-3, PhaseProcess.wiener(increment)), 2e-3, 0);
    assertThat(fit.wiener().incrementVariance()).isCloseTo(increment, withinPercentage(12));
  }

  private static PolarPairs draw(double noise, PhaseProcess phase) {
    SplittableRandom random = new SplittableRandom(3);
    List<Sequence> sequences = new ArrayList<>();
    for (int k = 0; k < 8; k++) {
      double[][] rows = new double[4][4096];
      double theta = Math.sqrt(Math.min(phase.variance(), 100)) * random.nextGaussian();
      for (int i = 0; i < 4096; i++) {
        double re = random.nextGaussian() / Math.sqrt(2);
        double im = random.nextGaussian() / Math.sqrt(2);
        double cos = Math.cos(ROTATION + theta);
        double sin = Math.sin(ROTATION + theta);
        rows[0][i] = re;
        rows[1][i] = im;
        rows[2][i] = re * cos - im * sin + Math.sqrt(noise / 2) * random.nextGaussian();
        rows[3][i] = re * sin + im * cos + Math.sqrt(noise / 2) * random.nextGaussian();
        theta *= phase.correlation();
        theta += Math.sqrt(phase.incrementVariance()) * random.nextGaussian();
      }
      sequences.add(new Sequence(Symbols.of(rows[0], rows[1]), Symbols.of(rows[2], rows[3])));
    }
    return PolarPairs.of(sequences, 0);
  }
}
