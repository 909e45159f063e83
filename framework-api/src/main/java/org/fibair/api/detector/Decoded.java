package org.fibair.api.detector;

/**
 * The sent symbols of earlier stages, in √W. Asking for any other throws {@link
 * IllegalStateException}. Fibair implements this, plugins do not.
 */
public interface Decoded {
  /** Returns whether a symbol belongs to an earlier stage. */
  boolean isKnown(int stream, int index);

  /** Returns a known symbol's real part. */
  double re(int stream, int index);

  /** Returns a known symbol's imaginary part. */
  double im(int stream, int index);
}
