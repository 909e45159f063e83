package org.fibair.code.ldpc.decoder;

/** The kernel in plain Java. The vector kernel gives the same bits. */
final class ScalarCheckKernel implements CheckKernel {
  @Override
  public void forward(
      short[] totals, int bit, short[] messages, int edge, short[] partial, int before, int lanes) {
    for (int i = 0; i < lanes; i++) {
      partial[before + lanes + i] =
          boxPlus(partial[before + i], (short) (totals[bit + i] - messages[edge + i]));
    }
  }

  @Override
  public void backward(
      short[] totals, int bit, short[] messages, int edge, short[] partial, int before, int lanes) {
    for (int i = 0; i < lanes; i++) {
      short incoming = (short) (totals[bit + i] - messages[edge + i]);
      short outgoing = boxPlus(partial[before + i], partial[i]);
      partial[i] = boxPlus(partial[i], incoming);
      messages[edge + i] = outgoing;
      totals[bit + i] = (short) (incoming + outgoing);
    }
  }

  @Override
  public void addSigns(short[] totals, int bit, short[] parities, int lanes) {
    for (int i = 0; i < lanes; i++) {
      parities[i] ^= totals[bit + i];
    }
  }

  static short boxPlus(short a, short b) {
    int sum = Math.abs(a + b);
    int difference = Math.abs(a - b);
    return (short) ((sum + Math.max(sum, KNEE) - difference - Math.max(difference, KNEE)) >> 2);
  }
}
