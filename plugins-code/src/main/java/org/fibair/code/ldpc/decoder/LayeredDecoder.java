package org.fibair.code.ldpc.decoder;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.fibair.api.code.Decoder;
import org.fibair.code.ParityChecks;
import org.fibair.numerics.VectorSupport;

/**
 * Layered sum-product decoding: each group of checks works on totals that the groups before it have
 * just renewed. It stops as soon as the decisions are a codeword.
 */
public final class LayeredDecoder implements Decoder {
  /** The most checks that one bit may be in, beyond which 16 bits leave too little range. */
  public static final int HEAVIEST_COLUMN = 58;

  /** No LLR of the channel or of a check passes 24 nat, an error in 10¹⁰. */
  private static final int LARGEST_LLR = 24 * CheckKernel.UNIT;

  /** With a total below this, no sum within the kernel overflows. */
  private static final int LARGEST_TOTAL = 30_500;

  private final CheckKernel kernel;
  private final Layers layers;
  private final int iterations;
  private final short[] quantised;
  private final int limit;

  private LayeredDecoder(
      CheckKernel kernel, Layers layers, int iterations, int length, short limit) {
    this.kernel = kernel;
    this.layers = layers;
    this.iterations = iterations;
    this.limit = limit;
    quantised = new short[length];
  }

  /** The arithmetic that a decoder runs on. Both give the same bits. */
  public enum Engine {
    /** Plain Java. */
    SCALAR,
    /** The Vector API. */
    VECTOR;

    /** Returns the faster one in this runtime. */
    public static Engine best() {
      return VectorSupport.obstacle().isEmpty() ? VECTOR : SCALAR;
    }
  }

  /**
   * Arranges a matrix once, and returns a maker of its decoders.
   *
   * @param checks the matrix
   * @param positionOf the position in a codeword of each column
   * @param iterations the most passes over all checks
   */
  public static Function<Engine, Decoder> prepare(
      ParityChecks checks, int[] positionOf, int iterations) {
    int heaviest = Arrays.stream(checks.columnWeights()).max().orElse(0);
    short limit = (short) Math.min(LARGEST_LLR, LARGEST_TOTAL / (heaviest + 1));
    int length = checks.columns();
    Optional<Circulants> structure = Circulants.of(checks);
    int[][] groups =
        structure.isPresent() ? new int[0][] : GatheredLayers.arrange(checks, positionOf);
    return engine -> {
      CheckKernel kernel = engine == Engine.VECTOR ? Vectors.kernel() : new ScalarCheckKernel();
      Layers layers =
          structure.isPresent()
              ? new CirculantLayers(kernel, structure.get(), positionOf, limit)
              : new GatheredLayers(kernel, groups, length, limit);
      return new LayeredDecoder(kernel, layers, iterations, length, limit);
    };
  }

  /** Loaded only where the Vector API is present. */
  private static final class Vectors {
    static CheckKernel kernel() {
      return new VectorCheckKernel();
    }
  }

  @Override
  public byte[] decode(float[] llrs) {
    if (llrs.length != quantised.length) {
      throw new IllegalArgumentException(llrs.length + " LLRs for " + quantised.length + " bits");
    }
    kernel.quantise(llrs, quantised, limit);
    layers.load(quantised);
    for (int iteration = 0; iteration < iterations && !isCodeword(); iteration++) {
      for (int layer = 0; layer < layers.count(); layer++) {
        layers.update(layer);
      }
    }
    layers.unload(quantised);
    byte[] bits = new byte[quantised.length];
    kernel.decide(quantised, bits);
    return bits;
  }

  private boolean isCodeword() {
    for (int layer = 0; layer < layers.count(); layer++) {
      if (!layers.isMet(layer)) {
        return false;
      }
    }
    return true;
  }
}
