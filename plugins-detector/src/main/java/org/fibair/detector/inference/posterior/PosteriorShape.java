package org.fibair.detector.inference.posterior;

/** The family that approximates the posterior of a symbol with a density. */
public enum PosteriorShape {
  /** A Gaussian with the exact mean and variance: the paper's later stages. */
  CIRCULAR,
  /** A Gaussian with the exact pseudo-variance as well: the paper's first stage. */
  ELLIPTICAL,
  /** The exact amplitude law times a phase law. It holds however little is known of the phase. */
  POLAR
}
