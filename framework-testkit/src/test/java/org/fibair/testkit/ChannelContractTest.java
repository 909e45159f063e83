package org.fibair.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fibair.testkit.Faults.assertCaught;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.fibair.api.Randomness;
import org.fibair.api.Scenario;
import org.fibair.api.Sequence;
import org.fibair.api.Symbols;
import org.fibair.api.channel.Calibration;
import org.fibair.api.channel.Channel;
import org.fibair.api.channel.ChannelContext;
import org.fibair.api.channel.ChannelPlugin;
import org.fibair.api.channel.Link;
import org.fibair.api.channel.SequenceId;
import org.fibair.api.channel.WaveformPropagator;
import org.fibair.api.settings.Setting;
import org.fibair.api.settings.Settings;
import org.junit.jupiter.api.Test;

class ChannelContractTest extends ChannelContract {
  /** An AWGN channel. Without {@code noise} it first measures a copy of itself. */
  public static class Sound extends Faults.Plain implements ChannelPlugin, WaveformPropagator {
    static final Setting<Double> NOISE = Setting.number("noise", "In W.").optional("measured");

    @Override
    public List<Setting<?>> settings() {
      return List.of(NOISE);
    }

    @Override
    public Channel create(Settings settings, ChannelContext context) {
      Link link = link(context.symbols(), context.launchPower(), settings.find(NOISE).orElse(0.0));
      return new Channel() {
        @Override
        public Link link() {
          return stated(link);
        }

        @Override
        public Sequence simulate(SequenceId id, Randomness randomness) {
          assertThat(settings.find(NOISE)).isPresent();
          return draw(new Scenario(context.constellation(), link, 0), id, randomness);
        }

        @Override
        public Optional<Calibration> calibration() {
          return settings.isGiven(NOISE) ? Optional.empty() : Optional.of(new Copy());
        }
      };
    }

    Link stated(Link link) {
      return link;
    }

    Sequence draw(Scenario scenario, SequenceId id, Randomness randomness) {
      return Fixtures.sequence(scenario, 0, randomness);
    }

    @Override
    public Symbols propagate(
        Settings settings, Symbols field, double rate, Randomness random, Consumer<String> notes) {
      return field;
    }
  }

  private static final class Copy implements Calibration {
    @Override
    public List<Config> probes() {
      return List.of(ConfigFactory.parseString("type = plain, noise = 1e-6"));
    }

    @Override
    public Config conclude(List<Measurement> measurements) {
      assertThat(measurements).singleElement().matches(m -> !m.training().isEmpty());
      return probes().get(0);
    }
  }

  private static Link link(int length, double power, double noise) {
    return Link.builder(1, length, power).noiseVariance(noise).hiddenTracks("phase").build();
  }

  @Override
  protected ChannelPlugin plugin() {
    return new Sound();
  }

  @Override
  protected List<String> settings() {
    return List.of("", "noise = 0");
  }

  private static ChannelContract of(ChannelPlugin plugin) {
    return new ChannelContract() {
      @Override
      protected ChannelPlugin plugin() {
        return plugin;
      }
    };
  }

  private static ChannelContract stating(UnaryOperator<Link> claim) {
    return of(
        new Sound() {
          @Override
          Link stated(Link link) {
            return claim.apply(link);
          }
        });
  }

  private static ChannelContract seededBy(BiFunction<SequenceId, Randomness, Randomness> source) {
    return of(
        new Sound() {
          @Override
          Sequence draw(Scenario scenario, SequenceId id, Randomness randomness) {
            return super.draw(scenario, id, source.apply(id, randomness));
          }
        });
  }

  @Test
  void catchesALinkThatMisstatesTheShape() {
    assertCaught(
        stating(l -> link(l.length() + 1, l.power(0), 0))::sequencesHaveTheShapeOfTheLink,
        "symbols in a stream");
    assertCaught(
        stating(l -> Link.builder(1, l.length(), l.power(0)).build())
            ::sequencesHaveTheShapeOfTheLink,
        "hidden tracks");
  }

  @Test
  void catchesALinkThatMisstatesThePower() {
    assertCaught(
        stating(l -> link(l.length(), l.power(0) / 2, 0))
            ::sentSymbolsHaveTheStatedPowerAndConstellation,
        "power of stream 0");
  }

  @Test
  void catchesAChannelThatIgnoresTheConstellation() {
    ChannelPlugin faulty =
        new Sound() {
          @Override
          Sequence draw(Scenario scenario, SequenceId id, Randomness randomness) {
            return super.draw(
                new Scenario(Fixtures.gaussian(), scenario.link(), 0), id, randomness);
          }
        };
    assertCaught(of(faulty)::sentSymbolsHaveTheStatedPowerAndConstellation, "none of the points");
  }

  @Test
  void catchesNoiseThatIsWeakerThanStated() {
    assertCaught(
        stating(l -> link(l.length(), l.power(0), 2e-6))::noiseIsAtLeastAsStated, "states noise");
  }

  @Test
  void catchesTestDataThatRepeatTrainingData() {
    assertCaught(
        seededBy((id, given) -> Fixtures.randomness(id.index()))::noSequenceIsUsedTwice,
        "a TEST sequence repeats");
  }

  @Test
  void catchesDependenceOnTheOrderOfCalls() {
    AtomicLong calls = new AtomicLong();
    assertCaught(
        seededBy((id, given) -> Fixtures.randomness(calls.incrementAndGet()))
            ::sameSeedGivesSameSequence,
        "another output");
  }

  @Test
  void catchesWorkingMemoryInAField() {
    Faults.Scratch<Randomness> field = new Faults.Scratch<>();
    assertCaught(
        seededBy((id, given) -> field.pass(given))::isSafeUnderParallelUse, "several threads");
  }

  @Test
  void catchesAPropagatorThatDropsAPolarization() {
    ChannelPlugin faulty =
        new Sound() {
          @Override
          public Symbols propagate(
              Settings settings, Symbols field, double rate, Randomness r, Consumer<String> notes) {
            return Symbols.of(field.copyRe(0), field.copyIm(0));
          }
        };
    assertCaught(of(faulty)::waveformsKeepTheirShapeAndRepeat, "polarizations");
  }
}
