package org.fibair.equalizer.linear;

import java.util.AbstractList;
import java.util.List;
import org.fibair.api.Parameter;
import org.fibair.api.Samples;
import org.fibair.api.Symbols;
import org.fibair.api.channel.OversampledFrontEnd;
import org.fibair.api.equalizer.Equalizer;
import org.fibair.api.equalizer.FittedEqualizer;

/** An equalizer behind a front end that gives it two samples per symbol from the waveform. */
record OversampledEqualizer(OversampledFrontEnd frontEnd, Equalizer equalizer)
    implements Equalizer {
  @Override
  public boolean readsWaveform() {
    return true;
  }

  @Override
  public FittedEqualizer fit(List<Training> training) {
    return new Fitted(
        frontEnd,
        equalizer.fit(
            new AbstractList<>() {
              @Override
              public Training get(int index) {
                Training one = training.get(index);
                return new Training(one.sent(), frontEnd.apply(one.received()));
              }

              @Override
              public int size() {
                return training.size();
              }
            }));
  }

  @Override
  public double estimatedSeconds() {
    return equalizer.estimatedSeconds();
  }

  @Override
  public double estimatedSecondsPerSequence() {
    return frontEnd.estimatedSeconds() + equalizer.estimatedSecondsPerSequence();
  }

  private record Fitted(OversampledFrontEnd frontEnd, FittedEqualizer filter)
      implements FittedEqualizer {
    @Override
    public Symbols equalize(Samples received) {
      return filter.equalize(frontEnd.apply(received));
    }

    @Override
    public Symbols equalizeTraining(int index, Samples received) {
      return filter.equalizeTraining(index, frontEnd.apply(received));
    }

    @Override
    public List<Parameter> parameters() {
      return filter.parameters();
    }

    @Override
    public List<Response> responses() {
      return filter.responses();
    }
  }
}
