package org.fibair.detector.inference.tracking;

import java.util.ArrayList;
import java.util.List;
import org.fibair.api.Parameter;

/** What each stream suffers beside phase noise: a mean rotation and additive, coloured noise. */
public final class StreamNoise {
  /** θ̂ in rad. */
  public final double[] rotation;

  /** σ_n² in W. */
  public final double[] variance;

  public final List<NoiseColour> colour;

  StreamNoise(double[] rotation, double[] variance, List<NoiseColour> colour) {
    this.rotation = rotation;
    this.variance = variance;
    this.colour = colour;
  }

  /** Names a value of one stream as the API asks. */
  public Parameter parameter(String name, int stream, double value, String unit) {
    return new Parameter(rotation.length == 1 ? name : name + "." + stream, value, unit);
  }

  public List<Parameter> parameters() {
    List<Parameter> all = new ArrayList<>();
    for (int k = 0; k < rotation.length; k++) {
      all.add(parameter("noise-variance", k, variance[k], "W"));
      all.add(parameter("rotation", k, rotation[k], "rad"));
      if (colour.get(k).memory() > 0) {
        all.add(parameter("noise-innovation", k, colour.get(k).whitener().share(), ""));
      }
    }
    return all;
  }
}
