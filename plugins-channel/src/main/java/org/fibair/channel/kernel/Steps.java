package org.fibair.channel.kernel;

import java.util.Arrays;

/**
 * An immutable chain N₀ D₀ K₀ N₁ D₁ K₁ … Nₙ Dₙ of operators on a field.
 *
 * <ul>
 *   <li>D multiplies the spectrum by exp(+j·d·ω²/2), where d = β₂h in s².
 *   <li>K multiplies each sample by exp(+j·k·(|x|² + |y|²)), where k is in rad/W. The caller folds
 *       γ, the effective length, the local gain and Manakov's 8/9 into k, so that D and K both
 *       conserve energy.
 *   <li>N adds white circular Gaussian noise. Such noise is the same before and after dispersion,
 *       so only its place between two Kerr steps matters.
 * </ul>
 *
 * <p>Negative d and k backpropagate. A kernel keeps one table per distinct d, so steps that are
 * meant to be equal should be computed alike.
 */
public final class Steps {
  private final double[] dispersion;
  private final double[] kerr;
  private final double[] noise;

  private Steps(double[] dispersion, double[] kerr, double[] noise) {
    this.dispersion = dispersion;
    this.kerr = kerr;
    this.noise = noise;
  }

  public static Builder builder() {
    return new Builder();
  }

  /** n, the number of Kerr steps. */
  public int count() {
    return kerr.length;
  }

  /** β₂h of Dᵢ in s², for 0 ≤ i ≤ n. */
  public double dispersion(int i) {
    return dispersion[i];
  }

  /** The coefficient of Kᵢ in rad/W, for 0 ≤ i &lt; n. */
  public double kerr(int i) {
    return kerr[i];
  }

  /** The variance of Nᵢ in W per complex sample and polarization, for 0 ≤ i ≤ n. */
  public double noise(int i) {
    return noise[i];
  }

  /** Collects operators in the order in which they act, and merges linear neighbours. */
  public static final class Builder {
    private double[] dispersion = new double[16];
    private double[] kerr = new double[16];
    private double[] noise = new double[16];
    private int count;

    private Builder() {}

    /** Appends dispersion β₂h, in s². */
    public Builder disperse(double beta2Length) {
      dispersion[count] += finite(beta2Length);
      return this;
    }

    /** Appends a Kerr rotation, in rad/W. Zero appends nothing: a linear fiber is one step. */
    public Builder kerr(double coefficient) {
      if (finite(coefficient) != 0) {
        kerr[count++] = coefficient;
        if (count == kerr.length) {
          dispersion = Arrays.copyOf(dispersion, 2 * count);
          kerr = Arrays.copyOf(kerr, 2 * count);
          noise = Arrays.copyOf(noise, 2 * count);
        }
      }
      return this;
    }

    /** Appends noise of this variance, in W per complex sample and polarization. */
    public Builder noise(double variance) {
      if (finite(variance) < 0) {
        throw new IllegalArgumentException("A variance cannot be " + variance);
      }
      noise[count] += variance;
      return this;
    }

    public Steps build() {
      return new Steps(
          Arrays.copyOf(dispersion, count + 1),
          Arrays.copyOf(kerr, count),
          Arrays.copyOf(noise, count + 1));
    }

    private static double finite(double value) {
      if (!Double.isFinite(value)) {
        throw new IllegalArgumentException("A step's coefficient cannot be " + value);
      }
      return value;
    }
  }
}
