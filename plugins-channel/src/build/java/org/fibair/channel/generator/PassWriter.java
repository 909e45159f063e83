package org.fibair.channel.generator;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Writes SinglePasses and DoublePasses, the two implementations of the kernel's Passes, into the
 * folder given. The build runs it. Passes and Layout explain the methods and the indices.
 *
 * <p>The code is generated because it must be straight-line: the JIT stops inlining helpers in a
 * method this full of vector operations, and then allocates every vector that crosses a call. Nor
 * may a method be unrolled: at twice the size of disperse, the first-tier compiler gives up on it,
 * and in some runs it then stays twenty times slower.
 */
public final class PassWriter extends VectorCode {
  private static final String RANGE = "for (int p = from; p < to; p += 2 * L)";

  private final Map<String, String> tables = new TreeMap<>();
  private final boolean single;

  private PassWriter(boolean single) {
    this.single = single;
  }

  public static void main(String[] args) throws IOException {
    Path folder = Files.createDirectories(Path.of(args[0], "org/fibair/channel/kernel"));
    for (String name : new String[] {"SinglePasses", "DoublePasses"}) {
      String source = new PassWriter(name.startsWith("Single")).source(name);
      Path file = folder.resolve(name + ".java");
      if (!Files.exists(file) || !Files.readString(file).equals(source)) {
        Files.writeString(file, source);
      }
    }
  }

  private String source(String name) throws IOException {
    for (int radix = 2; radix <= 5; radix++) {
      outer(radix, true);
      outer(radix, false);
    }
    for (boolean forward : new boolean[] {true, false}) {
      rows(forward);
      twist(forward);
      columns(forward);
    }
    disperse();
    bend(true);
    bend(false);
    rotations();
    for (int polarizations = 1; polarizations <= 2; polarizations++) {
      turn(polarizations);
      kerr(polarizations);
    }
    tables.forEach((n, strides) -> line("private static final int[] %s = at(%s);", n, strides));
    return Files.readString(Path.of(System.getProperty("template")))
        .replace("$passes", text())
        .replace("$Name", name)
        .replace("$Vector", single ? "FloatVector" : "DoubleVector")
        .replace("$Real", single ? "Float" : "Double")
        .replace("$real", single ? "float" : "double");
  }

  private void outer(int radix, boolean forward) {
    open("void %s%d(int from, int to, int stride, int w)", forward ? "split" : "join", radix);
    Complex[] w = each(radix, i -> i == 0 ? null : broadcast("w", 2 * i - 2));
    block(RANGE);
    IntFunction<String> at = i -> "p + " + i + " * stride";
    Complex[] x = each(radix, i -> load(at.apply(i), "L"));
    IntFunction<Complex> y = forward ? split(x, i -> w[i]) : join(x, i -> w[i]);
    IntStream.range(0, radix).forEach(i -> store(y.apply(i), at.apply(i), "L"));
    close(2);
  }

  private void rows(boolean forward) {
    openBlocks(forward ? "splitRows" : "joinRows", "int twiddles");
    index("p = data", 512, 32, 2, "384 + L");
    index("t = twiddles", 128, 0, 2, "96 + L");
    IntFunction<Complex> w = i -> load("t + " + 32 * i, "L");
    Complex[] x = each(4, i -> load("p + " + 128 * i, "L"));
    storeRows(forward ? split(x, w) : join(x, w), 128);
  }

  private void twist(boolean forward) {
    openBlocks(forward ? "twist" : "untwist", "int scratch, int twiddles, int twist");
    index("p = data", 512, 128, 2, "96 + L");
    index("t = twiddles", 24, 6, 0, "5");
    index("c = twist", 0, 128, 2, "96 + L");
    index("s = scratch", 1024, forward ? 64 : 65, 1, forward ? "816" : "812");
    IntFunction<Complex> twist = j -> load("c + " + 32 * j, "L");
    if (forward) {
      IntFunction<Complex> y = split(each(4, i -> load("p + " + 32 * i, "L")), this::twiddle);
      storeTwice(j -> times(y.apply(j), twist.apply(j), true));
    } else {
      Complex[] z = each(4, j -> times(load("s + " + 260 * j, "32"), twist.apply(j), false));
      storeRows(join(z, this::twiddle), 32);
    }
  }

  private void columns(boolean forward) {
    openBlocks(forward ? "splitColumns" : "joinColumns", "int scratch");
    index("p = data", 512, 32, 2, "384 + L");
    if (forward) {
      index("s = scratch + 16", 1024, 63, 1, "788");
      storeRows(split(each(4, i -> load("s + " + 252 * i, "32")), i -> null), 128);
    } else {
      index("s = scratch", 1024, 64, 1, "816");
      storeTwice(join(each(4, i -> load("p + " + 128 * i, "L")), i -> null));
    }
  }

  private void disperse() {
    openBlocks("disperse", "int twiddles, int lanes, int rows, int shared");
    index("p = data", 512, 128, 2, "96 + L");
    index("t = twiddles", 0, 6, 0, "5");
    index("a = lanes", 32, 0, 2, "L");
    index("r = rows", 32, 8, 0, "7");
    index("c = shared", 0, 128, 2, "96 + L");
    Complex[] y = each(4, split(each(4, i -> load("p + " + 32 * i, "L")), this::twiddle));
    Complex lane = load("a", "L");
    for (int j = 0; j < 4; j++) {
      Complex row = times(load("c + " + 32 * j, "L"), broadcast("r", 2 * j), true);
      y[j] = times(y[j], times(row, lane, true), true);
    }
    storeRows(join(y, this::twiddle), 32);
  }

  /** Opens a pass as one loop over the blocks, their four butterflies, and the vectors of a row. */
  private void openBlocks(String name, String parameters) {
    open("void %s(int data, int blocks, %s)", name, parameters);
    block("for (int n = 0; n < blocks * (64 / L); n++)");
  }

  /**
   * Declares an index that moves by these strides, and by none along a row of broadcast values.
   * Looking it up is cheaper than computing it, and checking its farthest access at once lets the
   * JIT drop the checks of the others.
   */
  private void index(String start, int block, int butterfly, int lane, String reach) {
    String table = "AT_" + block + "_" + butterfly + "_" + lane;
    tables.put(table, block + ", " + butterfly + ", " + lane);
    line("int %s + %s[n];", start, table);
    String limit = lane == 0 ? "x.length" : "x.length - (L - 1)";
    line("Objects.checkIndex(%c + %s, %s);", start.charAt(0), reach, limit);
  }

  private Complex twiddle(int i) {
    return i == 0 ? null : broadcast("t", 2 * i - 2);
  }

  /** Ends a pass by writing four rows in place. */
  private void storeRows(IntFunction<Complex> y, int stride) {
    IntStream.range(0, 4).forEach(i -> store(y.apply(i), "p + " + stride * i, "L"));
    close(2);
  }

  /** Ends a pass by writing each of four rows twice in a row to the scratch. */
  private void storeTwice(IntFunction<Complex> y) {
    for (int i = 0; i < 4; i++) {
      Complex row = y.apply(i);
      store(row, "s + " + 256 * i, "32");
      store(row, "s + " + (256 * i + 16), "32");
    }
    close(2);
  }

  private void turn(int polarizations) {
    open("int turn%d(int from, int to, int stride, int other, double kerr)", polarizations);
    String k = let("$Vector.broadcast(S, ($real) kerr)");
    line("$real limit = ($real) (SERIES_LIMIT / Math.abs(kerr));");
    block(RANGE);
    IntFunction<String> at = i -> "p + " + i % 4 + " * stride" + (i < 4 ? "" : " + other");
    Complex[][] y = new Complex[polarizations][];
    for (int p = 0; p < polarizations; p++) {
      int first = 4 * p;
      y[p] = dft(each(4, i -> load(at.apply(first + i), "L")), false);
    }
    String[] power = new String[4];
    for (int i = 0; i < 4; i++) {
      power[i] = power(y[0][i], y[polarizations - 1][i]);
    }
    String sum = let("%s.add(%s).add(%s.add(%s))", (Object[]) power);
    // The JIT has no instruction for testing a mask of two lanes.
    line("if (L == 2 ? TYPE.cast(%s).reduceLanes(VectorOperators.ADD) > limit", sum);
    line(": TYPE.cast(%s).compare(VectorOperators.GT, limit).anyTrue()) return p;", sum);
    for (int i = 0; i < 4; i++) {
      Complex rotation = series(let("%s.mul(%s)", power[i], k));
      for (Complex[] field : y) {
        field[i] = rotate(field[i], rotation);
      }
    }
    for (int p = 0; p < polarizations; p++) {
      Complex[] z = dft(y[p], true);
      for (int i = 0; i < 4; i++) {
        store(z[i], at.apply(4 * p + i), "L");
      }
    }
    close(1);
    line("return to;");
    close(1);
  }

  private void kerr(int polarizations) {
    open("void kerr%d(int from, int to, int other, double kerr)", polarizations);
    String k = let("$Vector.broadcast(S, ($real) kerr)");
    line("$real limit = ($real) (SERIES_LIMIT / Math.abs(kerr));");
    block(RANGE);
    Complex[] y = each(polarizations, p -> load("p + " + p + " * other", "L"));
    String power = power(y[0], y[polarizations - 1]);
    String phase = let("%s.mul(%s)", power, k);
    Complex small = series(phase);
    // Adding and taking away 1.5 × 2^(mantissa bits) rounds to a whole number of turns.
    String round = constant(single ? 0x1.8p23 : 0x1.8p52);
    String turns = let("%s.fma(%s, %s).sub(%3$s)", phase, constant(0.5 / Math.PI), round);
    String rest = let("%s.fma(%s, %s)", turns, constant(-2 * Math.PI), phase);
    Complex large = series(let("%s.mul(%s)", rest, constant(1.0 / 64)));
    for (int doubling = 0; doubling < 6; doubling++) {
      large = doubled(large);
    }
    line("var beyond = TYPE.cast(%s).compare(VectorOperators.GT, limit);", power);
    Complex rotation =
        new Complex(
            let("%s.blend(%s, beyond)", small.re(), large.re()),
            let("%s.blend(%s, beyond)", small.im(), large.im()));
    for (int p = 0; p < polarizations; p++) {
      store(rotate(y[p], rotation), "p + " + p + " * other", "L");
    }
    close(2);
  }

  private void rotations() {
    open("void rotations(int from, int to, double turns)");
    String k = let("$Vector.broadcast(S, ($real) turns)");
    block(RANGE);
    Complex squares = load("p", "L");
    store(phasor(let("%s.add(%s).mul(%s)", squares.re(), squares.im(), k)), "p", "L");
    close(2);
    open("void rotate(int from, int length, int rotations)");
    block("for (int p = 0; p < length; p += 2 * L)");
    store(rotate(load("from + p", "L"), load("rotations + p", "L")), "from + p", "L");
    close(2);
  }

  private void bend(boolean slightly) {
    open("void bend%s(int target, int factors, int by, double scale)", slightly ? "Slightly" : "");
    String k = let("$Vector.broadcast(S, ($real) scale)");
    block("for (int p = 0; p < 512; p += 2 * L)");
    String angle = let("$Vector.fromArray(S, x, by + p).mul(%s)", k);
    Complex rotation = slightly ? series(angle) : phasor(angle);
    store(rotate(load("factors + p", "L"), rotation), "target + p", "L");
    close(2);
  }

  /** exp(j2π·turns) − 1 for any argument, to a few units in the last place. */
  private Complex phasor(String turns) {
    String round = constant(single ? 0x1.8p23 : 0x1.8p52);
    String rest = let("%s.sub(%1$s.add(%s).sub(%2$s))", turns, round);
    Complex quarter = series(let("%s.mul(%s)", rest, constant(Math.PI / 2)), single ? 4 : 8);
    return doubled(doubled(quarter));
  }

  /** exp(j2φ) − 1 from exp(jφ) − 1. */
  private Complex doubled(Complex r) {
    String sine = let("%s.add(%1$s)", r.im());
    String cosine = let("%s.add(%1$s)", r.re());
    return new Complex(
        let("%s.fma(%1$s, %s).sub(%s.mul(%3$s))", r.re(), cosine, r.im()),
        let("%s.fma(%s, %1$s)", sine, r.re()));
  }

  private String power(Complex x, Complex y) {
    String sum = let("%s.fma(%1$s, %s.mul(%2$s))", x.re(), x.im());
    return x.equals(y) ? sum : let("%s.fma(%1$s, %s.fma(%2$s, %s))", y.re(), y.im(), sum);
  }

  /** exp(jφ) − 1 by Taylor's series, to the last bit for |φ| up to SERIES_LIMIT. */
  private Complex series(String phase) {
    return series(phase, single ? 2 : 4);
  }

  private Complex series(String phase, int terms) {
    String square = let("%s.mul(%1$s)", phase);
    return new Complex(
        let("%s.mul(%s)", horner(2, terms, square), square),
        let("%s.mul(%s)", horner(1, terms, square), phase));
  }

  /** Σᵢ ±xⁱ / (first + 2i)!, with the signs of the sine's or the cosine's series. */
  private String horner(int first, int terms, String x) {
    String sum = null;
    for (int order = first + 2 * terms - 2; order >= first; order -= 2) {
      double factorial =
          IntStream.rangeClosed(1, order).asDoubleStream().reduce(1, (a, b) -> a * b);
      String coefficient = constant((order / 2 % 2 == 0 ? 1 : -1) / factorial);
      sum = sum == null ? coefficient : let("%s.fma(%s, %s)", x, sum, coefficient);
    }
    return sum;
  }
}
