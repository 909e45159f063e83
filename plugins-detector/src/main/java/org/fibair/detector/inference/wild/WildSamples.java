package org.fibair.detector.inference.wild;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fibair.api.Symbols;
import org.fibair.api.channel.Link;
import org.fibair.api.constellation.Points;
import org.fibair.api.detector.Decoded;

/** Tells, while detecting, which samples of a measured link follow no law. */
public final class WildSamples {
  /** The share of wild samples that metrics allow for. It costs clean data as many nat. */
  public static final double SHARE = 1e-5;

  /** (|y| − |x|)²/σ_n² that Gaussian noise passes once in 10⁷ symbols. */
  private static final double WILD = 15;

  private WildSamples() {}

  /**
   * Hides the known symbols whose amplitude arrived too far off to say anything about the phase.
   *
   * @param noise gives each stream's σ_n² in W
   */
  public static Decoded trusted(
      Decoded decoded, Link link, Symbols received, IntToDoubleFunction noise) {
    return link.isMeasured() ? new Trusted(decoded, received, noise) : decoded;
  }

  /** Sets to zero, where they carry no phase, the samples far beyond the outermost point. */
  public static Symbols withinReach(
      Symbols received, Points points, Link link, IntToDoubleFunction noise) {
    if (!link.isMeasured()) {
      return received;
    }
    double outermost =
        IntStream.range(0, points.size())
            .mapToDouble(k -> Math.hypot(points.re(k), points.im(k)))
            .max()
            .orElseThrow();
    double[][] re = new double[received.streams()][received.length()];
    double[][] im = new double[received.streams()][received.length()];
    for (int stream = 0; stream < re.length; stream++) {
      double reach =
          outermost * Math.sqrt(link.power(stream)) + Math.sqrt(WILD * noise.applyAsDouble(stream));
      for (int i = 0; i < received.length(); i++) {
        if (received.power(stream, i) <= reach * reach) {
          re[stream][i] = received.re(stream, i);
          im[stream][i] = received.im(stream, i);
        }
      }
    }
    return Symbols.of(re, im);
  }

  private record Trusted(Decoded decoded, Symbols received, IntToDoubleFunction noise)
      implements Decoded {
    @Override
    public boolean isKnown(int stream, int index) {
      if (!decoded.isKnown(stream, index)) {
        return false;
      }
      double re = re(stream, index);
      double im = im(stream, index);
      double miss = Math.sqrt(received.power(stream, index)) - Math.sqrt(re * re + im * im);
      return miss * miss <= WILD * noise.applyAsDouble(stream);
    }

    @Override
    public double re(int stream, int index) {
      return decoded.re(stream, index);
    }

    @Override
    public double im(int stream, int index) {
      return decoded.im(stream, index);
    }
  }
}
