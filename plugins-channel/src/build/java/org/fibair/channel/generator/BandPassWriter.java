package org.fibair.channel.generator;

/** Writes the methods of the kernel's BandPasses, which explains them. */
final class BandPassWriter extends PassCode {
  private static final String LENGTH = "for (int p = 0; p < length; p += 2 * L)";

  BandPassWriter(boolean single) {
    super(single);
  }

  void write() {
    splitFirst();
    joinFirst();
    last(true);
    last(false);
    intensity();
    stokes();
    modulate1();
    modulate2();
    accumulate();
    window();
    factors();
    multiply();
  }

  private void splitFirst() {
    open(
        "void splitFirst(int target, int length, int stride, Passes source, int a, int b, int c,"
            + " int d)");
    line("$real[] y = (($Name) source).values;");
    block(LENGTH);
    Complex[] z = dft(each(4, i -> load("y", "abcd".charAt(i) + " + p", "L")), true);
    for (int i = 0; i < 4; i++) {
      store(z[i], "target + p + " + i + " * stride", "L");
    }
    close(2);
  }

  private void joinFirst() {
    open("void joinFirst(int from, int length, int stride, int quarter, Passes target, int at)");
    line("$real[] y = (($Name) target).values;");
    String sign = broadcast("1 - 2 * (quarter & 1)");
    Complex root =
        new Complex(
            broadcast("(~quarter & 1) * (1 - quarter)"),
            broadcast("(quarter & 1) * (2 - quarter)"));
    block(LENGTH);
    Complex[] x = each(4, i -> load("from + p + " + i + " * stride", "L"));
    Complex odd = times(plus(x[1], scaled(x[3], sign)), root, true);
    store(plus(plus(x[0], scaled(x[2], sign)), odd), "y", "at + p", "L");
    close(2);
  }

  private void last(boolean forward) {
    Complex[] x = openLast(forward ? "splitLast" : "joinLast", "");
    storeRows(forward ? split(x, this::twiddle) : join(x, this::twiddle), 32);
  }

  private Complex[] openLast(String name, String parameters) {
    openBlocks(name, "int twiddles" + parameters);
    index("p = data", 512, 128, 2, "96 + L");
    index("t = twiddles", 0, 6, 0, "5");
    return each(4, i -> load("p + " + 32 * i, "L"));
  }

  private void intensity() {
    Complex[] x = openLast("intensity", ", int theta");
    index("c = theta", 0, 128, 2, "96 + L");
    Complex[] z = each(4, j -> scaled(load("c + " + 32 * j, "L"), power(x[j], x[j])));
    storeRows(join(z, this::twiddle), 32);
  }

  private void stokes() {
    open("void stokes(int data, int blocks, int other, int theta)");
    Complex theta = openSamples();
    Complex x = load("p", "L");
    Complex y = load("p + other", "L");
    String first = power(x, x);
    String second = power(y, y);
    Complex sums = new Complex(let("%s.add(%s)", first, second), let("%s.sub(%s)", first, second));
    store(times(sums, theta, true), "p", "L");
    store(times(times(x, y, false), theta, true), "p + other", "L");
    close(2);
  }

  private void modulate1() {
    open("void modulate1(int data, int blocks, int cross, int theta, double turns, double scale)");
    String own = broadcast("turns");
    String others = broadcast("2 * turns * scale");
    Complex theta = openSamples();
    Complex x = load("p", "L");
    Complex z = load("p + cross", "L");
    String cross = let("%s.fma(%s, %s.mul(%s))", z.re(), theta.re(), z.im(), theta.im());
    String turns = let("%s.fma(%s, %s.mul(%s))", power(x, x), own, cross, others);
    store(rotate(x, phasor(turns)), "p", "L");
    close(2);
  }

  private void modulate2() {
    open(
        "void modulate2(int data, int blocks, int other, int cross, int theta, double turns,"
            + " double scale)");
    String own = broadcast("turns");
    String others = broadcast("1.5 * turns * scale");
    String quarter = broadcast("Math.PI / 2 * turns * scale");
    String half = broadcast("Math.PI * turns * scale");
    Complex theta = openSamples();
    Complex x = load("p", "L");
    Complex y = load("p + other", "L");
    Complex sums = times(load("p + cross", "L"), theta, false);
    Complex rotation = phasor(let("%s.fma(%s, %s.mul(%s))", power(x, y), own, sums.re(), others));
    // With M = [[a, c], [c*, −a]] and q = a² + |c|², (1 + jM) / (1 − jM) = 1 + 2 (jM − q) / (1 +
    // q).
    String a = let("%s.mul(%s)", sums.im(), quarter);
    Complex c = scaled(times(load("p + cross + other", "L"), theta, false), half);
    String q = let("%s.fma(%1$s, %s)", a, power(c, c));
    String weight = let("%s.div(%s.add(%s))", constant(2), q, constant(1));
    Complex first = minusJ(scaled(x, q), plus(times(y, c, true), scaled(x, a)));
    Complex second = minusJ(scaled(y, q), minus(times(x, c, false), scaled(y, a)));
    store(rotate(minus(x, scaled(first, weight)), rotation), "p", "L");
    store(rotate(minus(y, scaled(second, weight)), rotation), "p + other", "L");
    close(2);
  }

  /** Opens a loop over the samples p of some blocks, and returns θ there. */
  private Complex openSamples() {
    block("for (int n = 0; n < 512 * blocks; n += 2 * L)");
    line("int p = data + n;");
    return load("theta + (n & 511)", "L");
  }

  private void accumulate() {
    open("void accumulate(int a, int b, int c, int length)");
    block(LENGTH);
    Complex rest = minus(load("a + p", "L"), load("b + p", "L"));
    store(rest, "b + p", "L");
    store(plus(rest, load("c + p", "L")), "c + p", "L");
    close(2);
  }

  private void window() {
    open(
        "void window(int from, int to, int target, int frequencies, double cutoff, Passes source,"
            + " int a, int b, int c, int d)");
    line("$real[] y = (($Name) source).values;");
    String cutoff = broadcast("cutoff");
    block(RANGE);
    Complex sum =
        plus(
            minus(load("y", "a + p", "L"), load("y", "b + p", "L")),
            minus(load("y", "c + p", "L"), load("y", "d + p", "L")));
    String frequency = let("$Vector.fromArray(S, x, frequencies + p)");
    line("var within = TYPE.cast(%s).compare(VectorOperators.LT, %s);", frequency, cutoff);
    Complex old = load("target + p", "L");
    Complex chosen =
        new Complex(
            let("%s.blend(%s, within)", old.re(), sum.re()),
            let("%s.blend(%s, within)", old.im(), sum.im()));
    store(chosen, "target + p", "L");
    close(2);
  }

  private void factors() {
    open("void factors(int target, int length, int bins, double[] turns, double[] gain)");
    String[] turns = coefficients("turns");
    String[] gain = coefficients("gain");
    block(LENGTH);
    String k = let("$Vector.fromArray(S, x, bins + p)");
    Complex rotation = phasor(cubic(turns, k));
    String size = cubic(gain, k);
    store(
        new Complex(
            let("%s.fma(%s, %2$s)", rotation.re(), size), let("%s.mul(%s)", rotation.im(), size)),
        "target + p",
        "L");
    close(2);
  }

  private void multiply() {
    open("void multiply(int from, int length, int factors)");
    block(LENGTH);
    store(times(load("from + p", "L"), load("factors + p", "L"), true), "from + p", "L");
    close(2);
  }

  private String[] coefficients(String array) {
    String[] names = new String[4];
    for (int i = 0; i < names.length; i++) {
      names[i] = broadcast(array + "[" + i + "]");
    }
    return names;
  }

  private String cubic(String[] c, String x) {
    return let("%s.fma(%s, %s).fma(%2$s, %s).fma(%2$s, %s)", c[3], x, c[2], c[1], c[0]);
  }
}
