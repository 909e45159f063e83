package org.fibair.equalizer.linear;

import java.util.List;
import org.fibair.api.channel.Link;
import org.fibair.api.equalizer.Equalizer;
import org.fibair.api.equalizer.FittedEqualizer;

/**
 * The filter z[i] = b + Σ (A[k] y[i + k] + B[k] y*[i + k]), with matrices A and B across the
 * streams, that minimises Σ |z[i] − x[i] exp(jθ[i])|² together with a slowly varying phase θ.
 *
 * @param symbols in each stream of all training sequences together
 */
record LinearEqualizer(Link link, long symbols, SearchRange range) implements Equalizer {
  @Override
  public FittedEqualizer fit(List<Training> training) {
    int reach = Math.min(range.maxReach(), SearchRange.affordableReach(1, symbols));
    return new FilterSearch(
            new TrainingSet(training, link.isReal(), reach),
            new SearchRange(range.minReach(), reach, range.regularisations()),
            link.polarizations())
        .run();
  }

  @Override
  public double estimatedSeconds() {
    double pairs = (double) link.streams() * link.streams();
    return pairs * (0.02 + 1.5e-6 * Math.min(symbols, TrainingSet.MAX_SYMBOLS));
  }
}
