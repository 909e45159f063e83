package org.fibair.benchmarks;

import com.typesafe.config.Config;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;
import org.fibair.api.Randomness;
import org.fibair.api.Sequence;
import org.fibair.api.channel.Channel;
import org.fibair.api.channel.ChannelContext;
import org.fibair.api.channel.ChannelPlugin;
import org.fibair.api.channel.SequenceId;
import org.fibair.api.channel.SharedPropagation;
import org.fibair.api.constellation.Constellation;

/** What a campaign would tell the fiber about one point. */
record FiberPoint(Constellation constellation, double dbm, int symbols, IntSupplier helpers)
    implements ChannelContext {

  FiberPoint(String constellation, double dbm, int symbols) {
    this(BuiltIns.constellation(constellation), dbm, symbols, () -> 0);
  }

  FiberPoint withHelpers(IntSupplier count) {
    return new FiberPoint(constellation, dbm, symbols, count);
  }

  Channel fiber(String keys) {
    ChannelPlugin plugin = BuiltIns.plugin(ChannelPlugin.class, "ssfm");
    return plugin.create(BuiltIns.settings(plugin, "ssfm " + keys), this);
  }

  /** Several WDM channels of one propagation. */
  List<Channel> fibers(String keys, int... received) {
    return Arrays.stream(received)
        .mapToObj(k -> fiber(keys + "\nwdm { propagation = shared, received = " + k + " }"))
        .toList();
  }

  static Sequence simulate(Channel channel, int index) {
    return channel.simulate(new SequenceId(SequenceId.Role.TEST, index), randomness(index));
  }

  static List<Sequence> simulate(List<Channel> outputs, int index) {
    return ((SharedPropagation) outputs.get(0))
        .simulateTogether(new SequenceId(SequenceId.Role.TEST, index), randomness(index), outputs);
  }

  static Randomness randomness(int index) {
    return purpose -> new SplittableRandom(((long) index << 32) + purpose.hashCode());
  }

  static double parameter(Channel channel, String name) {
    return channel.link().parameters().stream()
        .filter(parameter -> parameter.name().equals(name))
        .findFirst()
        .orElseThrow()
        .value();
  }

  @Override
  public double launchPower() {
    return 1e-3 * Math.pow(10, dbm / 10);
  }

  @Override
  public int sequences(SequenceId.Role role) {
    return 1;
  }

  @Override
  public int idleThreads() {
    return helpers.getAsInt();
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
