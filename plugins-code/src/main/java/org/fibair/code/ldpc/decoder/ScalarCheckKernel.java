package org.fibair.code.ldpc.decoder;

/** The kernel in plain Java. The vector kernel gives the same bits. */
final class ScalarCheckKernel implements CheckKernel {
  private short[] earlier = new short[0];

  @Override
  public void quantise(float[] llrs, short[] quantised, int limit) {
    quantiseFrom(0, llrs, quantised, limit);
  }

  static void quantiseFrom(int first, float[] llrs, short[] quantised, int limit) {
    int zero = Float.floatToRawIntBits(ROUNDER);
    for (int i = first; i < llrs.length; i++) {
      int bits = Float.floatToRawIntBits(llrs[i] * UNIT + ROUNDER);
      quantised[i] = (short) Math.max(zero - limit, Math.min(zero + limit, bits));
    }
  }

  @Override
  public void decide(short[] totals, byte[] bits) {
    decideFrom(0, totals, bits);
  }

  static void decideFrom(int first, short[] totals, byte[] bits) {
    for (int i = first; i < totals.length; i++) {
      bits[i] = (byte) (totals[i] >>> 31);
    }
  }

  @Override
  public void update(short[] totals, int[] starts, int checks, short[] messages, short limit) {
    if (earlier.length < starts.length) {
      earlier = new short[starts.length];
    }
    for (int i = 0; i < checks; i++) {
      int edge = i * starts.length;
      short joined = limit;
      for (int k = 0; k < starts.length; k++) {
        earlier[k] = joined;
        joined = boxPlus(joined, totals[starts[k] + i] - messages[edge + k]);
      }
      short later = limit;
      for (int k = starts.length - 1; k >= 0; k--) {
        int incoming = totals[starts[k] + i] - messages[edge + k];
        messages[edge + k] = boxPlus(earlier[k], later);
        totals[starts[k] + i] = (short) (incoming + messages[edge + k]);
        later = boxPlus(later, incoming);
      }
    }
  }

  @Override
  public void addChange(short[] totals, int target, int after, int before, int checks) {
    for (int i = 0; i < checks; i++) {
      totals[target + i] += (short) (totals[after + i] - totals[before + i]);
    }
  }

  @Override
  public boolean isMet(short[] totals, int[] starts, int checks) {
    for (int i = 0; i < checks; i++) {
      int parity = 0;
      for (int start : starts) {
        parity ^= totals[start + i];
      }
      if (parity < 0) {
        return false;
      }
    }
    return true;
  }

  private static short boxPlus(int a, int b) {
    int sum = Math.abs(a + b);
    int difference = Math.abs(a - b);
    return (short) ((sum + Math.max(sum, KNEE) - difference - Math.max(difference, KNEE)) >> 2);
  }
}
