package org.fibair.benchmarks;

import static org.fibair.benchmarks.BuiltIns.plugin;
import static org.fibair.benchmarks.BuiltIns.settings;

import java.util.List;
import org.fibair.api.Scenario;
import org.fibair.api.Sequence;
import org.fibair.api.channel.Channel;
import org.fibair.api.detector.Detector;
import org.fibair.api.detector.DetectorPlugin;
import org.fibair.api.estimator.EstimatorPlugin;
import org.fibair.api.estimator.Rate;
import org.fibair.api.estimator.RateEstimator;
import org.fibair.api.estimator.Trial;
import org.fibair.api.surrogate.Model;
import org.fibair.api.surrogate.Surrogate;
import org.fibair.api.surrogate.SurrogatePlugin;

/** A surrogate and a detector, given as blocks of {@link BuiltIns}, after their training. */
final class TimedReceiver {
  private final Detector detector;
  private final RateEstimator estimator;
  private final Model model;

  TimedReceiver(
      FiberPoint point,
      Channel channel,
      String surrogateBlock,
      String detectorBlock,
      List<Sequence> training) {
    Scenario scenario = new Scenario(point.constellation(), channel.link(), training.size());
    SurrogatePlugin family = plugin(SurrogatePlugin.class, surrogateBlock);
    Surrogate<?> surrogate = family.create(settings(family, surrogateBlock), scenario);
    DetectorPlugin kind = plugin(DetectorPlugin.class, detectorBlock);
    detector = kind.create(settings(kind, detectorBlock), scenario, surrogate.modelType());
    EstimatorPlugin air = plugin(EstimatorPlugin.class, "air");
    estimator = air.create(settings(air, "air"), scenario, detector);
    model = surrogate.fit(training);
  }

  Rate rate(Sequence sequence) {
    return estimator.estimate(new Trial(detector, model, sequence, FiberPoint.randomness(0)));
  }
}
