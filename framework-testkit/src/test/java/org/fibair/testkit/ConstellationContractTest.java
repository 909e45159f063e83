package org.fibair.testkit;

import static org.fibair.testkit.Faults.assertCaught;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.fibair.api.InputException;
import org.fibair.api.constellation.Constellation;
import org.fibair.api.constellation.ConstellationPlugin;
import org.fibair.api.settings.Setting;
import org.fibair.api.settings.Settings;
import org.junit.jupiter.api.Test;

class ConstellationContractTest extends ConstellationContract {
  /** Offers the kit's own constellations, whose points and rings rest on the API's defaults. */
  public static class Sound extends Faults.Plain implements ConstellationPlugin {
    static final Setting<Integer> NUMBER = Setting.integer("number", "Which.").byDefault("0");

    @Override
    public List<Setting<?>> settings() {
      return List.of(NUMBER);
    }

    @Override
    public Constellation create(Settings settings) {
      return Inputs.all().get(settings.get(NUMBER));
    }
  }

  @Override
  protected ConstellationPlugin plugin() {
    return new Sound();
  }

  @Override
  protected List<String> settings() {
    return List.of("", "number = 1", "number = 2", "number = 3");
  }

  private static ConstellationContract of(ConstellationPlugin plugin) {
    return new ConstellationContract() {
      @Override
      protected ConstellationPlugin plugin() {
        return plugin;
      }
    };
  }

  private static ConstellationContract of(Constellation constellation) {
    return of(
        new Sound() {
          @Override
          public Constellation create(Settings settings) {
            return constellation;
          }
        });
  }

  private static ConstellationContract declaring(Setting<?>... declared) {
    return of(
        new Sound() {
          @Override
          public List<Setting<?>> settings() {
            return List.of(declared);
          }
        });
  }

  @FunctionalInterface
  private interface Sampler {
    void sample(
        Constellation sound, double power, RandomGenerator random, double[] re, double[] im);
  }

  private static ConstellationContract gaussianSampling(Sampler sampler) {
    return of(
        new Inputs.Gaussian() {
          @Override
          public void sample(double power, RandomGenerator random, double[] re, double[] im) {
            sampler.sample(Fixtures.gaussian(), power, random, re, im);
          }
        });
  }

  @Test
  void catchesAnUnusableName() {
    ConstellationPlugin plugin =
        new Sound() {
          @Override
          public String name() {
            return "My QAM";
          }
        };
    assertCaught(of(plugin)::isNamedAndDescribed, "lower case");
  }

  @Test
  void catchesBadDeclarations() {
    assertCaught(declaring(Setting.integer("size", " "))::settingsAreDocumented, "no meaning");
    assertCaught(declaring(Setting.integer("ringCount", "A."))::settingsAreDocumented, "hyphens");
    assertCaught(declaring(Sound.NUMBER, Sound.NUMBER)::settingsAreDocumented, "is taken");
    assertCaught(
        declaring(Setting.quantity("span", "km", "A.").byDefault("80"))::settingsAreDocumented,
        "refuses its own default");
  }

  @Test
  void catchesAMissingServiceEntry() {
    assertCaught(of(Fixtures.qam())::isListedAsAService, "META-INF/services/");
  }

  @Test
  void aPluginThatRefusesEverythingDoesNotPass() {
    ConstellationPlugin plugin =
        new Sound() {
          @Override
          public Constellation create(Settings settings) {
            throw new InputException("never");
          }
        };
    assertCaught(of(plugin)::samplesHaveTheRequestedPower, "refused in every situation: [never]");
  }

  @Test
  void catchesPowerThatIsAFifthOfADecibelOff() {
    assertCaught(
        gaussianSampling((x, p, random, re, im) -> x.sample(1.05 * p, random, re, im))
            ::samplesHaveTheRequestedPower,
        "mean power");
  }

  @Test
  void catchesAWrongKurtosis() {
    Constellation faulty =
        new Inputs.Anonymous() {
          @Override
          public double kurtosis() {
            return 3;
          }
        };
    assertCaught(of(faulty)::kurtosisMatchesTheSamples, "kurtosis");
  }

  @Test
  void catchesAWrongEntropyUnderEachMeasure() {
    Constellation density =
        new Inputs.Anonymous() {
          @Override
          public double entropy(double power) {
            return super.entropy(power) + 0.2;
          }
        };
    Constellation rings =
        new Inputs.ThreeRings() {
          @Override
          public double entropy(double power) {
            return Inputs.entropy(size(), this::probability);
          }
        };
    Constellation points =
        new Inputs.ShapedQam() {
          @Override
          public double entropy(double power) {
            return 4;
          }
        };
    for (Constellation faulty : List.of(density, rings, points)) {
      assertCaught(of(faulty)::entropyMatchesTheSamples, "entropy in bit");
    }
  }

  @Test
  void catchesSamplesThatIgnoreTheProbabilities() {
    Constellation faulty =
        new Inputs.ShapedQam() {
          @Override
          public void sample(double power, RandomGenerator random, double[] re, double[] im) {
            for (int i = 0; i < re.length; i++) {
              int point = random.nextInt(size());
              re[i] = Math.sqrt(power) * re(point);
              im[i] = Math.sqrt(power) * im(point);
            }
          }
        };
    assertCaught(of(faulty)::entropyMatchesTheSamples, "its probability gives");
  }

  @Test
  void catchesRepeatedSymbols() {
    Sampler pairs =
        (x, power, random, re, im) -> {
          x.sample(power, random, re, im);
          Arrays.setAll(re, i -> re[i - i % 2]);
        };
    assertCaught(gaussianSampling(pairs)::symbolsAreIndependent, "covariance");
  }

  @Test
  void catchesBrokenCapabilities() {
    Constellation sharedLabels =
        new Inputs.ShapedQam() {
          @Override
          public int label(int point) {
            return point / 2;
          }
        };
    Constellation unscaled =
        new Inputs.ThreeRings() {
          @Override
          public double radius(int ring) {
            return ring + 1;
          }
        };
    Sampler halfPlane =
        (x, power, random, re, im) -> {
          x.sample(power, random, re, im);
          Arrays.setAll(im, i -> Math.abs(im[i]));
        };
    assertCaught(of(sharedLabels)::capabilitiesKeepTheirPromises, "two points have the label");
    assertCaught(of(unscaled)::capabilitiesKeepTheirPromises, "mean power of the table");
    assertCaught(gaussianSampling(halfPlane)::capabilitiesKeepTheirPromises, "uniform");
  }

  @Test
  void catchesAGeneratorOfItsOwn() {
    RandomGenerator own = new SplittableRandom(1);
    assertCaught(
        gaussianSampling((x, p, random, re, im) -> x.sample(p, own, re, im))
            ::sameSeedGivesSameSymbols,
        "another output");
  }

  @Test
  void catchesWorkingMemoryInAField() {
    Faults.Scratch<Double> field = new Faults.Scratch<>();
    assertCaught(
        gaussianSampling((x, p, random, re, im) -> x.sample(field.pass(p), random, re, im))
            ::isSafeUnderParallelUse,
        "several threads");
  }
}
