package org.fibair.equalizer.backpropagation;

import java.util.List;
import java.util.stream.IntStream;
import org.fibair.api.InputException;
import org.fibair.api.Samples;
import org.fibair.api.Scenario;
import org.fibair.api.channel.Link;
import org.fibair.api.channel.ReceivedWaveform;
import org.fibair.api.equalizer.Equalizer;
import org.fibair.api.equalizer.EqualizerPlugin;
import org.fibair.api.settings.Configured;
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
  private static final Setting<Configured<EqualizerPlugin>> THEN =
      Setting.plugin(
              "then",
              EqualizerPlugin.class,
              "An equalizer behind the matched filter, such as linear for PMD, modes or filters.")
          .optional("none");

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
    return List.of(STEPS, FIT, THEN);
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
    if (fiber.isCoupled() && settings.find(THEN).isEmpty()) {
      throw new InputException(
          settings.message(
              "the fiber mixes its polarizations and modes, which backpropagation does not undo. Add \"then.type = linear\" to this equalizer."));
    }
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
    int perSymbol =
        settings.find(THEN).isPresent() && scenario.link().oversampled().isPresent() ? 2 : 1;
    Equalizer then =
        settings
            .find(THEN)
            .map(block -> block.plugin().create(block.settings(), behind(scenario, perSymbol)))
            .orElse(training -> Samples::values);
    if (then.readsWaveform()) {
      throw new InputException(
          settings.message(
              THEN, "reads the waveform, and would get the matched filter's samples. Use linear."));
    }
    return new BackpropagationEqualizer(
        scenario, fiber, steps, start, fit != Fit.NONE, perSymbol, then);
  }

  /** Returns what an equalizer behind the matched filter is to know. */
  private static Scenario behind(Scenario scenario, int perSymbol) {
    Link link = scenario.link();
    double[] powers = IntStream.range(0, link.streams()).mapToDouble(link::power).toArray();
    return new Scenario(
        scenario.constellation(),
        Link.builder(link.polarizations(), link.length(), powers)
            .pilots(link.pilots())
            .samplesPerSymbol(perSymbol)
            .build(),
        scenario.trainingSequences());
  }
}
