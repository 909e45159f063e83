package org.fibair.example;

import org.fibair.api.constellation.Points;

/** A symbol at unit mean power, the scale of a constellation's points. */
record Complex(double re, double im) {
  /** Scales a symbol in √W, from a stream whose mean power is {@code power} W. */
  static Complex of(double re, double im, double power) {
    return new Complex(re / Math.sqrt(power), im / Math.sqrt(power));
  }

  Complex turned(double angle) {
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    return new Complex(re * cos - im * sin, re * sin + im * cos);
  }

  double squaredDistance(Points points, int point) {
    double dRe = re - points.re(point);
    double dIm = im - points.im(point);
    return dRe * dRe + dIm * dIm;
  }
}
