package org.fibair.testkit;

import java.util.List;
import org.fibair.api.Parameter;
import org.fibair.api.PhaseProcess;
import org.fibair.api.channel.Link;
import org.fibair.api.surrogate.MemorylessModel;
import org.fibair.api.surrogate.PhaseNoiseModel;

/** The model that a perfect surrogate would fit to {@link Fixtures#sequence}. */
record TrueModel(Link link, double meanRotation) implements PhaseNoiseModel, MemorylessModel {
  @Override
  public double noiseVariance(int stream) {
    return link.noiseVariance().orElse(0);
  }

  @Override
  public double rotation(int stream) {
    return meanRotation;
  }

  @Override
  public PhaseProcess phase(int stream) {
    return link.phase().orElse(PhaseProcess.NONE);
  }

  @Override
  public double logLikelihood(int stream, double xRe, double xIm, double yRe, double yIm) {
    // E|exp(jΘ) − 1|² = 2 − 2 exp(−σ_θ²/2) for a Gaussian Θ.
    double variance =
        noiseVariance(stream) - 2 * link.power(stream) * Math.expm1(-phase(stream).variance() / 2);
    double re = yRe - (xRe * Math.cos(meanRotation) - xIm * Math.sin(meanRotation));
    double im = yIm - (xRe * Math.sin(meanRotation) + xIm * Math.cos(meanRotation));
    return -(re * re + im * im) / variance - Math.log(Math.PI * variance);
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        new Parameter("noise-variance", noiseVariance(0), "W"),
        new Parameter("rotation", meanRotation, "rad"));
  }
}
