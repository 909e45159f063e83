package org.fibair.detector.inference.posterior;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.fibair.api.PhaseProcess;
import org.fibair.api.Scenario;
import org.fibair.api.constellation.Points;
import org.fibair.api.constellation.Rings;
import org.fibair.api.settings.Setting;
import org.fibair.api.settings.Settings;

/** The rule for each stream of a link, and the choice among a density's shapes. */
public final class StreamRules {
  /** The setting that a detector with these rules declares. */
  public static final Setting<?> SETTING = Form.SETTING;

  /** In rad²: the paper's link reaches this near +1 dBm, far above its best power. */
  private static final double GAUSSIAN_UP_TO = 0.1;

  private final Scenario scenario;
  private final Optional<Form> form;

  /** By shape, then power. Made on first use, since a rule may hold tables. */
  private final Map<PosteriorShape, Map<Double, PosteriorRule>> rules =
      new EnumMap<>(PosteriorShape.class);

  /** Reads {@link #SETTING}. */
  public StreamRules(Settings settings, Scenario scenario) {
    this.scenario = scenario;
    form = settings.find(Form.SETTING);
  }

  /** Returns the constellation and the link. */
  public Scenario scenario() {
    return scenario;
  }

  /**
   * Returns a stream's rule.
   *
   * @param stream the stream
   * @param phase its phase process
   * @param informed whether decoded symbols have narrowed the belief about the phase
   */
  public synchronized PosteriorRule rule(int stream, PhaseProcess phase, boolean informed) {
    PosteriorShape shape = shape(phase, informed);
    return rules
        .computeIfAbsent(shape, unused -> new HashMap<>())
        .computeIfAbsent(
            scenario.link().power(stream), power -> PosteriorRules.of(scenario, stream, shape));
  }

  private PosteriorShape shape(PhaseProcess phase, boolean informed) {
    if (scenario.constellation() instanceof Points || scenario.constellation() instanceof Rings) {
      return PosteriorShape.POLAR;
    }
    if (form.orElse(phase.variance() <= GAUSSIAN_UP_TO ? Form.GAUSSIAN : Form.POLAR)
        == Form.POLAR) {
      return PosteriorShape.POLAR;
    }
    return informed && phase.correlation() != 0
        ? PosteriorShape.CIRCULAR
        : PosteriorShape.ELLIPTICAL;
  }

  private enum Form {
    GAUSSIAN,
    POLAR;

    static final Setting<Form> SETTING =
        Setting.choice(
                "posterior",
                Form.class,
                "Form of a Gaussian input's posterior: the paper's Gaussian, or the exact amplitude"
                    + " law times a phase law, which also holds under strong phase noise.")
            .optional("gaussian up to a phase variance of 0.1 rad², polar above");
  }
}
