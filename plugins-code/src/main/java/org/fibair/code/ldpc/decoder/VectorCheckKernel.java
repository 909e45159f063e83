package org.fibair.code.ldpc.decoder;

import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.fibair.numerics.VectorSupport;

/**
 * The kernel on the Vector API. Each method is one short loop with ⊞ written out, since a vector
 * that passes through a call which the compiler does not inline is put on the heap.
 */
final class VectorCheckKernel implements CheckKernel {
  private static final VectorSpecies<Short> SHORTS =
      VectorSpecies.of(short.class, VectorShape.forBitSize(VectorSupport.bits()));
  private static final ShortVector KNEES = ShortVector.broadcast(SHORTS, KNEE);

  @Override
  public void forward(
      short[] totals, int bit, short[] messages, int edge, short[] partial, int before, int lanes) {
    for (int i = 0; i < lanes; i += SHORTS.length()) {
      ShortVector incoming =
          ShortVector.fromArray(SHORTS, totals, bit + i)
              .sub(ShortVector.fromArray(SHORTS, messages, edge + i));
      ShortVector earlier = ShortVector.fromArray(SHORTS, partial, before + i);
      ShortVector sum = earlier.add(incoming).abs();
      ShortVector difference = earlier.sub(incoming).abs();
      sum.sub(difference)
          .add(sum.max(KNEES).sub(difference.max(KNEES)))
          .lanewise(VectorOperators.ASHR, 2)
          .intoArray(partial, before + lanes + i);
    }
  }

  @Override
  public void backward(
      short[] totals, int bit, short[] messages, int edge, short[] partial, int before, int lanes) {
    for (int i = 0; i < lanes; i += SHORTS.length()) {
      ShortVector incoming =
          ShortVector.fromArray(SHORTS, totals, bit + i)
              .sub(ShortVector.fromArray(SHORTS, messages, edge + i));
      ShortVector earlier = ShortVector.fromArray(SHORTS, partial, before + i);
      ShortVector later = ShortVector.fromArray(SHORTS, partial, i);
      ShortVector sum = earlier.add(later).abs();
      ShortVector difference = earlier.sub(later).abs();
      ShortVector outgoing =
          sum.sub(difference)
              .add(sum.max(KNEES).sub(difference.max(KNEES)))
              .lanewise(VectorOperators.ASHR, 2);
      outgoing.intoArray(messages, edge + i);
      incoming.add(outgoing).intoArray(totals, bit + i);
      sum = later.add(incoming).abs();
      difference = later.sub(incoming).abs();
      sum.sub(difference)
          .add(sum.max(KNEES).sub(difference.max(KNEES)))
          .lanewise(VectorOperators.ASHR, 2)
          .intoArray(partial, i);
    }
  }

  @Override
  public void addSigns(short[] totals, int bit, short[] parities, int lanes) {
    for (int i = 0; i < lanes; i += SHORTS.length()) {
      ShortVector.fromArray(SHORTS, parities, i)
          .lanewise(VectorOperators.XOR, ShortVector.fromArray(SHORTS, totals, bit + i))
          .intoArray(parities, i);
    }
  }
}
