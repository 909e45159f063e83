package org.fibair.channel.kernel;

import java.util.Optional;

/** Chooses the split-step kernel for this runtime and a field's size. */
public final class Kernels {
  private Kernels() {}

  /** The fastest kernel for fields of this shape. Creating one is cheap. */
  public static SplitStepKernel create(int samples, int polarizations, Precision precision) {
    return new ScalarKernel(samples, polarizations);
  }

  /** The least size from {@code minimum} up that the vector kernel takes, on any machine. */
  public static int fastSize(int minimum) {
    return Math.max(256, Integer.highestOneBit(2 * minimum - 1));
  }

  /** Why {@link #create} gives the slower JTransforms kernel for this size, if it does. */
  public static Optional<String> fallbackReason(int samples) {
    return Optional.of("this build has no vector kernel");
  }

  /** The kernel that fast sizes get in this runtime, in words. */
  public static String describe() {
    return "JTransforms";
  }
}
