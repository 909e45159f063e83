package org.fibair.detector.surrogate.scalar;

import java.util.List;
import org.fibair.api.surrogate.MemorylessModel;

/**
 * The law q(y|x) = CN(y; x exp(jθ̂), σ_n²) for each stream. Real noise has half that variance,
 * which gives the same likelihood along the real axis.
 */
final class AwgnModel extends ScalarModel implements MemorylessModel {
  private final double[] cosines;
  private final double[] sines;
  private final double[] logPeaks;

  AwgnModel(List<StreamLaw> laws, boolean real) {
    super(laws, real ? Family.REAL : Family.NONE);
    cosines = laws.stream().mapToDouble(law -> Math.cos(law.rotation())).toArray();
    sines = laws.stream().mapToDouble(law -> Math.sin(law.rotation())).toArray();
    logPeaks =
        laws.stream()
            .mapToDouble(law -> -Math.log(Math.PI * law.noiseVariance()) / (real ? 2 : 1))
            .toArray();
  }

  @Override
  public double logLikelihood(int stream, double xRe, double xIm, double yRe, double yIm) {
    double re = yRe - (xRe * cosines[stream] - xIm * sines[stream]);
    double im = yIm - (xRe * sines[stream] + xIm * cosines[stream]);
    return logPeaks[stream] - (re * re + im * im) / noiseVariance(stream);
  }
}
