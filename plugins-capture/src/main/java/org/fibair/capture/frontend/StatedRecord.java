package org.fibair.capture.frontend;

import java.util.Locale;
import org.fibair.api.InputException;

/**
 * A record and what was said about it.
 *
 * @param real whether it is a real signal, without a carrier
 * @param place its name in messages
 */
record StatedRecord(RawSamples raw, NominalRates rates, boolean real, String place) {
  /** Returns how long the signal lasts at the stated rates. */
  int symbols() {
    return (int) ((raw.end() - raw.start()) / rates.ratio());
  }

  /** Whether a stream has both quadratures; a real signal at an intermediate frequency has one. */
  boolean hasQuadratures(int stream) {
    RawSamples.Moments level = raw.levelOf(stream);
    return !real && Math.min(level.powerRe(), level.powerIm()) > 0;
  }

  InputException refusal(String finding, Object... values) {
    return new InputException(place + ": " + String.format(Locale.ROOT, finding, values));
  }
}
