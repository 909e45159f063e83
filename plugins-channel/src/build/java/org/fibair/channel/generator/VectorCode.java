package org.fibair.channel.generator;

import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Writes complex arithmetic on vectors as source text, with a new variable for each operation. */
class VectorCode {
  private final StringBuilder out = new StringBuilder();
  private int names;

  /** The names of two vector variables. */
  record Complex(String re, String im) {
    Complex swap() {
      return new Complex(im, re);
    }
  }

  String text() {
    return out.toString();
  }

  /** y·(1 + r). The 1 comes last: a cosine rounded to 1 would add energy at every step. */
  Complex rotate(Complex y, Complex r) {
    return plus(y, times(y, r, true));
  }

  /** Twiddles, then transforms. A missing twiddle is 1. */
  IntFunction<Complex> split(Complex[] x, IntFunction<Complex> w) {
    Complex[] y = dft(each(x.length, i -> times(x[i], w.apply(i), true)), true);
    return i -> y[i];
  }

  /** Undoes a split. An output is computed when asked for, which keeps few registers live. */
  IntFunction<Complex> join(Complex[] x, IntFunction<Complex> w) {
    Complex[] y = dft(x, false);
    return i -> times(y[i], w.apply(i), false);
  }

  Complex[] dft(Complex[] x, boolean forward) {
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
  Complex scaled(Complex a, double factor, Complex b) {
    String f = constant(factor);
    return b == null
        ? new Complex(let("%s.mul(%s)", a.re, f), let("%s.mul(%s)", a.im, f))
        : new Complex(let("%s.fma(%s, %s)", a.re, f, b.re), let("%s.fma(%s, %s)", a.im, f, b.im));
  }

  /** a times a real vector. */
  Complex scaled(Complex a, String factor) {
    return new Complex(let("%s.mul(%s)", a.re, factor), let("%s.mul(%s)", a.im, factor));
  }

  /** a·w, or a·w* on the way back. */
  Complex times(Complex a, Complex w, boolean forward) {
    if (w == null) {
      return a;
    }
    if (!forward) {
      return times(a.swap(), w, true).swap();
    }
    return new Complex(
        let("%s.mul(%s).sub(%s.mul(%s))", a.re, w.re, a.im, w.im),
        let("%s.fma(%s, %s.mul(%s))", a.re, w.im, a.im, w.re));
  }

  Complex plus(Complex a, Complex b) {
    return new Complex(let("%s.add(%s)", a.re, b.re), let("%s.add(%s)", a.im, b.im));
  }

  Complex minus(Complex a, Complex b) {
    return new Complex(let("%s.sub(%s)", a.re, b.re), let("%s.sub(%s)", a.im, b.im));
  }

  Complex plusJ(Complex a, Complex b) {
    return new Complex(let("%s.sub(%s)", a.re, b.im), let("%s.add(%s)", a.im, b.re));
  }

  Complex minusJ(Complex a, Complex b) {
    return plusJ(a.swap(), b.swap()).swap();
  }

  Complex load(String index, String gap) {
    return load("x", index, gap);
  }

  Complex load(String array, String index, String gap) {
    return new Complex(
        let("$Vector.fromArray(S, %s, %s)", array, index),
        let("$Vector.fromArray(S, %s, %s + %s)", array, index, gap));
  }

  /** A scalar expression in all lanes. */
  String broadcast(String expression) {
    return let("$Vector.broadcast(S, ($real) (%s))", expression);
  }

  Complex broadcast(String index, int offset) {
    return new Complex(
        let("$Vector.broadcast(S, x[%s + %d])", index, offset),
        let("$Vector.broadcast(S, x[%s + %d])", index, offset + 1));
  }

  void store(Complex y, String index, String gap) {
    store(y, "x", index, gap);
  }

  void store(Complex y, String array, String index, String gap) {
    line("TYPE.cast(%s).intoArray(%s, %s);", y.re, array, index);
    line("TYPE.cast(%s).intoArray(%s, %s + %s);", y.im, array, index, gap);
  }

  String constant(double value) {
    return let("$Vector.broadcast(S, ($real) %s)", Double.toHexString(value));
  }

  static Complex[] each(int count, IntFunction<Complex> value) {
    return IntStream.range(0, count).mapToObj(value).toArray(Complex[]::new);
  }

  String let(String format, Object... arguments) {
    String name = "v" + names++;
    line("$Vector " + name + " = " + format + ";", arguments);
    return name;
  }

  void open(String signature, Object... arguments) {
    names = 0;
    line("\n@Override\npublic " + signature + " {\n$real[] x = values;", arguments);
  }

  void block(String head) {
    line(head + " {");
  }

  void close(int blocks) {
    out.append("}\n".repeat(blocks));
  }

  void line(String format, Object... arguments) {
    out.append(String.format(Locale.ROOT, format, arguments)).append('\n');
  }
}
