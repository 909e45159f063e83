package org.fibair.code.ldpc;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.fibair.api.code.Code;
import org.fibair.api.code.CodeFamily;
import org.fibair.api.code.Decoder;
import org.fibair.code.ShortenedCode;
import org.fibair.code.ldpc.family.RepeatAccumulate;
import org.fibair.numerics.TableCache;

/**
 * Repeat-accumulate codes of one length, a block of parity bits apart. Data columns have weight 3,
 * but for a few heavy ones.
 *
 * @param length n
 * @param resizable whether an estimator may ask for shorter codes
 * @param rate keeps only the code nearest to it
 * @param seed of the construction
 * @param iterations the decoder's most
 */
record BuiltInFamily(int length, boolean resizable, OptionalDouble rate, int seed, int iterations)
    implements CodeFamily {
  static final int SHORTEST = 480;
  static final int LONGEST = 64_800;
  static final double LOWEST_RATE = 0.4;
  static final double HIGHEST_RATE = 0.96;

  private static final int LIGHT = 3;
  private static final int HEAVY = 16;

  /** A code holds about 64 bytes for each bit. */
  private static final TableCache<Member, Code> BUILT =
      new TableCache<>(Runtime.getRuntime().maxMemory() / 12, member -> 64L * member.length());

  @Override
  public List<Code> codes() {
    int size = blockSize(length);
    int most = (int) Math.round((1 - LOWEST_RATE) * length / size);
    int least = Math.max(LIGHT, (int) Math.round((1 - HIGHEST_RATE) * length / size));
    List<Code> all =
        IntStream.iterate(most, layers -> layers >= least, layers -> layers - 1)
            .<Code>mapToObj(layers -> new Member(length, layers, seed, iterations))
            .toList();
    if (rate.isEmpty()) {
      return all;
    }
    double dimension = rate.getAsDouble() * length;
    return all.stream()
        .min(Comparator.comparingDouble(code -> Math.abs(code.dimension() - dimension)))
        .stream()
        .toList();
  }

  @Override
  public Optional<CodeFamily> withLength(int shorter) {
    return resizable && shorter >= SHORTEST && shorter <= length
        ? Optional.of(new BuiltInFamily(shorter, true, rate, seed, iterations))
        : Optional.empty();
  }

  /** Larger blocks decode faster, and smaller ones give finer steps of the rate. */
  private static int blockSize(int length) {
    return length < 6400 ? 16 : 32 * Math.max(1, Math.min(3, length / 16_000));
  }

  private record Member(int length, int layers, int seed, int iterations) implements Code {
    @Override
    public int dimension() {
      return length - layers * blockSize(length);
    }

    @Override
    public int[][] checks() {
      return built().checks();
    }

    @Override
    public byte[] encode(byte[] data) {
      return built().encode(data);
    }

    @Override
    public Decoder decoder() {
      return built().decoder();
    }

    private Code built() {
      int size = blockSize(length);
      return BUILT.get(
          this,
          () ->
              ShortenedCode.of(
                  new LdpcCode(
                      RepeatAccumulate.construct(size, layers, weights(), seed), iterations),
                  length));
    }

    /**
     * A check bears the more heavy columns, the fewer bits the channel leaves in doubt, which is 1
     * − R of them. A short code has room for light columns only, without short cycles. The numbers
     * are from simulation on AWGN.
     */
    private int[] weights() {
      int size = blockSize(length);
      int checks = layers * size;
      int heavy = (int) Math.max(4, Math.min(HEAVY, Math.sqrt(checks) / 2.5));
      double perCheck = Math.min(heavy + 2, 2.2 * length / checks);
      int[] weights = new int[(dimension() + size - 1) / size];
      Arrays.fill(weights, LIGHT);
      Arrays.fill(
          weights,
          0,
          (int) Math.min(weights.length / 3, Math.round(perCheck * layers / heavy)),
          heavy);
      return weights;
    }
  }
}
