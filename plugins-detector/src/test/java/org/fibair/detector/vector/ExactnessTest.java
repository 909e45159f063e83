package org.fibair.detector.vector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.fibair.testkit.Fixtures;
import org.junit.jupiter.api.Test;

/** The fast recursions against the dense linear algebra that they stand for. */
class ExactnessTest {
  private final SplittableRandom random = new SplittableRandom(3);

  @Test
  void theSmootherEqualsDirectGaussianConditioning() {
    List<SimpleMatrix> lags = new ArrayList<>();
    lags.add(new SimpleMatrix(new double[][] {{0.02, 0.008}, {0.008, 0.03}}));
    lags.add(new SimpleMatrix(new double[][] {{0.015, 0.009}, {0.004, 0.024}}));
    lags.add(new SimpleMatrix(new double[][] {{0.009, 0.007}, {0.001, 0.018}}));
    VectorProcess process = new VectorProcess(lags);
    int n = 14;
    while (lags.size() < n) {
      SimpleMatrix past = lags.get(lags.size() - 1).concatRows(lags.get(lags.size() - 2));
      lags.add(process.coefficients().mult(past));
    }
    SimpleMatrix prior = new SimpleMatrix(2 * n, 2 * n);
    for (int t = 0; t < n; t++) {
      for (int s = 0; s < n; s++) {
        prior.insertIntoThis(2 * t, 2 * s, t >= s ? lags.get(t - s) : lags.get(s - t).transpose());
      }
    }
    Streams y = new Streams(2, n);
    KnownSymbols known = new KnownSymbols(2, n);
    double[] noise = {0.01, 0.03};
    SimpleMatrix precision = prior.invert();
    SimpleMatrix pull = new SimpleMatrix(2 * n, 1);
    for (int at : new int[] {2, 3, 4, 13, 14, 15, 23}) {
      double amplitude = 0.5 + random.nextDouble();
      double angle = 0.2 * random.nextGaussian();
      known.known[at % 2][at / 2] = true;
      known.x.re[at % 2][at / 2] = amplitude;
      y.re[at % 2][at / 2] = Math.cos(angle);
      y.im[at % 2][at / 2] = Math.sin(angle);
      precision.set(at, at, precision.get(at, at) + 2 * amplitude / noise[at % 2]);
      pull.set(at, angle * 2 * amplitude / noise[at % 2]);
    }
    SimpleMatrix covariance = precision.invert();
    SimpleMatrix mean = covariance.mult(pull);

    List<Integer> wanted = List.of(0, 2, 6, 13);
    Belief belief = new KalmanSmoother(process, y, noise).track(known, wanted::contains);
    for (int t : wanted) {
      for (int k = 0; k < 2; k++) {
        int at = 2 * t + k;
        assertThat(belief.phase[k][t]).isCloseTo(mean.get(at), within(1e-12));
        assertThat(belief.variance[k][t]).isCloseTo(covariance.get(at, at), within(1e-12));
      }
    }
  }

  @Test
  void theOutputDensityEqualsTheDenseGaussian() {
    int n = 9;
    var whitener =
        new NoiseColour.Predictor(new int[] {-2, -1}, new double[] {0.2, -0.1, -0.3, 0.5}, 0.6);
    SimpleMatrix re = SimpleMatrix.identity(n);
    SimpleMatrix im = new SimpleMatrix(n, n);
    for (int t = 0; t < n; t++) {
      for (int lag = 1; lag <= Math.min(t, 2); lag++) {
        re.set(t, t - lag, -whitener.weights()[4 - 2 * lag]);
        im.set(t, t - lag, -whitener.weights()[5 - 2 * lag]);
      }
    }
    SimpleMatrix colouring = Hermitian.embed(re, im).invert();
    SimpleMatrix covariance =
        SimpleMatrix.identity(2 * n)
            .scale(2)
            .plus(0.5 * 0.6, colouring.mult(colouring.transpose()));
    double[] yRe = random.doubles(n).toArray();
    double[] yIm = random.doubles(n).toArray();
    SimpleMatrix y = new SimpleMatrix(yRe).concatRows(new SimpleMatrix(yIm));
    double expected =
        -y.dot(covariance.solve(y)) - Math.log(covariance.scale(Math.PI).determinant()) / 2;
    assertThat(VectorParticleFilter.logOutputDensity(yRe, yIm, 2, 0.5, whitener))
        .isCloseTo(expected, within(1e-10));
  }

  @Test
  void scatteringRemovesWhatAPhaseModulatorSpreadsAcrossSubcarriers() {
    assertThat(leftOver(64, (t, f) -> 1e-3 * Math.sin(2 * Math.PI * 9 * t / 64))).isLessThan(1e-3);
    assertThat(leftOver(45, (t, f) -> 1e-3 * Math.sin(2 * Math.PI * 9 * t / 45))).isLessThan(1e-3);
  }

  @Test
  void scatteringRemovesTheInterferenceOfATimeShift() {
    assertThat(leftOver(64, (t, f) -> 1e-3 * (f - 1))).isLessThan(1e-3);
  }

  /**
   * Sends three subcarriers through θ(t, f) by summing their tones directly, and returns the share
   * of the interference's energy that remains after its removal.
   */
  private double leftOver(int n, DoubleBinaryOperator field) {
    Streams x = new Streams(3, n);
    double[][] phase = new double[3][n];
    for (int k = 0; k < 3; k++) {
      Fixtures.gaussian().sample(1, random, x.re[k], x.im[k]);
      for (int t = 0; t < n; t++) {
        phase[k][t] = field.applyAsDouble(t, k);
      }
    }
    int fine = 8 * n;
    double[] wave = new double[2 * fine];
    for (int k = 0; k < 3; k++) {
      for (int bin = -(n / 2); bin < n - n / 2; bin++) {
        double[] tone = new double[2];
        for (int t = 0; t < n; t++) {
          turn(x.re[k][t] / n, x.im[k][t] / n, -2 * Math.PI * bin * t / n, tone, 0);
        }
        double f = k + (double) bin / n;
        for (int s = 0; s < fine; s++) {
          turn(
              tone[0],
              tone[1],
              2 * Math.PI * f * s / 8 + field.applyAsDouble(s / 8.0, f),
              wave,
              2 * s);
        }
      }
    }
    new Transform(fine).forward(wave);
    Streams y = new Streams(3, n);
    for (int k = 0; k < 3; k++) {
      for (int t = 0; t < n; t++) {
        double[] sum = new double[2];
        for (int bin = -(n / 2); bin < n - n / 2; bin++) {
          int at = 2 * Math.floorMod(k * n + bin, fine);
          turn(wave[at] / fine, wave[at + 1] / fine, 2 * Math.PI * bin * t / n, sum, 0);
        }
        y.re[k][t] = sum[0];
        y.im[k][t] = sum[1];
      }
    }
    Streams cleaned = new Streams(3, n);
    new Scattering(y, 1).remove(phase, cleaned);
    return distortion(x, cleaned, phase) / distortion(x, y, phase);
  }

  private static double distortion(Streams x, Streams y, double[][] phase) {
    return IntStream.range(0, 3 * x.length())
        .mapToDouble(
            at -> {
              int k = at % 3;
              int t = at / 3;
              double[] error = {-x.re[k][t], -x.im[k][t]};
              turn(y.re[k][t], y.im[k][t], -phase[k][t], error, 0);
              return error[0] * error[0] + error[1] * error[1];
            })
        .sum();
  }

  private static void turn(double re, double im, double angle, double[] sum, int at) {
    sum[at] += re * Math.cos(angle) - im * Math.sin(angle);
    sum[at + 1] += re * Math.sin(angle) + im * Math.cos(angle);
  }
}
