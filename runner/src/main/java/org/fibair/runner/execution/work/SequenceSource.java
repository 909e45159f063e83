package org.fibair.runner.execution.work;

import java.util.AbstractList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.fibair.api.Sequence;
import org.fibair.api.Symbols;
import org.fibair.api.channel.Link;
import org.fibair.api.channel.SequenceId;
import org.fibair.runner.planning.BuiltChannel;
import org.fibair.runner.planning.ChannelSetup;

/** A worker's sequences: from memory, from the cache, or from the channel. */
final class SequenceSource {
  private static final int LOCKS = 4096;

  private record Held(ChannelSetup setup, int index) {}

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
      cache.save(name, sequence);
      return sequence;
    }
  }

  void store(BuiltChannel built, SequenceId id) {
    if (!cache.contains(SequenceName.of(built.key(), id))) {
      get(built, id);
    }
  }

  /** Returns a view that loads training sequences as they are asked for, hidden state and all. */
  <T> List<T> training(BuiltChannel built, BiFunction<SequenceId, Sequence, T> view) {
    return new AbstractList<>() {
      @Override
      public T get(int index) {
        SequenceId id = new SequenceId(SequenceId.Role.TRAINING, Objects.checkIndex(index, size()));
        return view.apply(
            id,
            training.get(
                new Held(built.setup(), index),
                built.sequenceBytes(),
                () -> SequenceSource.this.get(built, id)));
      }

      @Override
      public int size() {
        return built.setup().training();
      }
    };
  }

  /** Returns the training sequences as surrogates and calibrations may see them. */
  List<Sequence> visibleTraining(BuiltChannel built) {
    return training(built, (id, sequence) -> new Sequence(sequence.sent(), sequence.received()));
  }

  void release(ChannelSetup setup) {
    training.forget(held -> held.setup().equals(setup));
  }

  private Sequence simulate(BuiltChannel built, SequenceId id) {
    Sequence sequence =
        meter.time(
            UsageMeter.Activity.SIMULATE,
            () -> built.channel().simulate(id, RandomStreams.channel(built.setup().seed(), id)));
    Link link = built.link();
    Symbols x = sequence.sent();
    if (x.streams() != link.streams() || x.length() != link.length()) {
      throw new IllegalStateException(
          "the channel gave %s, but its link has %s × %s"
              .formatted(x, link.streams(), link.length()));
    }
    for (int stream = 0; stream < x.streams(); stream++) {
      for (int index = 0; index < x.length(); index++) {
        if (!Double.isFinite(x.power(stream, index) + sequence.received().power(stream, index))) {
          throw new IllegalStateException(
              "the channel gave NaN or infinity at symbol %s of %s sequence %s"
                  .formatted(index, id.role().name().toLowerCase(Locale.ROOT), id.index()));
        }
      }
    }
    return sequence;
  }
}
