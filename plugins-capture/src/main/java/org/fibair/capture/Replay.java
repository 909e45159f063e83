package org.fibair.capture;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fibair.api.Randomness;
import org.fibair.api.Samples;
import org.fibair.api.Sequence;
import org.fibair.api.Symbols;
import org.fibair.api.channel.Channel;
import org.fibair.api.channel.Link;
import org.fibair.api.channel.SequenceId;
import org.fibair.capture.Split.Block;

/** Gives the blocks of a capture as sequences in √W, correcting each when it is asked for. */
record Replay(
    Capture capture,
    CaptureAlignment alignment,
    SentSymbols symbols,
    Link link,
    Redundancy redundancy)
    implements Channel {

  /** Symbols that an equalizer may read on either side of a sequence. */
  private static final int MARGIN = 512;

  @Override
  public Sequence simulate(SequenceId id, Randomness randomness) {
    return sequence(block(id));
  }

  @Override
  public Optional<Samples> samples(SequenceId id, Randomness randomness) {
    return Optional.of(samples(block(id)));
  }

  @Override
  public OptionalLong position(SequenceId id) {
    Block block = block(id);
    return OptionalLong.of((long) block.record() * capture.span() + arrival(block));
  }

  @Override
  public boolean storable() {
    return false;
  }

  Split split() {
    return alignment.split();
  }

  Sequence sequence(Block block) {
    return new Sequence(collect(s -> sent(block, s)), collect(s -> received(block, s)));
  }

  Samples samples(Block block) {
    int perSymbol = capture.perSymbol();
    return Samples.withMargins(
        collect(s -> scaled(alignment.samples(capture.samples(), perSymbol, block, s, MARGIN))),
        perSymbol,
        MARGIN);
  }

  /** Returns the number of the received symbol at which a block starts in its record. */
  int arrival(Block block) {
    int within =
        Math.floorMod(
            block.start() + alignment.route(block, 0).delay(), capture.received().length());
    return capture.layout().stretches().get(block.record()).sample() / capture.perSymbol() + within;
  }

  Segment sent(Block block, int stream) {
    return symbols.at(block, stream, split().length());
  }

  Segment received(Block block, int stream) {
    return scaled(alignment.received(capture.received(), block, stream));
  }

  private Segment scaled(Segment y) {
    y.multiply(symbols.factor());
    if (link.isReal()) {
      Arrays.fill(y.im(), 0);
    }
    return y;
  }

  private Block block(SequenceId id) {
    return (id.role() == SequenceId.Role.TRAINING ? split().training() : split().test())
        .get(id.index());
  }

  private Symbols collect(IntFunction<Segment> stream) {
    List<Segment> streams = IntStream.range(0, link.streams()).mapToObj(stream).toList();
    return Symbols.of(
        streams.stream().map(Segment::re).toArray(double[][]::new),
        streams.stream().map(Segment::im).toArray(double[][]::new));
  }
}
