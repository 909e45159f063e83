package org.fibair.capture;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fibair.api.Randomness;
import org.fibair.api.Sequence;
import org.fibair.api.Symbols;
import org.fibair.api.channel.Channel;
import org.fibair.api.channel.Link;
import org.fibair.api.channel.SequenceId;
import org.fibair.capture.Split.Block;
import org.fibair.io.capture.Capture;

/** Gives the blocks of a capture as sequences in √W, correcting each when it is asked for. */
record Replay(Capture capture, Alignment alignment, SentSymbols symbols, Link link)
    implements Channel {

  @Override
  public Sequence simulate(SequenceId id, Randomness randomness) {
    Block block =
        (id.role() == SequenceId.Role.TRAINING ? split().training() : split().test())
            .get(id.index());
    return new Sequence(collect(s -> sent(block, s)), collect(s -> received(block, s)));
  }

  @Override
  public boolean storable() {
    return false;
  }

  Split split() {
    return alignment.split();
  }

  Samples sent(Block block, int stream) {
    return symbols.at(block, stream, split().length());
  }

  Samples received(Block block, int stream) {
    Samples y = alignment.received(capture.received(), block, stream);
    y.multiply(symbols.factor());
    return y;
  }

  private Symbols collect(IntFunction<Samples> stream) {
    List<Samples> streams = IntStream.range(0, link.streams()).mapToObj(stream).toList();
    return Symbols.of(
        streams.stream().map(Samples::re).toArray(double[][]::new),
        streams.stream().map(Samples::im).toArray(double[][]::new));
  }
}
