package org.fibair.runner.execution.work;

import java.util.Arrays;
import org.fibair.api.HiddenState;
import org.fibair.api.Samples;
import org.fibair.api.Sequence;
import org.fibair.api.Symbols;
import org.fibair.api.channel.SequenceId;
import org.fibair.api.equalizer.Equalizer;
import org.fibair.api.equalizer.FittedEqualizer;
import org.fibair.runner.planning.BuiltChannel;

/** An equalizer fitted at one point. Of a test sequence it is handed the received samples alone. */
final class Equalization {
  private final BuiltChannel built;
  private final SequenceSource sequences;
  private final String key;
  private final Equalizer equalizer;
  private final FittedEqualizer filter;

  Equalization(Equalizer equalizer, String key, BuiltChannel built, SequenceSource sequences) {
    this.built = built;
    this.sequences = sequences;
    this.key = key;
    this.equalizer = equalizer;
    filter =
        equalizer.fit(
            new TrainingView<>(
                built,
                index -> {
                  Sequence sequence = sequences.training(built, index);
                  return new Equalizer.Training(
                      sequence.sent(),
                      sequences.samples(
                          built,
                          new SequenceId(SequenceId.Role.TRAINING, index),
                          sequence,
                          equalizer));
                }));
  }

  FittedEqualizer filter() {
    return filter;
  }

  Sequence training(int index) {
    return sequences.held(
        built,
        key,
        index,
        () ->
            apply(
                new SequenceId(SequenceId.Role.TRAINING, index), sequences.training(built, index)));
  }

  Sequence apply(SequenceId id, Sequence sequence) {
    Samples samples = sequences.samples(built, id, sequence, equalizer);
    Symbols equalized =
        id.role() == SequenceId.Role.TRAINING
            ? filter.equalizeTraining(id.index(), samples)
            : filter.equalize(samples);
    SequenceSource.requireSound(
        "equalizer", equalized, built.link().streams(), built.link().length(), id);
    return new Sequence(sequence.sent(), equalized, turned(sequence, equalized));
  }

  /** Returns the hidden state with the filter's own rotation added to the true phase. */
  private static HiddenState turned(Sequence sequence, Symbols equalized) {
    HiddenState hidden = sequence.hidden();
    if (!hidden.names().contains(HiddenState.PHASE)) {
      return hidden;
    }
    double[][] phases = new double[equalized.streams()][];
    for (int stream = 0; stream < phases.length; stream++) {
      Distortion.Fit gain = Distortion.fit(sequence.received(), equalized, stream);
      double turn = StrictMath.atan2(gain.gainIm(), gain.gainRe());
      phases[stream] =
          Arrays.stream(hidden.track(HiddenState.PHASE, stream))
              .map(phase -> phase + turn)
              .toArray();
    }
    return hidden.with(HiddenState.PHASE, phases);
  }
}
