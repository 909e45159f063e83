package org.fibair.runner.execution.work;

import java.util.List;
import java.util.Set;
import org.fibair.api.Parameter;
import org.fibair.api.Scenario;
import org.fibair.api.channel.Link;
import org.fibair.api.estimator.Rate;
import org.fibair.api.estimator.RateEstimator;

/**
 * What an estimator credits a source with memory too much. It is subtracted here, so that no
 * estimator has to know of memory to give a lower bound.
 *
 * @param bits per complex symbol, pilots included
 */
record RateLoss(double bits) {
  /** The parts that would otherwise no longer average or add up to the rate. */
  private static final Set<String> SHARES =
      Set.of("stage", "subcarrier", "polarization", "amplitude");

  static RateLoss of(Scenario scenario, RateEstimator estimator) {
    Link link = scenario.link();
    double payload = (double) link.pilots().payload(link.length()) / link.length();
    return new RateLoss(estimator.handlesMemory() ? 0 : payload * scenario.source().rateLoss());
  }

  Rate subtractFrom(Rate rate) {
    return new Rate(
        rate.bits() - bits,
        rate.parts().stream()
            .map(
                part ->
                    SHARES.contains(part.kind())
                        ? new Rate.Part(part.kind(), part.number(), part.bits() - bits)
                        : part)
            .toList());
  }

  List<Parameter> parameters() {
    return bits == 0 ? List.of() : List.of(new Parameter("rate-loss", bits, "bit"));
  }
}
