package org.fibair.capture.frontend;

/**
 * The clocks of a record as the user states them.
 *
 * @param symbolRate in Bd
 * @param sampleRate in Hz
 */
public record NominalRates(double symbolRate, double sampleRate) {
  /** Returns the samples per symbol. */
  public double ratio() {
    return sampleRate / symbolRate;
  }
}
