package org.fibair.code.ldpc.decoder;

import static jdk.incubator.vector.VectorOperators.ASHR;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.fibair.numerics.VectorSupport;

/**
 * The kernel on the Vector API. Each ⊞ waits for the one before it, so two vectors of checks go
 * side by side. ⊞ is written out, since a vector that passes through a call which the compiler does
 * not inline is put on the heap. On Java 17 that also happens once shorts of a second width are in
 * use.
 */
final class VectorCheckKernel implements CheckKernel {
  private static final int BITS = Math.min(VectorSupport.bits(), Short.SIZE * LANES / 2);
  private static final VectorSpecies<Short> SHORTS =
      VectorSpecies.of(short.class, VectorShape.forBitSize(BITS));
  private static final VectorSpecies<Float> FLOATS = SHORTS.withLanes(float.class);
  private static final VectorSpecies<Byte> NARROW_BYTES =
      VectorSpecies.of(byte.class, VectorShape.forBitSize(BITS / 2));
  private static final ShortVector KNEES = ShortVector.broadcast(SHORTS, KNEE);
  private static final int WIDTH = SHORTS.length();
  private static final int PAIR = 2 * WIDTH;

  private short[] earlier = new short[PAIR];

  @Override
  public void quantise(float[] llrs, short[] quantised, int limit) {
    int zero = Float.floatToRawIntBits(ROUNDER);
    int i = 0;
    // Only the first half of each vector of shorts is filled. The next one covers the rest.
    for (; i <= llrs.length - WIDTH; i += FLOATS.length()) {
      ((ShortVector)
              FloatVector.fromArray(FLOATS, llrs, i)
                  .mul(UNIT)
                  .add(ROUNDER)
                  .reinterpretAsInts()
                  .min(zero + limit)
                  .max(zero - limit)
                  .convertShape(VectorOperators.I2S, SHORTS, 0))
          .intoArray(quantised, i);
    }
    ScalarCheckKernel.quantiseFrom(i, llrs, quantised, limit);
  }

  @Override
  public void decide(short[] totals, byte[] bits) {
    int whole = SHORTS.loopBound(totals.length);
    for (int i = 0; i < whole; i += WIDTH) {
      ((ByteVector)
              ShortVector.fromArray(SHORTS, totals, i)
                  .lanewise(ASHR, 15)
                  .and((short) 1)
                  .convertShape(VectorOperators.S2B, NARROW_BYTES, 0))
          .intoArray(bits, i);
    }
    ScalarCheckKernel.decideFrom(whole, totals, bits);
  }

  @Override
  public void update(short[] totals, int[] starts, int checks, short[] messages, short limit) {
    if (earlier.length < starts.length * PAIR) {
      earlier = new short[starts.length * PAIR];
    }
    for (int i = 0; i < checks; i += PAIR) {
      forward(totals, starts, i, messages, earlier, limit);
      backward(totals, starts, i, messages, earlier, limit);
    }
  }

  private static void forward(
      short[] totals, int[] starts, int i, short[] messages, short[] earlier, short limit) {
    ShortVector low = ShortVector.broadcast(SHORTS, limit);
    ShortVector high = low;
    low.intoArray(earlier, 0);
    high.intoArray(earlier, WIDTH);
    for (int k = 0; k < starts.length - 1; k++) {
      int bit = starts[k] + i;
      int edge = i * starts.length + k * PAIR;
      ShortVector inLow =
          ShortVector.fromArray(SHORTS, totals, bit)
              .sub(ShortVector.fromArray(SHORTS, messages, edge));
      ShortVector inHigh =
          ShortVector.fromArray(SHORTS, totals, bit + WIDTH)
              .sub(ShortVector.fromArray(SHORTS, messages, edge + WIDTH));
      ShortVector sum = inLow.add(low).abs();
      ShortVector gap = inLow.sub(low).abs();
      low = sum.sub(gap).add(sum.max(KNEES).sub(gap.max(KNEES))).lanewise(ASHR, 2);
      sum = inHigh.add(high).abs();
      gap = inHigh.sub(high).abs();
      high = sum.sub(gap).add(sum.max(KNEES).sub(gap.max(KNEES))).lanewise(ASHR, 2);
      low.intoArray(earlier, (k + 1) * PAIR);
      high.intoArray(earlier, (k + 1) * PAIR + WIDTH);
    }
  }

  private static void backward(
      short[] totals, int[] starts, int i, short[] messages, short[] earlier, short limit) {
    ShortVector low = ShortVector.broadcast(SHORTS, limit);
    ShortVector high = low;
    for (int k = starts.length - 1; k >= 0; k--) {
      int bit = starts[k] + i;
      int edge = i * starts.length + k * PAIR;
      ShortVector inLow =
          ShortVector.fromArray(SHORTS, totals, bit)
              .sub(ShortVector.fromArray(SHORTS, messages, edge));
      ShortVector inHigh =
          ShortVector.fromArray(SHORTS, totals, bit + WIDTH)
              .sub(ShortVector.fromArray(SHORTS, messages, edge + WIDTH));
      ShortVector outLow = ShortVector.fromArray(SHORTS, earlier, k * PAIR);
      ShortVector outHigh = ShortVector.fromArray(SHORTS, earlier, k * PAIR + WIDTH);
      ShortVector sum = outLow.add(low).abs();
      ShortVector gap = outLow.sub(low).abs();
      outLow = sum.sub(gap).add(sum.max(KNEES).sub(gap.max(KNEES))).lanewise(ASHR, 2);
      sum = outHigh.add(high).abs();
      gap = outHigh.sub(high).abs();
      outHigh = sum.sub(gap).add(sum.max(KNEES).sub(gap.max(KNEES))).lanewise(ASHR, 2);
      sum = inLow.add(low).abs();
      gap = inLow.sub(low).abs();
      low = sum.sub(gap).add(sum.max(KNEES).sub(gap.max(KNEES))).lanewise(ASHR, 2);
      sum = inHigh.add(high).abs();
      gap = inHigh.sub(high).abs();
      high = sum.sub(gap).add(sum.max(KNEES).sub(gap.max(KNEES))).lanewise(ASHR, 2);
      outLow.intoArray(messages, edge);
      outHigh.intoArray(messages, edge + WIDTH);
      inLow.add(outLow).intoArray(totals, bit);
      inHigh.add(outHigh).intoArray(totals, bit + WIDTH);
    }
  }

  @Override
  public void addChange(short[] totals, int target, int after, int before, int checks) {
    for (int i = 0; i < checks; i += WIDTH) {
      ShortVector.fromArray(SHORTS, totals, target + i)
          .add(ShortVector.fromArray(SHORTS, totals, after + i))
          .sub(ShortVector.fromArray(SHORTS, totals, before + i))
          .intoArray(totals, target + i);
    }
  }

  @Override
  public boolean isMet(short[] totals, int[] starts, int checks) {
    for (int i = 0; i < checks; i += WIDTH) {
      ShortVector parity = ShortVector.zero(SHORTS);
      for (int start : starts) {
        parity =
            ShortVector.fromArray(SHORTS, totals, start + i).lanewise(VectorOperators.XOR, parity);
      }
      // The lanes beyond the last check hold nothing of meaning.
      if (ShortVector.zero(SHORTS).compare(VectorOperators.GT, parity).firstTrue()
          < Math.min(WIDTH, checks - i)) {
        return false;
      }
    }
    return true;
  }
}
