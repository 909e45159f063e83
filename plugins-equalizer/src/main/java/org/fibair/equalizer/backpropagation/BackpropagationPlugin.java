package org.fibair.equalizer.backpropagation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fibair.api.InputException;
import org.fibair.api.Parameter;
import org.fibair.api.Samples;
import org.fibair.api.Scenario;
import org.fibair.api.Symbols;
import org.fibair.api.channel.Link;
import org.fibair.api.channel.ReceivedWaveform;
import org.fibair.api.equalizer.Equalizer;
import org.fibair.api.equalizer.EqualizerPlugin;
import org.fibair.api.equalizer.FittedEqualizer;
import org.fibair.api.settings.Setting;
import org.fibair.api.settings.Settings;

/** Provides the equalizer {@code backpropagation}. */
public final class BackpropagationPlugin implements EqualizerPlugin {
  private static final Setting<Integer> STEPS =
      Setting.integer(
              "steps",
              "Nonlinear steps over the whole link. With 0, only dispersion is compensated.")
          .atLeast(0)
          .atMost(10_000)
          .optional("one for each span");
  private static final Setting<Fit> FIT =
      Setting.choice(
              "fit",
              Fit.class,
              "What is fitted on the training sequences: a filter on the intensity, a factor on the"
                  + " nonlinear coefficient alone, or nothing.")
          .byDefault("filter");

  /** Seconds per sample: of a transform with the work around it, and of the matched filter. */
  private static final double TRANSFORM = 12e-9;

  private static final double OVERHEAD = 60e-9;

  /** Passes that a fit takes beside one for each knot. */
  private static final int SEARCH_PASSES = 4;

  private enum Fit {
    FILTER,
    COEFFICIENT,
    NONE
  }

  @Override
  public String name() {
    return "backpropagation";
  }

  @Override
  public String description() {
    return "Digital backpropagation of the received waveform, in place of the channel's own"
        + " compensation. A fitted filter on the intensity lets a few steps do well.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(STEPS, FIT);
  }

  @Override
  public Equalizer create(Settings settings, Scenario scenario) {
    ReceivedWaveform fiber =
        scenario
            .link()
            .waveform()
            .orElseThrow(
                () ->
                    new InputException(
                        settings.message(
                            "backpropagation needs the received waveform of a fiber, and this channel"
                                + " has none. Use the channel ssfm, or the equalizer linear.")));
    int steps = settings.find(STEPS).orElse(fiber.spans());
    Fit fit = steps == 0 || fiber.kerr() == 0 ? Fit.NONE : settings.get(FIT);
    if (fit != Fit.NONE && scenario.trainingSequences() == 0) {
      throw new InputException(
          settings.message(
              "there are no training sequences to fit backpropagation on. Raise"
                  + " sequences.training, or write \"fit = none\"."));
    }
    IntensityFilter start =
        fit == Fit.FILTER ? IntensityFilter.lowPass(fiber, steps) : IntensityFilter.FLAT;
    return new Unfitted(scenario, fiber, steps, start, fit != Fit.NONE);
  }

  private record Unfitted(
      Scenario scenario, ReceivedWaveform fiber, int steps, IntensityFilter start, boolean fits)
      implements Equalizer {
    @Override
    public boolean readsWaveform() {
      return true;
    }

    @Override
    public FittedEqualizer fit(List<Training> training) {
      Backpropagation backpropagation = new Backpropagation(fiber, steps);
      return new Fitted(
          backpropagation,
          fits ? FilterFit.of(backpropagation, training, start) : IntensityFilter.FLAT,
          fiber.sampleRate() / fiber.samplesPerSymbol());
    }

    @Override
    public double estimatedSeconds() {
      double symbols = (double) scenario.link().streams() * scenario.link().length();
      double sequences =
          Math.min(scenario.trainingSequences(), Math.ceil(FilterFit.AMPLE / symbols));
      return fits
          ? sequences * (start.knots().size() + SEARCH_PASSES) * estimatedSecondsPerSequence()
          : 0;
    }

    @Override
    public double estimatedSecondsPerSequence() {
      Link link = scenario.link();
      double samples = (double) fiber.samplesPerSymbol() * link.subcarriers() * link.length();
      double step =
          start.isFlat()
              ? fiber.estimatedStepSeconds()
              : 2 * (link.polarizations() + 1) * samples * TRANSFORM;
      return steps * step + link.polarizations() * samples * OVERHEAD;
    }
  }

  private record Fitted(Backpropagation backpropagation, IntensityFilter filter, double symbolRate)
      implements FittedEqualizer {
    @Override
    public Symbols equalize(Samples received) {
      return backpropagation.apply(received.values(), filter);
    }

    @Override
    public List<Parameter> parameters() {
      List<Parameter> all = new ArrayList<>();
      all.add(new Parameter("nonlinear-factor", filter.at(0), ""));
      for (int k = 1; k < filter.knots().size(); k++) {
        all.add(new Parameter("filter-frequency." + k, filter.knots().get(k), "Hz"));
        all.add(new Parameter("filter-gain." + k, filter.gains().get(k), ""));
      }
      return all;
    }

    @Override
    public List<Response> responses() {
      return filter.isFlat()
          ? List.of()
          : IntStream.rangeClosed(-64, 64).mapToObj(k -> response(k / 64.0)).toList();
    }

    private Response response(double frequency) {
      double gain = Math.max(1e-3, Math.abs(filter.at(frequency * symbolRate)));
      return new Response("intensity", frequency, 20 * Math.log10(gain));
    }
  }
}
