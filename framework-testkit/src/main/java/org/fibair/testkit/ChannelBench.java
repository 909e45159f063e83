package org.fibair.testkit;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.typesafe.config.Config;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fibair.api.InputException;
import org.fibair.api.Sequence;
import org.fibair.api.channel.Calibration;
import org.fibair.api.channel.Channel;
import org.fibair.api.channel.ChannelContext;
import org.fibair.api.channel.ChannelPlugin;
import org.fibair.api.channel.SequenceId;
import org.fibair.api.constellation.Constellation;
import org.fibair.api.settings.Settings;

/** Stands in for the runner around a channel. */
record ChannelBench(ChannelPlugin plugin, Constellation constellation, int symbols)
    implements ChannelContext {
  static final int SEQUENCES = 3;
  private static final int MOST_CALIBRATION_ROUNDS = 100;

  @Override
  public double launchPower() {
    return Bench.POWER / 4;
  }

  @Override
  public int sequences(SequenceId.Role role) {
    return SEQUENCES;
  }

  @Override
  public Channel channel(Config block) {
    String type = block.getString("type");
    ChannelPlugin named =
        Stream.concat(
                Stream.of(plugin),
                ServiceLoader.load(ChannelPlugin.class).stream().map(ServiceLoader.Provider::get))
            .filter(candidate -> candidate.name().equals(type))
            .findFirst()
            .orElseThrow(() -> new InputException("no channel \"" + type + "\" on the class path"));
    return named.create(Settings.read(named.settings(), block, "", origin -> Path.of("")), this);
  }

  @Override
  public void note(String text) {
    assertFalse(text.isBlank(), "a note is blank");
  }

  @Override
  public void warn(String text) {
    assertFalse(text.isBlank(), "a warning is blank");
  }

  /** Returns the channel that remains when every calibration is done. */
  Channel calibrated(Channel first) {
    Channel channel = first;
    for (int round = 0; channel.calibration().isPresent(); round++) {
      assertTrue(round < MOST_CALIBRATION_ROUNDS, "its calibration never ends");
      Calibration calibration = channel.calibration().orElseThrow();
      List<Calibration.Measurement> measurements =
          calibration.probes().stream().map(this::measure).toList();
      channel = channel(calibration.conclude(measurements));
    }
    return channel;
  }

  private Calibration.Measurement measure(Config block) {
    Channel probe = calibrated(channel(block));
    return new Calibration.Measurement(probe.link(), simulate(probe, SequenceId.Role.TRAINING));
  }

  static List<Sequence> simulate(Channel channel, SequenceId.Role role) {
    return IntStream.range(0, SEQUENCES).mapToObj(i -> simulate(channel, role, i)).toList();
  }

  static Sequence simulate(Channel channel, SequenceId.Role role, int index) {
    long seed = role == SequenceId.Role.TEST ? index : -1 - index;
    return channel.simulate(new SequenceId(role, index), Fixtures.randomness(seed));
  }

  @Override
  public String toString() {
    return constellation.toString();
  }
}
