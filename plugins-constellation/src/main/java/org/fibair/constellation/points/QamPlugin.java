package org.fibair.constellation.points;

import java.util.List;
import org.fibair.api.InputException;
import org.fibair.api.constellation.Constellation;
import org.fibair.api.constellation.ConstellationPlugin;
import org.fibair.api.settings.Setting;
import org.fibair.api.settings.Settings;

/** Provides the constellation {@code qam}. */
public final class QamPlugin implements ConstellationPlugin {
  private static final Setting<Integer> POINTS =
      Setting.integer("points", "Number of points, a power of two.")
          .atLeast(4)
          .atMost(PointSet.MAX_POINTS);
  private static final Setting<Double> ENTROPY =
      Setting.number("entropy", "bit", "Entropy per symbol, reached by Maxwell–Boltzmann shaping.")
          .atLeast(Qam.LEAST_ENTROPY)
          .optional("all points are equally likely");

  @Override
  public String name() {
    return "qam";
  }

  @Override
  public String description() {
    return "Square QAM with Gray labels, or cross QAM with nearly Gray labels;"
        + " uniform or Maxwell–Boltzmann shaped.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(POINTS, ENTROPY);
  }

  @Override
  public Constellation create(Settings settings) {
    int points = settings.get(POINTS);
    if (Integer.bitCount(points) != 1) {
      int below = Integer.highestOneBit(points);
      throw new InputException(
          settings.message(
              POINTS,
              "is no power of two. Write "
                  + below
                  + " or "
                  + 2 * below
                  + ", or list other points with type = file."));
    }
    int bits = Integer.numberOfTrailingZeros(points);
    double entropy = settings.find(ENTROPY).orElse((double) bits);
    if (entropy > bits) {
      throw new InputException(
          settings.message(
              ENTROPY,
              "is more than %s points can carry. Write at most %s bit, or use more points."
                  .formatted(points, bits)));
    }
    Qam qam = new Qam(bits);
    return entropy == bits ? qam.uniform() : qam.shaped(entropy);
  }
}
