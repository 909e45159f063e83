package org.fibair.code.estimator;

import java.util.Arrays;
import org.fibair.api.code.Code;
import org.fibair.api.code.Decoder;
import org.fibair.code.ShortenedCode;

/**
 * A code laid over a number of symbols.
 *
 * <p>The symbols were drawn without the code. Their data bits are encoded, and the scrambler is
 * whatever turns that parity into the bits that were sent in its place. Those bits are uniform and
 * independent of the data, so the scrambler is too, and both ends could have agreed on it before.
 */
final class Frame {
  private final Code code;
  private final int bits;
  private final int[] slots;

  /** Shortens the code by the bits that fill no symbol. */
  Frame(Code code, int symbols, int bits, BitMapping mapping) {
    this.code = ShortenedCode.of(code, symbols * bits);
    this.bits = bits;
    slots = mapping.slots(this.code);
  }

  /**
   * What became of one codeword.
   *
   * @param labels the decoder's decision on each symbol
   * @param wrong for each symbol, the bits of its label that are data and were decided wrongly
   */
  record Outcome(int[] labels, int[] wrong) {
    boolean isRight() {
      return Arrays.stream(wrong).allMatch(mask -> mask == 0);
    }
  }

  Code code() {
    return code;
  }

  int symbols() {
    return code.length() / bits;
  }

  int parity() {
    return code.length() - code.dimension();
  }

  /** Decodes the frame that consists of the given symbols, with a decoder of {@link #code}. */
  Outcome decode(Decoder decoder, SoftSymbols soft, int[] symbols) {
    byte[] sent = new byte[slots.length];
    float[] llrs = new float[slots.length];
    for (int position = 0; position < slots.length; position++) {
      int symbol = symbols[slots[position] / bits];
      sent[position] = (byte) soft.bit(symbol, slots[position] % bits);
      llrs[position] = soft.llr(symbol, slots[position] % bits);
    }
    int data = code.dimension();
    byte[] word = code.encode(Arrays.copyOf(sent, data));
    byte[] scrambler = new byte[slots.length];
    for (int position = data; position < slots.length; position++) {
      scrambler[position] = (byte) (word[position] ^ sent[position]);
      llrs[position] *= 1 - 2 * scrambler[position];
    }
    byte[] decided = decoder.decode(llrs);
    int[] labels = new int[symbols.length];
    int[] wrong = new int[symbols.length];
    for (int position = 0; position < slots.length; position++) {
      int symbol = slots[position] / bits;
      int level = slots[position] % bits;
      labels[symbol] |= (decided[position] ^ scrambler[position]) << level;
      wrong[symbol] |= position < data ? (decided[position] ^ sent[position]) << level : 0;
    }
    return new Outcome(labels, wrong);
  }
}
