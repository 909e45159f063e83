package org.fibair.channel.generator;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The loops, indices and series that passes are made of, in one precision. */
class PassCode extends VectorCode {
  static final String RANGE = "for (int p = from; p < to; p += 2 * L)";

  /** The names and strides of the index tables that the passes so far need. */
  final Map<String, String> tables = new TreeMap<>();

  final boolean single;

  PassCode(boolean single) {
    this.single = single;
  }

  /** Opens a pass as one loop over the blocks, their four butterflies, and the vectors of a row. */
  void openBlocks(String name, String parameters) {
    open("void %s(int data, int blocks, %s)", name, parameters);
    block("for (int n = 0; n < blocks * (64 / L); n++)");
  }

  /**
   * Declares an index that moves by these strides, and by none along a row of broadcast values.
   * Looking it up is cheaper than computing it, and checking its farthest access at once lets the
   * JIT drop the checks of the others.
   */
  void index(String start, int block, int butterfly, int lane, String reach) {
    String table = "AT_" + block + "_" + butterfly + "_" + lane;
    tables.put(table, block + ", " + butterfly + ", " + lane);
    line("int %s + %s[n];", start, table);
    String limit = lane == 0 ? "x.length" : "x.length - (L - 1)";
    line("Objects.checkIndex(%c + %s, %s);", start.charAt(0), reach, limit);
  }

  Complex twiddle(int i) {
    return i == 0 ? null : broadcast("t", 2 * i - 2);
  }

  /** Ends a pass by writing four rows in place. */
  void storeRows(IntFunction<Complex> y, int stride) {
    IntStream.range(0, 4).forEach(i -> store(y.apply(i), "p + " + stride * i, "L"));
    close(2);
  }

  /** exp(j2π·turns) − 1 for any argument, to a few units in the last place. */
  Complex phasor(String turns) {
    String round = constant(single ? 0x1.8p23 : 0x1.8p52);
    String rest = let("%s.sub(%1$s.add(%s).sub(%2$s))", turns, round);
    String square = let("%s.mul(%1$s)", rest);
    int terms = single ? 6 : 11;
    return new Complex(
        let("%s.mul(%s)", horner(Series.overHalfTurn(2, terms), square), square),
        let("%s.mul(%s)", horner(Series.overHalfTurn(1, terms), square), rest));
  }

  /** exp(j2φ) − 1 from exp(jφ) − 1. */
  Complex doubled(Complex r) {
    String sine = let("%s.add(%1$s)", r.im());
    String cosine = let("%s.add(%1$s)", r.re());
    return new Complex(
        let("%s.fma(%1$s, %s).sub(%s.mul(%3$s))", r.re(), cosine, r.im()),
        let("%s.fma(%s, %1$s)", sine, r.re()));
  }

  String power(Complex x, Complex y) {
    String sum = let("%s.fma(%1$s, %s.mul(%2$s))", x.re(), x.im());
    return x.equals(y) ? sum : let("%s.fma(%1$s, %s.fma(%2$s, %s))", y.re(), y.im(), sum);
  }

  /** exp(jφ) − 1 by Taylor's series, to the last bit for |φ| up to SERIES_LIMIT. */
  Complex series(String phase) {
    String square = let("%s.mul(%1$s)", phase);
    int terms = single ? 2 : 4;
    return new Complex(
        let("%s.mul(%s)", horner(Series.taylor(2, terms), square), square),
        let("%s.mul(%s)", horner(Series.taylor(1, terms), square), phase));
  }

  private String horner(double[] coefficients, String x) {
    String sum = constant(coefficients[coefficients.length - 1]);
    for (int i = coefficients.length - 2; i >= 0; i--) {
      sum = let("%s.fma(%s, %s)", x, sum, constant(coefficients[i]));
    }
    return sum;
  }
}
