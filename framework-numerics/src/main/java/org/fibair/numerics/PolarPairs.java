package org.fibair.numerics;

import java.util.List;
import org.fibair.api.Sequence;
import org.fibair.api.Symbols;

/**
 * One stream's training symbols as the fits need them: |x|, |y| and ∠(y x*). Each sequence is read
 * once.
 */
public final class PolarPairs {
  /** Indexed by sequence, then time. */
  final double[][] sent;

  final double[][] received;
  final double[][] angle;

  private final long count;
  private final double rotation;

  private PolarPairs(List<Sequence> training, int stream) {
    sent = new double[training.size()][];
    received = new double[training.size()][];
    angle = new double[training.size()][];
    double sumRe = 0;
    double sumIm = 0;
    long symbols = 0;
    for (int k = 0; k < sent.length; k++) {
      Sequence sequence = training.get(k);
      Symbols x = sequence.sent();
      Symbols y = sequence.received();
      sent[k] = new double[x.length()];
      received[k] = new double[x.length()];
      angle[k] = new double[x.length()];
      for (int i = 0; i < x.length(); i++) {
        double re = y.re(stream, i) * x.re(stream, i) + y.im(stream, i) * x.im(stream, i);
        double im = y.im(stream, i) * x.re(stream, i) - y.re(stream, i) * x.im(stream, i);
        sumRe += re;
        sumIm += im;
        sent[k][i] = Math.sqrt(x.power(stream, i));
        received[k][i] = Math.sqrt(y.power(stream, i));
        angle[k][i] = Angles.of(re, im);
      }
      symbols += x.length();
    }
    if (symbols == 0) {
      throw new IllegalArgumentException("there are no symbols to fit on");
    }
    count = symbols;
    rotation = Angles.of(sumRe, sumIm);
  }

  /** Collects one stream of one or more sequences. */
  public static PolarPairs of(List<Sequence> training, int stream) {
    return new PolarPairs(training, stream);
  }

  /** Returns the number of symbols. */
  public long count() {
    return count;
  }

  /** Returns the mean rotation θ̂ = ∠ Σ y x*, within [−π, π]. */
  public double meanRotation() {
    return rotation;
  }

  /** Returns the mean of |y exp(−j rotation) − x|², in W. */
  public double meanSquaredError(double rotation) {
    double sum = 0;
    for (int k = 0; k < sent.length; k++) {
      for (int i = 0; i < sent[k].length; i++) {
        double radial = received[k][i] - sent[k][i];
        double chord = 2 * Math.sin((angle[k][i] - rotation) / 2);
        sum += radial * radial + received[k][i] * sent[k][i] * chord * chord;
      }
    }
    return sum / count;
  }
}
