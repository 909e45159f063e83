package org.fibair.api.detector;

/**
 * The pilots and the symbols of earlier stages, in √W: those that were sent, or a real decoder's
 * decisions. Asking for any other throws {@link IllegalStateException}. Fibair implements this,
 * plugins do not.
 */
public interface Decoded {
  /** Returns whether a symbol is a pilot or belongs to an earlier stage. */
  boolean isKnown(int stream, int index);

  /** Returns a known symbol's real part. */
  double re(int stream, int index);

  /** Returns a known symbol's imaginary part. */
  double im(int stream, int index);
}
