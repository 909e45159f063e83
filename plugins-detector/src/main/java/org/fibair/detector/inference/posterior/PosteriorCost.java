package org.fibair.detector.inference.posterior;

import org.fibair.api.Scenario;
import org.fibair.api.channel.Link;
import org.fibair.api.constellation.Points;
import org.fibair.api.constellation.Rings;

/** What posteriors roughly cost on one core, for planning. */
public final class PosteriorCost {
  /** Seconds for one symbol. */
  private static final double DENSITY = 0.5e-6;

  private static final double RINGS = 1e-6;
  private static final double SEARCH = 0.8e-6;
  private static final double CANDIDATE = 0.055e-6;

  /** The share of a constellation that could explain a received symbol, times the SNR. */
  private static final double REACH = 22;

  /** Stands in for a link that states no SNR. */
  private static final double USUAL_SNR = 50;

  private PosteriorCost() {}

  /** Returns the seconds to make and score one posterior for each symbol of a sequence. */
  public static double seconds(Scenario scenario) {
    double each = scenario.constellation() instanceof Rings ? RINGS : DENSITY;
    if (scenario.constellation() instanceof Points points) {
      each = SEARCH + CANDIDATE * points.size() * Math.min(1, REACH / snr(scenario.link()));
    }
    return each * symbols(scenario.link());
  }

  /** Returns the symbols in all streams of a sequence. */
  public static double symbols(Link link) {
    return (double) link.streams() * link.length();
  }

  /** Returns the SNR, not in dB, that a link leads one to expect. */
  public static double snr(Link link) {
    if (link.estimatedSnrDb().isPresent()) {
      return Math.pow(10, link.estimatedSnrDb().getAsDouble() / 10);
    }
    double noise = link.noiseVariance().orElse(0);
    return noise > 0 ? link.power(0) / noise : USUAL_SNR;
  }
}
