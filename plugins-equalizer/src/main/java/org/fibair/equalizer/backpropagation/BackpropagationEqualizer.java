package org.fibair.equalizer.backpropagation;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fibair.api.Parameter;
import org.fibair.api.Samples;
import org.fibair.api.Scenario;
import org.fibair.api.Symbols;
import org.fibair.api.channel.Link;
import org.fibair.api.channel.ReceivedWaveform;
import org.fibair.api.equalizer.Equalizer;
import org.fibair.api.equalizer.FittedEqualizer;

/**
 * {@link Backpropagation}, and another equalizer behind it. Mixing the polarizations commutes with
 * the Manakov equation, so that one can undo it afterward.
 *
 * @param start the filter on the intensity that a fit starts from
 * @param fits whether that filter is fitted
 * @param perSymbol samples of the matched filter that {@code then} is given
 */
record BackpropagationEqualizer(
    Scenario scenario,
    ReceivedWaveform fiber,
    int steps,
    IntensityFilter start,
    boolean fits,
    int perSymbol,
    Equalizer then)
    implements Equalizer {
  /** Seconds per sample: of a transform with the work around it, and of the matched filter. */
  private static final double TRANSFORM = 12e-9;

  private static final double OVERHEAD = 150e-9;

  /** Passes that a fit takes beside one for each knot. */
  private static final int SEARCH_PASSES = 4;

  @Override
  public boolean readsWaveform() {
    return true;
  }

  @Override
  public FittedEqualizer fit(List<Training> training) {
    Backpropagation backpropagation = new Backpropagation(fiber, steps, perSymbol);
    Fitted rough = fitThen(backpropagation, start, training);
    if (!fits) {
      return rough;
    }
    IntensityFilter filter =
        FilterFit.of(
            (waveform, tried) -> rough.then().equalize(backpropagation.apply(waveform, tried)),
            List.copyOf(
                training.subList(0, Math.min(training.size(), FilterFit.ampleSequences(scenario)))),
            start);
    return fitThen(backpropagation, filter, training);
  }

  private Fitted fitThen(
      Backpropagation backpropagation, IntensityFilter filter, List<Training> training) {
    List<Training> behind =
        new AbstractList<>() {
          @Override
          public Training get(int index) {
            Training one = training.get(index);
            return new Training(one.sent(), backpropagation.apply(one.received(), filter));
          }

          @Override
          public int size() {
            return training.size();
          }
        };
    return new Fitted(
        backpropagation, filter, then.fit(behind), fiber.sampleRate() / fiber.samplesPerSymbol());
  }

  @Override
  public double estimatedSeconds() {
    double behind = then.estimatedSeconds();
    if (behind > 0) {
      behind += scenario.trainingSequences() * estimatedSecondsPerSequence();
    }
    int passes = FilterFit.ampleSequences(scenario) * (start.knots().size() + SEARCH_PASSES);
    return fits ? passes * estimatedSecondsPerSequence() + 2 * behind : behind;
  }

  @Override
  public double estimatedSecondsPerSequence() {
    Link link = scenario.link();
    double samples = (double) fiber.samplesPerSymbol() * link.subcarriers() * link.length();
    double step =
        start.isFlat()
            ? fiber.estimatedStepSeconds()
            : 2 * (link.polarizations() + 1) * samples * TRANSFORM;
    return steps * step
        + link.polarizations() * samples * OVERHEAD
        + then.estimatedSecondsPerSequence();
  }

  private record Fitted(
      Backpropagation backpropagation,
      IntensityFilter filter,
      FittedEqualizer then,
      double symbolRate)
      implements FittedEqualizer {
    @Override
    public Symbols equalize(Samples received) {
      return then.equalize(backpropagation.apply(received, filter));
    }

    @Override
    public Symbols equalizeTraining(int index, Samples received) {
      return then.equalizeTraining(index, backpropagation.apply(received, filter));
    }

    @Override
    public List<Parameter> parameters() {
      List<Parameter> all = new ArrayList<>();
      all.add(new Parameter("nonlinear-factor", filter.at(0), ""));
      for (int k = 1; k < filter.knots().size(); k++) {
        all.add(new Parameter("filter-frequency." + k, filter.knots().get(k), "Hz"));
        all.add(new Parameter("filter-gain." + k, filter.gains().get(k), ""));
      }
      all.addAll(then.parameters());
      return all;
    }

    @Override
    public List<Response> responses() {
      Stream<Response> own =
          filter.isFlat()
              ? Stream.empty()
              : IntStream.rangeClosed(-64, 64).mapToObj(k -> response(k / 64.0));
      return Stream.concat(own, then.responses().stream()).toList();
    }

    private Response response(double frequency) {
      double gain = Math.max(1e-3, Math.abs(filter.at(frequency * symbolRate)));
      return new Response("intensity", frequency, 20 * Math.log10(gain));
    }
  }
}
