package org.fibair.numerics;

/** Arithmetic on the circle, in rad. */
public final class Angles {
  private static final double TURN = 2 * Math.PI;
  private static final int CELLS = 64;
  private static final double[] ARCTANGENTS = new double[CELLS + 1];

  static {
    for (int cell = 0; cell <= CELLS; cell++) {
      ARCTANGENTS[cell] = StrictMath.atan((double) cell / CELLS);
    }
  }

  private Angles() {}

  /** Returns the same angle within [−π, π]. */
  public static double wrap(double angle) {
    return Math.abs(angle) <= Math.PI ? angle : angle - TURN * Math.rint(angle / TURN);
  }

  /**
   * Returns the angle of re + j im, and 0 at the origin. It agrees with {@link Math#atan2} to
   * 1e-15, which on JDK 17 is a native call several times as slow.
   */
  public static double of(double re, double im) {
    double a = Math.abs(re);
    double b = Math.abs(im);
    double large = Math.max(a, b);
    if (large == 0) {
      return 0;
    }
    // atan t = atan c + atan((t − c) / (1 + t c)), with c the nearest tabulated tangent.
    double tangent = Math.min(a, b) / large;
    int cell = (int) (tangent * CELLS + 0.5);
    double near = (double) cell / CELLS;
    double u = (tangent - near) / (1 + tangent * near);
    double uu = u * u;
    double angle = ARCTANGENTS[cell] + u * (1 - uu * (1.0 / 3 - uu * (1.0 / 5 - uu * (1.0 / 7))));
    // Reflects into the right octant without branches, which random symbols would mispredict.
    angle = Math.PI / 4 - Math.copySign(Math.PI / 4 - angle, a - b);
    return Math.copySign(Math.PI / 2 - Math.copySign(Math.PI / 2 - angle, re), im);
  }

  /** Returns the angle that turns x onto y, that is ∠(y x*). */
  public static double between(double xRe, double xIm, double yRe, double yIm) {
    return of(yRe * xRe + yIm * xIm, yIm * xRe - yRe * xIm);
  }
}
