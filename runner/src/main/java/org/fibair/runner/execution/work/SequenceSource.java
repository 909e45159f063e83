package org.fibair.runner.execution.work;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.fibair.api.Randomness;
import org.fibair.api.Samples;
import org.fibair.api.Sequence;
import org.fibair.api.Symbols;
import org.fibair.api.channel.Link;
import org.fibair.api.channel.SequenceId;
import org.fibair.api.channel.SharedPropagation;
import org.fibair.runner.planning.BuiltChannel;
import org.fibair.runner.planning.ChannelSetup;

/** A worker's sequences: from memory, from the cache, or from the channel. */
final class SequenceSource {
  private static final int LOCKS = 4096;

  /** A training sequence behind an equalizer, or for an empty key as the channel gave it. */
  private record Held(ChannelSetup setup, String equalizer, int index) {}

  private final SequenceCache cache;
  private final UsageMeter meter;
  private final ComputingCache<Held, Sequence> training =
      new ComputingCache<>(Worker.trainingBudget());
  private final Object[] locks = Stream.generate(Object::new).limit(LOCKS).toArray();

  SequenceSource(SequenceCache cache, UsageMeter meter) {
    this.cache = cache;
    this.meter = meter;
  }

  Sequence get(BuiltChannel built, SequenceId id) {
    if (!built.channel().storable()) {
      meter.countUnstored();
      return simulate(built, id);
    }
    SequenceName name = SequenceName.of(built.key(), id);
    // Two points may need one sequence at once, as a link and its imitation do.
    synchronized (
        locks[
            Math.floorMod(
                31 * name.link().hashCode() + 2 * id.index() + id.role().ordinal(), LOCKS)]) {
      Optional<Sequence> stored = cache.load(name);
      if (stored.isPresent()) {
        return stored.get();
      }
      Sequence sequence = simulate(built, id);
      cache.save(name, sequence, built.link().engine());
      return sequence;
    }
  }

  /** Has the cache hold a sequence of each of some channels that share their propagation. */
  void store(List<BuiltChannel> outputs, SequenceId id) {
    List<BuiltChannel> missing =
        outputs.stream()
            .filter(built -> !cache.contains(SequenceName.of(built.key(), id)))
            .toList();
    if (missing.size() < 2) {
      missing.forEach(built -> get(built, id));
      return;
    }
    BuiltChannel first = missing.get(0);
    List<Sequence> together =
        meter.time(
            UsageMeter.Activity.SIMULATE,
            () ->
                ((SharedPropagation) first.channel())
                    .simulateTogether(
                        id,
                        randomness(first, id),
                        missing.stream().map(BuiltChannel::channel).toList()));
    for (int k = 0; k < missing.size(); k++) {
      BuiltChannel built = missing.get(k);
      cache.save(
          SequenceName.of(built.key(), id),
          checked(built, id, together.get(k)),
          built.link().engine());
      meter.countShared(Math.min(k, 1));
    }
  }

  /** Returns a training sequence, hidden state and all, and keeps it while there is room. */
  Sequence training(BuiltChannel built, int index) {
    return held(
        built, "", index, () -> get(built, new SequenceId(SequenceId.Role.TRAINING, index)));
  }

  /** Keeps what an equalizer makes of a training sequence, while there is room. */
  Sequence held(BuiltChannel built, String equalizer, int index, Supplier<Sequence> make) {
    return training.get(new Held(built.setup(), equalizer, index), built.sequenceBytes(), make);
  }

  /** Returns what an equalizer is shown of a sequence. */
  Samples samples(BuiltChannel built, SequenceId id, Sequence sequence) {
    return meter
        .time(
            UsageMeter.Activity.SIMULATE, () -> built.channel().samples(id, randomness(built, id)))
        .orElseGet(() -> Samples.periodic(sequence.received(), 1));
  }

  void release(ChannelSetup setup) {
    training.forget(held -> held.setup().equals(setup));
  }

  private static Randomness randomness(BuiltChannel built, SequenceId id) {
    return RandomStreams.channel(built.setup().seed(), id);
  }

  private Sequence simulate(BuiltChannel built, SequenceId id) {
    return checked(
        built,
        id,
        meter.time(
            UsageMeter.Activity.SIMULATE,
            () -> built.channel().simulate(id, randomness(built, id))));
  }

  private static Sequence checked(BuiltChannel built, SequenceId id, Sequence sequence) {
    requireSound("channel", sequence.sent(), built.link(), id);
    requireSound("channel", sequence.received(), built.link(), id);
    return sequence;
  }

  /** Refuses values of another shape than the link's, or that are not finite. */
  static void requireSound(String plugin, Symbols values, Link link, SequenceId id) {
    if (values.streams() != link.streams() || values.length() != link.length()) {
      throw new IllegalStateException(
          "the %s gave %s, but its link has %s × %s"
              .formatted(plugin, values, link.streams(), link.length()));
    }
    for (int stream = 0; stream < values.streams(); stream++) {
      for (int index = 0; index < values.length(); index++) {
        if (!Double.isFinite(values.power(stream, index))) {
          throw new IllegalStateException(
              "the %s gave NaN or infinity at symbol %s of %s sequence %s"
                  .formatted(plugin, index, id.role().name().toLowerCase(Locale.ROOT), id.index()));
        }
      }
    }
  }
}
