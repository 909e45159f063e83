package org.fibair.api.channel;

import java.util.List;
import org.fibair.api.Randomness;
import org.fibair.api.Sequence;
import org.fibair.api.Symbols;

/** The capability of a channel to show the waveform that {@link Link#waveform} describes. */
public interface WaveformChannel extends Channel {
  /** Returns what {@link #simulate} would, bit for bit, with the waveform that it came from. */
  Recording record(SequenceId id, Randomness randomness);

  /** Returns what {@link #record} would for each of some outputs of a {@link SharedPropagation}. */
  default List<Recording> recordTogether(
      SequenceId id, Randomness randomness, List<WaveformChannel> outputs) {
    return outputs.stream().map(output -> output.record(id, randomness)).toList();
  }

  /**
   * One use of the channel.
   *
   * @param sequence its symbols
   * @param waveform one period of the received field
   */
  record Recording(Sequence sequence, Symbols waveform) {}
}
