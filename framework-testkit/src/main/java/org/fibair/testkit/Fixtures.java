package org.fibair.testkit;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.fibair.api.HiddenState;
import org.fibair.api.PhaseProcess;
import org.fibair.api.Randomness;
import org.fibair.api.Scenario;
import org.fibair.api.Sequence;
import org.fibair.api.Symbols;
import org.fibair.api.channel.Link;
import org.fibair.api.constellation.CircularGaussian;
import org.fibair.api.constellation.LabelledPoints;
import org.fibair.api.constellation.Rings;
import org.fibair.api.surrogate.MemorylessModel;
import org.fibair.api.surrogate.PhaseNoiseModel;

/** The constellations and random numbers that the contracts use, for a plugin's own tests too. */
public final class Fixtures {
  private Fixtures() {}

  /** Returns random numbers addressed by this seed and a purpose. They are not a campaign's. */
  public static Randomness randomness(long seed) {
    return purpose -> {
      long state = new SplittableRandom(seed).nextLong();
      for (int i = 0; i < purpose.length(); i++) {
        state = new SplittableRandom(state + purpose.charAt(i)).nextLong();
      }
      return new SplittableRandom(state);
    };
  }

  /** Returns the circularly symmetric Gaussian distribution. */
  public static CircularGaussian gaussian() {
    return new Inputs.Gaussian();
  }

  /** Returns three rings of unequal probability. */
  public static Rings rings() {
    return new Inputs.ThreeRings();
  }

  /** Returns Gray-labelled 16-QAM whose inner amplitude is the likelier one. */
  public static LabelledPoints qam() {
    return new Inputs.ShapedQam();
  }

  /**
   * Draws one sequence of Y_i = X_i exp(j(θ̂ + Θ_i)) + N_i, with the true phase as hidden state.
   *
   * @param scenario gives the constellation, and from its link the shape, the powers, the variance
   *     of N and the process Θ; the last two are zero unless the link states them
   * @param rotation θ̂ in rad
   * @param randomness for symbols, phases and noise
   */
  public static Sequence sequence(Scenario scenario, double rotation, Randomness randomness) {
    Link link = scenario.link();
    PhaseProcess process = link.phase().orElse(PhaseProcess.NONE);
    double deviation = Math.sqrt(link.noiseVariance().orElse(0) / 2);
    double[][] xRe = new double[link.streams()][link.length()];
    double[][] xIm = new double[link.streams()][link.length()];
    double[][] yRe = new double[link.streams()][link.length()];
    double[][] yIm = new double[link.streams()][link.length()];
    double[][] phase = new double[link.streams()][link.length()];
    RandomGenerator symbols = randomness.stream("symbols");
    RandomGenerator noise = randomness.stream("noise");
    for (int s = 0; s < link.streams(); s++) {
      scenario.constellation().sample(link.power(s), symbols, xRe[s], xIm[s]);
      double theta =
          Double.isInfinite(process.variance())
              ? noise.nextDouble(2 * Math.PI)
              : Math.sqrt(process.variance()) * noise.nextGaussian();
      for (int i = 0; i < link.length(); i++) {
        phase[s][i] = rotation + theta;
        double cos = Math.cos(phase[s][i]);
        double sin = Math.sin(phase[s][i]);
        yRe[s][i] = xRe[s][i] * cos - xIm[s][i] * sin + deviation * noise.nextGaussian();
        yIm[s][i] = xRe[s][i] * sin + xIm[s][i] * cos + deviation * noise.nextGaussian();
        theta *= process.correlation();
        theta += Math.sqrt(process.incrementVariance()) * noise.nextGaussian();
      }
    }
    return new Sequence(
        Symbols.of(xRe, xIm),
        Symbols.of(yRe, yIm),
        HiddenState.NONE.with(HiddenState.PHASE, phase));
  }

  /**
   * Returns the law that {@link #sequence} draws from. The model is also a {@link MemorylessModel},
   * which takes the phase noise for additive noise of equal power.
   */
  public static PhaseNoiseModel model(Link link, double rotation) {
    return new TrueModel(link, rotation);
  }
}
