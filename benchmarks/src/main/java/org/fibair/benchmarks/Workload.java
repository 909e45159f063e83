package org.fibair.benchmarks;

import com.typesafe.config.Config;
import java.util.List;
import java.util.ServiceLoader;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.fibair.api.Plugin;
import org.fibair.api.Randomness;
import org.fibair.api.Scenario;
import org.fibair.api.Sequence;
import org.fibair.api.channel.Channel;
import org.fibair.api.channel.ChannelContext;
import org.fibair.api.channel.ChannelPlugin;
import org.fibair.api.channel.SequenceId;
import org.fibair.api.constellation.Constellation;
import org.fibair.api.constellation.ConstellationPlugin;
import org.fibair.api.detector.Detector;
import org.fibair.api.detector.DetectorPlugin;
import org.fibair.api.estimator.EstimatorPlugin;
import org.fibair.api.estimator.Rate;
import org.fibair.api.estimator.RateEstimator;
import org.fibair.api.estimator.Trial;
import org.fibair.api.settings.Settings;
import org.fibair.api.surrogate.Model;
import org.fibair.api.surrogate.Surrogate;
import org.fibair.api.surrogate.SurrogatePlugin;
import org.fibair.channel.kernel.Precision;

/**
 * One sequence on the paper's link at −7 dBm, built from the plugins without the runner. A plugin
 * is given as its name, then its settings: "sic stages = 64".
 */
final class Workload {
  private static final Randomness RANDOMNESS = purpose -> new SplittableRandom(purpose.hashCode());

  private final Channel channel;
  private final Scenario scenario;
  private final Sequence sequence;

  Workload(String constellation, int symbols) {
    ConstellationPlugin source = plugin(ConstellationPlugin.class, constellation);
    Constellation input = source.create(settings(source, constellation));
    ChannelPlugin fiber = plugin(ChannelPlugin.class, "ssfm");
    channel =
        fiber.create(
            settings(fiber, "ssfm"), new Context(input, 1e-3 * Math.pow(10, -0.7), symbols));
    scenario = new Scenario(input, channel.link(), 1);
    sequence = simulate();
  }

  Sequence simulate() {
    return channel.simulate(new SequenceId(SequenceId.Role.TEST, 0), RANDOMNESS);
  }

  /** As many steps of as many samples as the fiber takes, and nothing else. */
  BareSteps bareSteps() {
    int samples = (int) Math.round(parameter("samples-per-symbol") * channel.link().length());
    return new BareSteps(Precision.SINGLE, samples, 1, (int) parameter("steps"));
  }

  /** The job of rating the sequence. Only its time counts: the fit saw the same sequence. */
  Supplier<Rate> receiver(String surrogateBlock, String detectorBlock) {
    SurrogatePlugin family = plugin(SurrogatePlugin.class, surrogateBlock);
    Surrogate<?> surrogate = family.create(settings(family, surrogateBlock), scenario);
    DetectorPlugin kind = plugin(DetectorPlugin.class, detectorBlock);
    Detector detector = kind.create(settings(kind, detectorBlock), scenario, surrogate.modelType());
    EstimatorPlugin air = plugin(EstimatorPlugin.class, "air");
    RateEstimator estimator = air.create(settings(air, "air"), scenario, detector);
    Model model = surrogate.fit(List.of(sequence));
    return () -> estimator.estimate(new Trial(detector, model, sequence, RANDOMNESS));
  }

  private double parameter(String name) {
    return channel.link().parameters().stream()
        .filter(parameter -> parameter.name().equals(name))
        .findFirst()
        .orElseThrow()
        .value();
  }

  private static <P extends Plugin> P plugin(Class<P> kind, String block) {
    String name = block.split(" ", 2)[0];
    return ServiceLoader.load(kind).stream()
        .map(ServiceLoader.Provider::get)
        .filter(plugin -> plugin.name().equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("No plugin is named " + name));
  }

  private static Settings settings(Plugin plugin, String block) {
    return Settings.parse(plugin.settings(), block.substring(plugin.name().length()));
  }

  private record Context(Constellation constellation, double launchPower, int symbols)
      implements ChannelContext {
    @Override
    public int sequences(SequenceId.Role role) {
      return 1;
    }

    @Override
    public Channel channel(Config block) {
      throw new UnsupportedOperationException("The fiber builds no other channel");
    }

    @Override
    public void note(String text) {}

    @Override
    public void warn(String text) {
      System.err.println(text);
    }
  }
}
