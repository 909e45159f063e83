package org.fibair.detector.inference.tracking;

import java.util.Arrays;
import org.fibair.api.Symbols;
import org.fibair.api.detector.Decoded;
import org.fibair.numerics.Angles;

/** The sent symbols that a tracker may use. Unknown ones read as zero, which carries no phase. */
public final class KnownSymbols {
  public final SymbolArrays x;
  public final boolean[][] known;
  private int count;

  public KnownSymbols(int streams, int length) {
    x = new SymbolArrays(streams, length);
    known = new boolean[streams][length];
  }

  /** Returns a whole training sequence as known. */
  public static KnownSymbols all(Symbols sent) {
    KnownSymbols all = new KnownSymbols(sent.streams(), sent.length());
    for (int k = 0; k < sent.streams(); k++) {
      all.x.re[k] = sent.copyRe(k);
      all.x.im[k] = sent.copyIm(k);
      Arrays.fill(all.known[k], true);
    }
    all.count = sent.streams() * sent.length();
    return all;
  }

  /** Takes in what earlier stages have decoded since the last call. */
  public void learn(Decoded decoded) {
    for (int k = 0; k < x.count(); k++) {
      for (int t = 0; t < x.length(); t++) {
        if (!known[k][t] && decoded.isKnown(k, t)) {
          known[k][t] = true;
          x.re[k][t] = decoded.re(k, t);
          x.im[k][t] = decoded.im(k, t);
          count++;
        }
      }
    }
  }

  public int count() {
    return count;
  }

  /** Returns ∠(y x*), a symbol's measurement of the phase. */
  public double angle(SymbolArrays y, int k, int t) {
    return Angles.between(x.re[k][t], x.im[k][t], y.re[k][t], y.im[k][t]);
  }

  /** Returns |x||y|; the measurement's precision is twice that over the noise variance. */
  public double strength(SymbolArrays y, int k, int t) {
    return Math.sqrt(x.power(k, t) * y.power(k, t));
  }
}
