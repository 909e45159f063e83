package org.fibair.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fibair.testkit.Faults.assertCaught;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.fibair.api.PhaseProcess;
import org.fibair.api.Scenario;
import org.fibair.api.channel.Link;
import org.fibair.api.detector.Detector;
import org.fibair.api.estimator.EstimatorPlugin;
import org.fibair.api.estimator.Rate;
import org.fibair.api.estimator.RateEstimator;
import org.fibair.api.settings.Settings;
import org.junit.jupiter.api.Test;

class EstimatorContractTest extends EstimatorContract {
  /** Gives H(X) + log₂ q(x|y). */
  public static class Sound extends Faults.Plain implements EstimatorPlugin {
    @Override
    public RateEstimator create(Settings settings, Scenario scenario, Detector detector) {
      Link link = scenario.link();
      Bench bench =
          new Bench(scenario.constellation(), link.streams(), link.length(), PhaseProcess.NONE, 0);
      return trial -> report(bench.rate(detector, trial));
    }

    Rate report(double bits) {
      return new Rate(bits, List.of(new Rate.Part("stage", 1, bits)));
    }
  }

  @Override
  protected EstimatorPlugin plugin() {
    return new Sound();
  }

  private static EstimatorContract reporting(Function<Double, Rate> report) {
    return new EstimatorContract() {
      @Override
      protected EstimatorPlugin plugin() {
        return new Sound() {
          @Override
          Rate report(double bits) {
            return report.apply(bits);
          }
        };
      }
    };
  }

  private static EstimatorContract changing(DoubleUnaryOperator change) {
    return reporting(bits -> new Rate(change.applyAsDouble(bits), List.of()));
  }

  @Test
  void theExactDetectorAchievesTheCapacityOfTheAwgnChannel() {
    Bench bench = new Bench(Fixtures.gaussian(), 1, 50_000, PhaseProcess.NONE, 0);
    Detector detector = new ExactDetector(bench.scenario(), Bench.NOISE, 1);
    double rate = bench.rate(detector, bench.trial(detector, List::of, 0));
    assertThat(rate).isCloseTo(Math.log(33) / Math.log(2), within(0.03));
  }

  @Test
  void catchesARateAboveTheMutualInformation() {
    assertCaught(
        changing(bits -> 1.05 * bits)::rateLiesBetweenZeroAndTheMutualInformation, "above the");
    assertCaught(changing(bits -> Double.NaN)::rateLiesBetweenZeroAndTheMutualInformation, "NaN");
  }

  @Test
  void catchesCreditForABlindDetector() {
    assertCaught(changing(bits -> Math.max(1, bits))::aBlindDetectorEarnsNothing, "the prior");
  }

  @Test
  void catchesPartsThatComeAndGo() {
    AtomicInteger calls = new AtomicInteger();
    assertCaught(
        reporting(bits -> new Rate(bits, List.of(new Rate.Part("x", calls.incrementAndGet(), 0))))
            ::everySequenceHasTheSameParts,
        "parts");
  }

  @Test
  void catchesARunningMean() {
    double[] mean = {0};
    assertCaught(
        changing(bits -> mean[0] = (mean[0] + bits) / 2)::sameTrialGivesSameRate, "another output");
  }

  @Test
  void catchesWorkingMemoryInAField() {
    Faults.Scratch<Double> field = new Faults.Scratch<>();
    assertCaught(changing(field::pass)::isSafeUnderParallelUse, "several threads");
  }
}
