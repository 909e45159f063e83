package org.fibair.example;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.DoubleStream;
import org.fibair.api.HiddenState;
import org.fibair.api.PhaseProcess;
import org.fibair.api.Scenario;
import org.fibair.api.Sequence;
import org.fibair.api.channel.Link;
import org.fibair.api.detector.Detector;
import org.fibair.api.detector.DetectorPlugin;
import org.fibair.api.estimator.Trial;
import org.fibair.api.settings.Settings;
import org.fibair.api.surrogate.PhaseNoiseModel;
import org.fibair.testkit.DetectorContract;
import org.fibair.testkit.Fixtures;
import org.junit.jupiter.api.Test;

class BlindPhaseSearchTest extends DetectorContract {
  private static final double POWER = 1e-3;
  private static final double ROTATION = 1;

  @Override
  protected DetectorPlugin plugin() {
    return new BlindPhaseSearchPlugin();
  }

  @Override
  protected List<String> settings() {
    return List.of("", "window = 15, test-phases = 16, pilot-spacing = 16");
  }

  @Test
  void followsAPhaseThatStaysNearTheMeanRotation() {
    assertTrue(rmsPhaseError("", PhaseProcess.stationary(0.04, 0.9995)) < 0.03);
  }

  @Test
  void followsALaserOnlyWithPilots() {
    PhaseProcess laser = PhaseProcess.wiener(1e-4);
    assertTrue(rmsPhaseError("window = 21, pilot-spacing = 32", laser) < 0.03);
    assertTrue(rmsPhaseError("window = 21", laser) > 0.5);
  }

  /** Returns the error in rad, for 16-QAM at an SNR of 25 dB. */
  private double rmsPhaseError(String settings, PhaseProcess phase) {
    Link link = Link.builder(1, 20_000, POWER).noiseVariance(POWER / 316).phase(phase).build();
    Scenario scenario = new Scenario(Fixtures.qam(), link, 0);
    Sequence sequence = Fixtures.sequence(scenario, ROTATION, Fixtures.randomness(1));
    Detector detector =
        plugin()
            .create(Settings.parse(plugin().settings(), settings), scenario, PhaseNoiseModel.class);
    double[] truth = sequence.hidden().track(HiddenState.PHASE, 0);
    DoubleStream.Builder errors = DoubleStream.builder();
    new Trial(detector, Fixtures.model(link, ROTATION), sequence, Fixtures.randomness(2))
        .forEachPosterior(
            (stage, stream, index, posterior) ->
                posterior.phase().ifPresent(estimate -> errors.add(estimate - truth[index])));
    return Math.sqrt(
        errors
            .build()
            .map(error -> Math.pow(Math.IEEEremainder(error, 2 * Math.PI), 2))
            .average()
            .orElseThrow());
  }
}
