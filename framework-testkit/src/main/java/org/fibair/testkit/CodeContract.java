package org.fibair.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.fibair.api.code.Code;
import org.fibair.api.code.CodeFamily;
import org.fibair.api.code.CodePlugin;
import org.fibair.api.code.Decoder;
import org.junit.jupiter.api.Test;

/**
 * Checks that a code's checks, encoder and decoder belong together, and that the decoder knows
 * nothing but its LLRs. A family is tried at its lowest, middle and highest rate.
 */
public abstract class CodeContract extends PluginContract<CodePlugin> {
  private static final int WORDS = 4;

  /** For subclasses. */
  protected CodeContract() {
    super(CodePlugin.class);
  }

  @Test
  final void codesShareALengthAndAscendInRate() {
    forEachFamily(
        create -> {
          CodeFamily family = create.get();
          assertFalse(family.codes().isEmpty(), "the family has no code");
          int length = family.codes().get(0).length();
          assertOrdered(family, length);
          family.withLength(length - 7).ifPresent(shorter -> assertOrdered(shorter, length - 7));
        });
  }

  private static void assertOrdered(CodeFamily family, int length) {
    int below = 0;
    for (Code code : family.codes()) {
      assertEquals(length, code.length(), "the length of a code of the family");
      assertTrue(
          below < code.dimension() && code.dimension() < length,
          "dimensions must ascend from above 0 to below the length, but one is "
              + code.dimension());
      below = code.dimension();
    }
  }

  @Test
  final void codewordsStartWithTheirDataAndMeetEveryCheck() {
    forEachCode(
        code -> {
          int[][] checks = code.checks();
          assertTrue(
              checks.length >= code.length() - code.dimension(),
              "there are fewer checks than parity bits");
          for (int seed = 0; seed < WORDS; seed++) {
            byte[] word = code.encode(data(code, seed));
            assertEquals(code.length(), word.length, "the bits of a codeword");
            assertTrue(
                Arrays.equals(data(code, seed), Arrays.copyOf(word, code.dimension())),
                "a codeword must start with its data");
            assertTrue(
                IntStream.range(0, word.length).allMatch(at -> word[at] == 0 || word[at] == 1),
                "a bit must be 0 or 1");
            for (int[] check : checks) {
              assertEquals(
                  0,
                  Arrays.stream(check).map(at -> word[at]).sum() % 2,
                  "a codeword's parity check");
            }
          }
        });
  }

  @Test
  final void theDecoderOverrulesADoubtfulBitAndLeavesItsInput() {
    forEachCode(
        code -> {
          Decoder decoder = code.decoder();
          int[][] checks = code.checks();
          for (int seed = 0; seed < WORDS; seed++) {
            byte[] word = code.encode(data(code, seed));
            float[] llrs = llrs(word, seed == 0 ? Float.POSITIVE_INFINITY : 12, 0);
            for (int at : Arrays.stream(checks[seed % checks.length]).limit(1).toArray()) {
              llrs[at] = word[at] - 0.5f;
            }
            float[] before = llrs.clone();
            assertTrue(
                Arrays.equals(word, decoder.decode(llrs)),
                "the decoder missed a codeword with one doubtful bit. A positive LLR speaks for 0");
            assertTrue(Arrays.equals(before, llrs), "the decoder changed its LLRs");
          }
        });
  }

  @Test
  final void theDecoderKnowsNothingButItsLlrs() {
    forEachCode(
        code -> {
          Decoder decoder = code.decoder();
          byte[] blind = decoder.decode(new float[code.length()]).clone();
          decoder.decode(llrs(code.encode(data(code, 0)), 2, 2));
          assertTrue(
              Arrays.equals(blind, decoder.decode(new float[code.length()])),
              "the same LLRs gave other bits after another word was encoded and decoded");
        });
  }

  @Test
  final void sameInputGivesSameBits() {
    forEachFamily(create -> Repeatability.assertRepeats(() -> transmissions(create.get())));
  }

  @Test
  final void isSafeUnderParallelUse() {
    forEachFamily(create -> Repeatability.assertThreadSafe(() -> transmissions(create.get())));
  }

  private static IntFunction<Object> transmissions(CodeFamily family) {
    Code code = family.codes().get(0);
    return seed -> {
      byte[] word = code.encode(data(code, seed));
      return List.of(
          ByteBuffer.wrap(word), ByteBuffer.wrap(code.decoder().decode(llrs(word, 8, 4))));
    };
  }

  private static byte[] data(Code code, int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    byte[] data = new byte[code.dimension()];
    for (int i = 0; i < data.length; i++) {
      data[i] = (byte) random.nextInt(2);
    }
    return data;
  }

  private static float[] llrs(byte[] word, float mean, double deviation) {
    SplittableRandom random = new SplittableRandom(1);
    float[] llrs = new float[word.length];
    for (int i = 0; i < llrs.length; i++) {
      llrs[i] = (1 - 2 * word[i]) * mean + (float) (deviation * random.nextGaussian());
    }
    return llrs;
  }

  private void forEachCode(Consumer<Code> check) {
    forEachFamily(
        create -> {
          List<Code> codes = create.get().codes();
          IntStream.of(0, codes.size() / 2, codes.size() - 1)
              .distinct()
              .forEach(number -> check.accept(codes.get(number)));
        });
  }

  private void forEachFamily(Consumer<Supplier<CodeFamily>> check) {
    CodePlugin plugin = plugin();
    forEachAccepted(
        List.of("random data"),
        (settings, situation) -> plugin.create(settings),
        (situation, create) -> check.accept(create));
  }
}
