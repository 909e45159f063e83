package org.fibair.benchmarks;

import java.util.List;
import java.util.function.Supplier;
import org.fibair.api.Sequence;
import org.fibair.api.channel.Channel;
import org.fibair.api.estimator.Rate;

/** One sequence on the paper's link at −7 dBm, with plugins given as blocks of {@link BuiltIns}. */
final class Workload {
  private final FiberPoint point;
  private final Channel channel;
  private final Sequence sequence;

  Workload(String constellation, int symbols) {
    point = new FiberPoint(constellation, -7, symbols);
    channel = point.fiber("");
    sequence = simulate();
  }

  Sequence simulate() {
    return FiberPoint.simulate(channel, 0);
  }

  /** As many steps of as many samples as the fiber takes, and nothing else. */
  BareSteps bareSteps() {
    return BareSteps.of(channel, (int) FiberPoint.parameter(channel, "steps"));
  }

  /** The job of rating the sequence. Only its time counts: the fit saw the same sequence. */
  Supplier<Rate> receiver(String surrogateBlock, String detectorBlock) {
    TimedReceiver receiver =
        new TimedReceiver(point, channel, surrogateBlock, detectorBlock, List.of(sequence));
    return () -> receiver.rate(sequence);
  }
}
