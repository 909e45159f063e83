package org.fibair.detector.inference.phase;

import org.fibair.api.PhaseProcess;
import org.fibair.numerics.Angles;

/**
 * Gaussian message passing along Θ_i = μ_δ Θ_{i-1} + σ_δ Δ_i (the paper's Algorithm 1). Symbols
 * send messages about their own phase, and each gets back the belief N(m, v) that the prior and all
 * <em>other</em> symbols' messages give.
 *
 * <p>The process looks the same in both directions of time, so one Kalman filter runs each way:
 *
 * <pre>
 * 1/v = 1/v→ + 1/v← − 1/σ_θ²,   m/v = m→/v→ + m←/v←
 * </pre>
 *
 * <p>Nothing is divided by μ_δ or by a message's precision. Every difference of angles is wrapped,
 * so the phase may wander over many turns. Angles exclude the mean rotation. One thread uses an
 * instance.
 */
public final class PhaseSmoother {
  /** In rad²: stands for the unknown start of a Wiener process. */
  private static final double UNKNOWN = 1e6;

  /** In 1/rad²: stands for the precision of a symbol without noise. */
  private static final double SHARPEST = 1e16;

  private final PhaseProcess process;
  private final double prior;
  private final double[] precisions;
  private final double[] slopes;
  private final double[] anchors;
  private final double[] means;
  private final double[] variances;

  /** Starts without messages on a stationary or Wiener process of {@code length} symbols. */
  public PhaseSmoother(PhaseProcess process, int length) {
    this.process = process;
    prior = Math.min(process.variance(), UNKNOWN);
    precisions = new double[length];
    slopes = new double[length];
    anchors = new double[length];
    means = new double[length];
    variances = new double[length];
  }

  /**
   * Sets a symbol's message, in information form, to exp(slope δ − precision δ²/2) with δ = wrap(θ
   * − anchor). Any earlier message of that symbol is replaced.
   *
   * @param index the symbol
   * @param precision in 1/rad², finite and not negative
   * @param slope precision × (the message's mean − anchor), in 1/rad
   * @param anchor in rad: the angle near which the message was worked out
   */
  public void setMessage(int index, double precision, double slope, double anchor) {
    precisions[index] = precision;
    slopes[index] = slope;
    anchors[index] = anchor;
  }

  /**
   * Sets the message of a decoded symbol: mean ∠(y x*) − rotation and precision 2|x||y|/σ_n².
   * Symbols are in √W as sent and as received, and the noise variance is in W.
   */
  public void setKnown(
      int index,
      double xRe,
      double xIm,
      double yRe,
      double yIm,
      double rotation,
      double noiseVariance) {
    double re = yRe * xRe + yIm * xIm;
    double im = yIm * xRe - yRe * xIm;
    double weight = 2 * Math.sqrt(re * re + im * im);
    double precision = weight == 0 ? 0 : Math.min(weight / noiseVariance, SHARPEST);
    setMessage(index, precision, 0, Angles.wrap(Angles.of(re, im) - rotation));
  }

  /** Works out every symbol's belief. */
  public void smooth() {
    Filter rightward = new Filter();
    for (int i = 0; i < means.length; i++) {
      rightward.store(i);
      rightward.absorb(i, i + 1, 1);
    }
    Filter leftward = new Filter();
    for (int i = means.length - 1; i >= 0; i--) {
      leftward.merge(i);
      leftward.absorb(i, i - 1, -1);
    }
  }

  /**
   * Works out the beliefs of the symbols with index mod stages = stage, from the messages of those
   * with index mod stages &lt; stage. The symbols between are crossed in one step.
   */
  public void smoothStage(int stage, int stages) {
    int length = means.length;
    Filter rightward = new Filter();
    Leap toNextBlock = leap(stages - stage);
    for (long start = 0; start + stage < length; start += stages) {
      int target = (int) start + stage;
      rightward.absorb((int) start, target, 1);
      rightward.store(target);
      rightward.cross(toNextBlock);
    }
    Filter leftward = new Filter();
    Leap one = leap(1);
    Leap toTarget = leap(stages - stage - 1);
    for (int start = (length - 1) / stages * stages; start >= 0; start -= stages) {
      int known = Math.min(stage, length - start);
      if (start + known < length) {
        leftward.merge(start + known);
        leftward.cross(one);
      }
      leftward.absorb(start + known - 1, start - 1, -1);
      leftward.cross(toTarget);
    }
  }

  /** Returns the mean in rad of a belief that the last smoothing worked out. */
  public double mean(int index) {
    return means[index];
  }

  /** Returns that belief's variance in rad². Far above π², it says that the phase is unknown. */
  public double variance(int index) {
    return variances[index];
  }

  private Leap leap(int steps) {
    double correlation = process.correlation();
    double decay = Math.pow(correlation, steps);
    return new Leap(
        decay,
        Math.abs(correlation) == 1
            ? steps * process.incrementVariance()
            : process.variance() * (1 - decay * decay));
  }

  /** Θ some steps on is {@code decay} Θ plus noise of variance {@code spread}. */
  private record Leap(double decay, double spread) {}

  /** The belief about the next symbol from the messages on one side of it. */
  private final class Filter {
    private double mean;
    private double variance = prior;

    /** Takes the messages from {@code from} up to but not including {@code to}. */
    void absorb(int from, int to, int direction) {
      double decay = process.correlation();
      double spread = process.incrementVariance();
      // The mean is m/d and the variance v/d: a division in every step would triple its time.
      double m = mean;
      double v = variance;
      double d = 1;
      for (int i = from; i != to; i += direction) {
        double anchor = anchors[i];
        if (d > 1e100 || Math.abs(anchor * d - m) > Math.PI * d) {
          m /= d;
          v /= d;
          d = 1;
          anchor = m + Angles.wrap(anchor - m);
        }
        m = decay * (m + v * (precisions[i] * anchor + slopes[i]));
        d += v * precisions[i];
        v = decay * decay * v + spread * d;
      }
      mean = m / d;
      variance = v / d;
    }

    void cross(Leap leap) {
      mean *= leap.decay();
      variance = leap.decay() * leap.decay() * variance + leap.spread();
    }

    void store(int index) {
      means[index] = mean;
      variances[index] = variance;
    }

    /** Joins this side's belief with the stored one, counting the prior once. */
    void merge(int index) {
      if (prior == 0) {
        return;
      }
      // Precisions are relative to the stored belief's, so that tiny variances cannot overflow.
      double mine = variances[index] / variance;
      double shared = variances[index] / process.variance();
      double total = 1 + mine - shared;
      means[index] += (mine * Angles.wrap(mean - means[index]) + shared * means[index]) / total;
      variances[index] /= total;
    }
  }
}
