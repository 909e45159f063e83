package org.fibair.api.element;

import org.fibair.api.Randomness;

/**
 * One period of a field in √W, to be changed in place. Call {@link #toSamples} or {@link #toLines}
 * first, and then work on the arrays. Fibair implements this, plugins do not.
 */
public interface OpticalField {
  /** Returns the number of components, as {@link Site#components} does. */
  int components();

  /** Returns the number of samples, which is also the number of lines. */
  int size();

  /** Returns the samples per second. Fibair chooses it, so a result should not depend on it. */
  double sampleRate();

  /** Makes the arrays hold the samples x(i / sampleRate). */
  void toSamples();

  /** Makes the arrays hold the c_k of x(t) = Σ c_k exp(j2π {@link #frequency}(k) t). */
  void toLines();

  /** Returns a component's real parts themselves, valid until the field is next transformed. */
  double[] re(int component);

  /** Returns a component's imaginary parts themselves, valid as long as the real parts. */
  double[] im(int component);

  /** Returns a line's frequency in Hz, in the order of a discrete Fourier transform. */
  default double frequency(int line) {
    return (line < size() - size() / 2 ? line : line - size()) * (sampleRate() / size());
  }

  /**
   * Adds a newly launched channel with symbols of its own, and leaves the arrays holding lines.
   * This is possible after spans only.
   *
   * @param channel which of the {@link Site#carriers} it lies on
   * @param randomness what its symbols are drawn from; channels may share one
   */
  void addChannel(int channel, Randomness randomness);
}
