package org.fibair.testkit;

import static org.fibair.testkit.Faults.assertCaught;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.random.RandomGenerator;
import org.fibair.api.Parameter;
import org.fibair.api.Scenario;
import org.fibair.api.Sequence;
import org.fibair.api.Symbols;
import org.fibair.api.channel.Link;
import org.fibair.api.settings.Settings;
import org.fibair.api.surrogate.MemorylessModel;
import org.fibair.api.surrogate.Model;
import org.fibair.api.surrogate.Surrogate;
import org.fibair.api.surrogate.SurrogatePlugin;
import org.junit.jupiter.api.Test;

class SurrogateContractTest extends SurrogateContract {
  /** Takes the noise from the link, and the rotation from the first training symbol. */
  public static class Sound extends Faults.Plain implements SurrogatePlugin {
    @Override
    public Surrogate<Model> create(Settings settings, Scenario scenario) {
      return new Surrogate<>() {
        @Override
        public Class<Model> modelType() {
          return Model.class;
        }

        @Override
        public Model fit(List<Sequence> training) {
          return Sound.this.fit(scenario.link(), training);
        }
      };
    }

    Model fit(Link link, List<Sequence> training) {
      return Fixtures.model(link, training.isEmpty() ? 0 : rotation(training));
    }
  }

  private static double rotation(List<Sequence> training) {
    Symbols x = training.get(0).sent();
    Symbols y = training.get(0).received();
    return Math.atan2(y.im(0, 0), y.re(0, 0)) - Math.atan2(x.im(0, 0), x.re(0, 0));
  }

  @Override
  protected SurrogatePlugin plugin() {
    return new Sound();
  }

  private static SurrogateContract fitting(BiFunction<Link, List<Sequence>, Model> fit) {
    return new SurrogateContract() {
      @Override
      protected SurrogatePlugin plugin() {
        return new Sound() {
          @Override
          Model fit(Link link, List<Sequence> training) {
            return fit.apply(link, training);
          }
        };
      }
    };
  }

  @Test
  void catchesAnUnusableModel() {
    assertCaught(
        fitting((link, data) -> Fixtures.model(link, Double.NaN))::fitsAUsableModel, "NaN");
    Link silent = Link.builder(1, 1, 1).build();
    assertCaught(
        fitting((link, data) -> Fixtures.model(silent, 0))::fitsAUsableModel,
        "noise variance is 0");
  }

  @Test
  void catchesALikelihoodWithTheConstantOfARealGaussian() {
    MemorylessModel faulty =
        new MemorylessModel() {
          @Override
          public double logLikelihood(int stream, double xRe, double xIm, double yRe, double yIm) {
            double distance = (yRe - xRe) * (yRe - xRe) + (yIm - xIm) * (yIm - xIm);
            return -distance / Bench.NOISE - Math.log(2 * Math.PI * Bench.NOISE);
          }

          @Override
          public List<Parameter> parameters() {
            return List.of();
          }
        };
    assertCaught(fitting((link, data) -> faulty)::likelihoodsIntegrateToOne, "the integral");
  }

  @Test
  void catchesALateComplaintAboutMissingTraining() {
    assertCaught(
        fitting((link, data) -> Fixtures.model(link, rotation(data)))
            ::withoutTrainingDataItFitsOrRefusesAtOnce,
        "create must refuse");
  }

  @Test
  void catchesAModelThatSharesItsState() {
    double[] shared = new double[1];
    SurrogateContract contract =
        fitting(
            (link, data) -> {
              shared[0] = rotation(data);
              return () -> List.of(new Parameter("rotation", shared[0], "rad"));
            });
    assertCaught(contract::aLaterFitLeavesAModelAsItWas, "a model changed");
  }

  @Test
  void catchesAFitWithARandomStart() {
    RandomGenerator own = new SplittableRandom(1);
    assertCaught(
        fitting((link, data) -> Fixtures.model(link, own.nextDouble()))::sameDataGiveTheSameModel,
        "another output");
  }

  @Test
  void catchesWorkingMemoryInAField() {
    Faults.Scratch<Double> field = new Faults.Scratch<>();
    assertCaught(
        fitting((link, data) -> Fixtures.model(link, field.pass(rotation(data))))
            ::isSafeUnderParallelUse,
        "several threads");
  }
}
