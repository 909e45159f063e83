package org.fibair.runner;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.fibair.api.HiddenState;
import org.fibair.api.InputException;
import org.fibair.api.Plugin;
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
import org.fibair.api.detector.Detector;
import org.fibair.api.detector.DetectorPlugin;
import org.fibair.api.detector.JointDetector;
import org.fibair.api.settings.Setting;
import org.fibair.api.settings.Settings;
import org.fibair.api.surrogate.Model;
import org.fibair.api.surrogate.Surrogate;
import org.fibair.api.surrogate.SurrogatePlugin;

/** Plugins whose behaviour a test dictates. */
final class TestPlugins {
  private TestPlugins() {}

  abstract static class Named implements Plugin {
    private final String name;

    Named(String name) {
      this.name = name;
    }

    @Override
    public String name() {
      return name;
    }

    @Override
    public String description() {
      return "A test double.";
    }
  }

  /** Adds noise at 20 dB, knows the phase, and may measure itself some rounds first. */
  static final class Wire extends Named implements ChannelPlugin {
    static final Setting<Integer> ROUNDS =
        Setting.integer("rounds", "Calibrations to come.").byDefault("0");
    static final Setting<Integer> STRIDE =
        Setting.integer("stride", "Rounds done by each.").byDefault("1");

    final AtomicInteger simulated = new AtomicInteger();
    final AtomicInteger created = new AtomicInteger();
    UnaryOperator<Link.Builder> facts = link -> link;
    final List<Sequence> measured = Collections.synchronizedList(new ArrayList<>());
    BiConsumer<ChannelContext, SequenceId> before = (context, id) -> {};

    Wire() {
      super("wire");
    }

    @Override
    public List<Setting<?>> settings() {
      return List.of(ROUNDS, STRIDE);
    }

    @Override
    public Channel create(Settings settings, ChannelContext context) {
      if (settings.isGiven(STRIDE) && settings.get(ROUNDS) == 0) {
        throw new InputException(settings.message(STRIDE, "has no use without rounds."));
      }
      created.incrementAndGet();
      int n = context.symbols();
      double power = context.launchPower();
      return new Channel() {
        @Override
        public Link link() {
          return facts
              .apply(Link.builder(1, n, power))
              .noiseVariance(power / 100)
              .hiddenTracks(HiddenState.PHASE)
              .build();
        }

        @Override
        public Sequence simulate(SequenceId id, Randomness randomness) {
          before.accept(context, id);
          simulated.incrementAndGet();
          double[] re = new double[n];
          double[] im = new double[n];
          context.constellation().sample(power, randomness.stream("symbols"), re, im);
          Symbols sent = Symbols.of(re, im);
          RandomGenerator noise = randomness.stream("noise");
          for (int i = 0; i < n; i++) {
            re[i] += noise.nextGaussian(0, Math.sqrt(power / 200));
            im[i] += noise.nextGaussian(0, Math.sqrt(power / 200));
          }
          return new Sequence(
              sent, Symbols.of(re, im), HiddenState.NONE.with(HiddenState.PHASE, new double[1][n]));
        }

        @Override
        public Optional<Calibration> calibration() {
          return settings.get(ROUNDS) == 0 ? Optional.empty() : Optional.of(calibrate(settings));
        }
      };
    }

    private Calibration calibrate(Settings settings) {
      return new Calibration() {
        @Override
        public List<Config> probes() {
          return List.of(ConfigFactory.parseString("type = wire"));
        }

        @Override
        public Config conclude(List<Measurement> measurements) {
          measured.addAll(measurements.get(0).training());
          int left = settings.get(ROUNDS) - settings.get(STRIDE);
          Config rest = left == 0 ? settings.block().withoutPath(STRIDE.key()) : settings.block();
          return ConfigFactory.parseString("rounds = " + left).withFallback(rest);
        }
      };
    }
  }

  /** Records what it is fitted on. */
  static final class Spy extends Named implements SurrogatePlugin {
    final List<List<Sequence>> fits = Collections.synchronizedList(new ArrayList<>());

    Spy() {
      super("spy");
    }

    @Override
    public Surrogate<Model> create(Settings settings, Scenario scenario) {
      return new Surrogate<>() {
        @Override
        public Class<Model> modelType() {
          return Model.class;
        }

        @Override
        public Model fit(List<Sequence> training) {
          fits.add(List.copyOf(training));
          return List::of;
        }
      };
    }
  }

  /** Scores each sequence as it is told to. */
  static final class Scripted extends Named implements DetectorPlugin {
    private final Supplier<JointDetector> detector;

    Scripted(String name, Supplier<JointDetector> detector) {
      super(name);
      this.detector = detector;
    }

    @Override
    public Detector create(Settings settings, Scenario scenario, Class<? extends Model> modelType) {
      return detector.get();
    }
  }
}
