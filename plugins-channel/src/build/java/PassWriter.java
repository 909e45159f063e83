import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Writes SinglePasses and DoublePasses, the two implementations of the kernel's Passes, into the
 * folder given. The build runs it. Passes and Layout explain the methods and the indices.
 *
 * <p>The code is generated because it must be straight-line: the JIT stops inlining helpers in a
 * method this full of vector operations, and then allocates every vector that crosses a call.
 */
public final class PassWriter {
  private static final String RANGE = "for (int p = from; p < to; p += 2 * L)";
  private static final String QUARTERS =
      "for (int n = 0; n < 4 * blocks << SHIFT; n++) {\nint u = n >> SHIFT;";
  private static final String LANES =
      "for (int k = 0; k < 16 >> SHIFT; k += L) {\nint l = k + 8 * (n & SHIFT);";

  private final StringBuilder out = new StringBuilder();
  private final boolean single;
  private int names;

  /** The names of two vector variables. */
  private record Complex(String re, String im) {
    Complex swap() {
      return new Complex(im, re);
    }
  }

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
    for (int polarizations = 1; polarizations <= 2; polarizations++) {
      turn(polarizations);
      kerr(polarizations);
    }
    return Files.readString(Path.of(System.getProperty("template")))
        .replace("$passes", out)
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
    Complex[] y = butterfly(each(radix, i -> load(at.apply(i), "L")), w, forward);
    IntStream.range(0, radix).forEach(i -> store(y[i], at.apply(i), "L"));
    close(2);
  }

  private void rows(boolean forward) {
    open("void %sRows(int data, int blocks, int twiddles)", forward ? "split" : "join");
    block("for (int b = 0; b < blocks; b++)");
    block("for (int l = 0; l < 16; l += L)");
    line("int t = twiddles + 128 * b + 2 * l;");
    Complex[] w = each(4, i -> load("t + " + 32 * i, "L"));
    block("for (int a = 0; a < 128; a += 32)");
    line("int p = data + 512 * b + 2 * l + a;");
    Complex[] y = butterfly(each(4, i -> load("p + " + 128 * i, "L")), w, forward);
    IntStream.range(0, 4).forEach(i -> store(y[i], "p + " + 128 * i, "L"));
    close(4);
  }

  private void twist(boolean forward) {
    open(
        "void %s(int data, int blocks, int scratch, int twiddles, int twist)",
        forward ? "twist" : "untwist");
    line(QUARTERS);
    line("int t = twiddles + 6 * u;");
    Complex[] w = each(4, i -> i == 0 ? null : broadcast("t", 2 * i - 2));
    line(LANES);
    line("int p = data + 128 * u + 2 * l;");
    line("int c = twist + 128 * (u & 3) + 2 * l;");
    line("int s = scratch + 1024 * (u >> 2) + %d * (u & 3) + l;", forward ? 64 : 65);
    Complex[] twist = each(4, j -> load("c + " + 32 * j, "L"));
    if (forward) {
      Complex[] y = butterfly(each(4, i -> load("p + " + 32 * i, "L")), w, true);
      IntStream.range(0, 4).forEach(j -> storeTwice(times(y[j], twist[j], true), 256 * j));
    } else {
      Complex[] z = each(4, j -> times(load("s + " + 260 * j, "32"), twist[j], false));
      Complex[] y = butterfly(z, w, false);
      IntStream.range(0, 4).forEach(i -> store(y[i], "p + " + 32 * i, "L"));
    }
    close(3);
  }

  private void columns(boolean forward) {
    open("void %sColumns(int data, int blocks, int scratch)", forward ? "split" : "join");
    line(QUARTERS);
    line(LANES);
    line("int p = data + 512 * (u >> 2) + 32 * (u & 3) + 2 * l;");
    line("int s = scratch + 1024 * (u >> 2) + %d * (u & 3) + l;", forward ? 63 : 64);
    if (forward) {
      Complex[] y = dft(each(4, i -> load("s + " + (16 + 252 * i), "32")), true);
      IntStream.range(0, 4).forEach(i -> store(y[i], "p + " + 128 * i, "L"));
    } else {
      Complex[] y = dft(each(4, i -> load("p + " + 128 * i, "L")), false);
      IntStream.range(0, 4).forEach(i -> storeTwice(y[i], 256 * i));
    }
    close(3);
  }

  private void disperse() {
    open("void disperse(int data, int blocks, int twiddles, int lanes, int rows, int shared)");
    line(QUARTERS);
    line("int t = twiddles + 6 * (u & 3);");
    line("int r = rows + 8 * u;");
    Complex[] w = each(4, i -> i == 0 ? null : broadcast("t", 2 * i - 2));
    line(LANES);
    line("int p = data + 128 * u + 2 * l;");
    line("int c = shared + 128 * (u & 3) + 2 * l;");
    Complex[] y = butterfly(each(4, i -> load("p + " + 32 * i, "L")), w, true);
    Complex lane = load("lanes + 32 * (u >> 2) + 2 * l", "L");
    for (int j = 0; j < 4; j++) {
      Complex row = times(load("c + " + 32 * j, "L"), broadcast("r", 2 * j), true);
      y[j] = times(y[j], times(row, lane, true), true);
    }
    Complex[] z = butterfly(y, w, false);
    IntStream.range(0, 4).forEach(i -> store(z[i], "p + " + 32 * i, "L"));
    close(3);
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
      String sine = let("%s.add(%1$s)", large.im);
      String cosine = let("%s.add(%1$s)", large.re);
      large =
          new Complex(
              let("%s.fma(%1$s, %s).sub(%s.mul(%3$s))", large.re, cosine, large.im),
              let("%s.fma(%s, %1$s)", sine, large.re));
    }
    line("var beyond = TYPE.cast(%s).compare(VectorOperators.GT, limit);", power);
    Complex rotation =
        new Complex(
            let("%s.blend(%s, beyond)", small.re, large.re),
            let("%s.blend(%s, beyond)", small.im, large.im));
    for (int p = 0; p < polarizations; p++) {
      store(rotate(y[p], rotation), "p + " + p + " * other", "L");
    }
    close(2);
  }

  private String power(Complex x, Complex y) {
    String sum = let("%s.fma(%1$s, %s.mul(%2$s))", x.re, x.im);
    return x.equals(y) ? sum : let("%s.fma(%1$s, %s.fma(%2$s, %s))", y.re, y.im, sum);
  }

  /** exp(jφ) − 1 by Taylor's series, to the last bit for |φ| up to SERIES_LIMIT. */
  private Complex series(String phase) {
    String square = let("%s.mul(%1$s)", phase);
    double[] cos = {-1.0 / 2, 1.0 / 24, -1.0 / 720, 1.0 / 40320};
    double[] sin = {1, -1.0 / 6, 1.0 / 120, -1.0 / 5040};
    return new Complex(
        let("%s.mul(%s)", horner(cos, square), square),
        let("%s.mul(%s)", horner(sin, square), phase));
  }

  private String horner(double[] coefficients, String x) {
    int last = single ? 1 : 3;
    String sum = constant(coefficients[last]);
    for (int i = last - 1; i >= 0; i--) {
      sum = let("%s.fma(%s, %s)", x, sum, constant(coefficients[i]));
    }
    return sum;
  }

  /** y·(1 + r). The 1 comes last: a cosine rounded to 1 would add energy at every step. */
  private Complex rotate(Complex y, Complex r) {
    return plus(y, times(y, r, true));
  }

  /** Twiddles then transforms, or undoes that but for the factor of the radix. */
  private Complex[] butterfly(Complex[] x, Complex[] w, boolean forward) {
    Complex[] y = forward ? x : dft(x, false);
    Complex[] z = each(x.length, i -> w[i] == null ? y[i] : times(y[i], w[i], forward));
    return forward ? dft(z, true) : z;
  }

  private Complex[] dft(Complex[] x, boolean forward) {
    int n = x.length;
    if (!forward) {
      Complex[] y = dft(each(n, i -> x[i].swap()), true);
      return each(n, i -> y[i].swap());
    }
    if (n == 2) {
      return new Complex[] {plus(x[0], x[1]), minus(x[0], x[1])};
    }
    if (n == 4) {
      Complex[] even = dft(new Complex[] {x[0], x[2]}, true);
      Complex[] odd = dft(new Complex[] {x[1], x[3]}, true);
      return new Complex[] {
        plus(even[0], odd[0]), minusJ(even[1], odd[1]),
        minus(even[0], odd[0]), plusJ(even[1], odd[1])
      };
    }
    Complex[] sums = each(n / 2, i -> plus(x[i + 1], x[n - 1 - i]));
    Complex[] differences = each(n / 2, i -> minus(x[i + 1], x[n - 1 - i]));
    Complex[] y = new Complex[n];
    y[0] = plus(x[0], n == 3 ? sums[0] : plus(sums[0], sums[1]));
    for (int k = 1; k <= n / 2; k++) {
      Complex even = x[0];
      Complex odd = null;
      for (int i = 0; i < n / 2; i++) {
        double angle = 2 * Math.PI * (k * (i + 1) % n) / n;
        even = scaled(sums[i], n == 3 ? -0.5 : StrictMath.cos(angle), even);
        odd = scaled(differences[i], StrictMath.sin(angle), odd);
      }
      y[k] = minusJ(even, odd);
      y[n - k] = plusJ(even, odd);
    }
    return y;
  }

  /** a·factor + b, where a missing b is zero. */
  private Complex scaled(Complex a, double factor, Complex b) {
    String f = constant(factor);
    return b == null
        ? new Complex(let("%s.mul(%s)", a.re, f), let("%s.mul(%s)", a.im, f))
        : new Complex(let("%s.fma(%s, %s)", a.re, f, b.re), let("%s.fma(%s, %s)", a.im, f, b.im));
  }

  /** a·w, or a·w* on the way back. */
  private Complex times(Complex a, Complex w, boolean forward) {
    if (!forward) {
      return times(a.swap(), w, true).swap();
    }
    return new Complex(
        let("%s.mul(%s).sub(%s.mul(%s))", a.re, w.re, a.im, w.im),
        let("%s.fma(%s, %s.mul(%s))", a.re, w.im, a.im, w.re));
  }

  private Complex plus(Complex a, Complex b) {
    return new Complex(let("%s.add(%s)", a.re, b.re), let("%s.add(%s)", a.im, b.im));
  }

  private Complex minus(Complex a, Complex b) {
    return new Complex(let("%s.sub(%s)", a.re, b.re), let("%s.sub(%s)", a.im, b.im));
  }

  private Complex plusJ(Complex a, Complex b) {
    return new Complex(let("%s.sub(%s)", a.re, b.im), let("%s.add(%s)", a.im, b.re));
  }

  private Complex minusJ(Complex a, Complex b) {
    return plusJ(a.swap(), b.swap()).swap();
  }

  private Complex load(String index, String gap) {
    return new Complex(
        let("$Vector.fromArray(S, x, %s)", index),
        let("$Vector.fromArray(S, x, %s + %s)", index, gap));
  }

  private Complex broadcast(String index, int offset) {
    return new Complex(
        let("$Vector.broadcast(S, x[%s + %d])", index, offset),
        let("$Vector.broadcast(S, x[%s + %d])", index, offset + 1));
  }

  private void store(Complex y, String index, String gap) {
    line("TYPE.cast(%s).intoArray(x, %s);", y.re, index);
    line("TYPE.cast(%s).intoArray(x, %s + %s);", y.im, index, gap);
  }

  private void storeTwice(Complex y, int offset) {
    store(y, "s + " + offset, "32");
    store(y, "s + " + (offset + 16), "32");
  }

  private String constant(double value) {
    return let("$Vector.broadcast(S, ($real) %s)", Double.toHexString(value));
  }

  private static Complex[] each(int count, IntFunction<Complex> value) {
    return IntStream.range(0, count).mapToObj(value).toArray(Complex[]::new);
  }

  private String let(String format, Object... arguments) {
    String name = "v" + names++;
    line("$Vector " + name + " = " + format + ";", arguments);
    return name;
  }

  private void open(String signature, Object... arguments) {
    names = 0;
    line("\n@Override\npublic " + signature + " {\n$real[] x = values;", arguments);
  }

  private void block(String head) {
    line(head + " {");
  }

  private void close(int blocks) {
    out.append("}\n".repeat(blocks));
  }

  private void line(String format, Object... arguments) {
    out.append(String.format(Locale.ROOT, format, arguments)).append('\n');
  }
}
