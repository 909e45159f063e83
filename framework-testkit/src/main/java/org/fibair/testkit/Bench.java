package org.fibair.testkit;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fibair.api.HiddenState;
import org.fibair.api.PhaseProcess;
import org.fibair.api.Randomness;
import org.fibair.api.Scenario;
import org.fibair.api.Sequence;
import org.fibair.api.Symbols;
import org.fibair.api.channel.Link;
import org.fibair.api.constellation.Constellation;
import org.fibair.api.detector.Detector;
import org.fibair.api.detector.JointDetector;
import org.fibair.api.estimator.Trial;
import org.fibair.api.surrogate.Model;

/** A constellation on a small synthetic link whose law is known. */
record Bench(
    Constellation constellation,
    int polarizations,
    int length,
    PhaseProcess phase,
    double rotation) {
  /** In W. Far from 1, so that a forgotten scale shows. */
  static final double POWER = 1e-3;

  /** In W: an SNR of 15 dB at {@link #POWER}. */
  static final double NOISE = POWER / 32;

  /** In rad: enough to ruin a detector that ignores it. */
  static final double ROTATION = 0.6;

  static final int TRAINING_SEQUENCES = 2;

  /** A prime, which no number of stages divides. */
  private static final int LENGTH = 257;

  /** Returns each constellation on one and on two polarizations. */
  static List<Bench> all(PhaseProcess phase, double rotation) {
    return Inputs.all().stream()
        .flatMap(input -> Stream.of(1, 2).map(p -> new Bench(input, p, LENGTH, phase, rotation)))
        .toList();
  }

  static List<Bench> withPhaseNoise() {
    return all(PhaseProcess.stationary(0.01, 0.98), ROTATION);
  }

  Bench withLength(int symbols) {
    return new Bench(constellation, polarizations, symbols, phase, rotation);
  }

  Bench withPolarizations(int count) {
    return new Bench(constellation, count, length, phase, rotation);
  }

  /** The second stream is weaker, so that taking one stream's power for another's shows. */
  Link link() {
    double[] powers = polarizations == 1 ? new double[] {POWER} : new double[] {POWER, POWER / 2};
    return Link.builder(polarizations, length, powers)
        .noiseVariance(NOISE)
        .phase(phase)
        .waveform(new ShortFiber(1))
        .hiddenTracks(HiddenState.PHASE)
        .build();
  }

  Scenario scenario() {
    return new Scenario(constellation, link(), TRAINING_SEQUENCES);
  }

  Sequence test(int index) {
    return Fixtures.sequence(scenario(), rotation, Fixtures.randomness(index));
  }

  /** Returns one of several training sets, without hidden state, as a surrogate is shown it. */
  List<Sequence> training(int set) {
    return IntStream.range(0, TRAINING_SEQUENCES)
        .mapToObj(index -> test(-1 - index - set * TRAINING_SEQUENCES))
        .map(sequence -> new Sequence(sequence.sent(), sequence.received()))
        .toList();
  }

  Trial trial(Detector detector, Model model, int index) {
    return new Trial(detector, model, test(index), detectorRandomness(index));
  }

  static Randomness detectorRandomness(int index) {
    return purpose -> Fixtures.randomness(index).stream("detector " + purpose);
  }

  /** Returns H(X) + log₂ q(x|y) per symbol, the rate that a detector achieves in a trial. */
  double rate(Detector detector, Trial trial) {
    double[] sum = {0};
    if (detector instanceof JointDetector) {
      sum[0] = trial.logPosterior();
    } else {
      Symbols sent = trial.sent();
      trial.forEachPosterior(
          (stage, s, i, posterior) -> sum[0] += posterior.logDensity(sent.re(s, i), sent.im(s, i)));
    }
    Link link = link();
    double entropy =
        IntStream.range(0, polarizations)
            .mapToDouble(stream -> constellation.entropy(link.power(stream)))
            .sum();
    return (entropy + sum[0] / length / Inputs.LN_2) / polarizations;
  }

  @Override
  public String toString() {
    return constellation + (polarizations == 1 ? "" : " on two polarizations");
  }
}
