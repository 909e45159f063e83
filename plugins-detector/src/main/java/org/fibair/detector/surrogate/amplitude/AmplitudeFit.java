package org.fibair.detector.surrogate.amplitude;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.fibair.api.Sequence;
import org.fibair.api.Symbols;

/**
 * Fits one stream's {@link AmplitudeLaw} by moments. The training symbols are cut into groups of
 * about equal size by power, never between equal powers. Each group gives a gain by least squares,
 * then the covariance of what the interpolated gains leave.
 */
final class AmplitudeFit {
  /** Five values fitted on this many symbols cost under 0.004 bit. */
  private static final int FEWEST_IN_GROUP = 1000;

  /** Powers this close are one ring, also after a file in single precision. */
  private static final double SAME = 1e-5;

  /** Keeps each covariance matrix well away from singular. */
  private static final double RIDGE = 1e-6;

  private final double[] powers;

  /** U = y exp(−j∠x). */
  private final double[] uRe;

  private final double[] uIm;

  AmplitudeFit(List<Sequence> training, int stream) {
    DoubleStream.Builder power = DoubleStream.builder();
    DoubleStream.Builder re = DoubleStream.builder();
    DoubleStream.Builder im = DoubleStream.builder();
    for (Sequence sequence : training) {
      Symbols x = sequence.sent();
      Symbols y = sequence.received();
      for (int i = 0; i < x.length(); i++) {
        double amplitude = Math.sqrt(x.power(stream, i));
        double cos = amplitude == 0 ? 1 : x.re(stream, i) / amplitude;
        double sin = amplitude == 0 ? 0 : x.im(stream, i) / amplitude;
        power.add(x.power(stream, i));
        re.add(y.re(stream, i) * cos + y.im(stream, i) * sin);
        im.add(y.im(stream, i) * cos - y.re(stream, i) * sin);
      }
    }
    powers = power.build().toArray();
    uRe = re.build().toArray();
    uIm = im.build().toArray();
  }

  /**
   * Returns the law.
   *
   * @param levels the most levels that it may have
   * @param floor gives the noise variance to use in place of a measured one, both in W
   */
  AmplitudeLaw fit(int levels, DoubleUnaryOperator floor) {
    double[] edges = edges(levels);
    int[] groups = new int[powers.length];
    Arrays.setAll(groups, i -> Math.abs(Arrays.binarySearch(edges, powers[i]) + 1));
    Group[] sums = new Group[edges.length + 1];
    Arrays.setAll(sums, group -> new Group());
    for (int i = 0; i < powers.length; i++) {
      sums[groups[i]].addSymbol(powers[i], uRe[i], uIm[i]);
    }
    AmplitudeLaw gains = new AmplitudeLaw(Arrays.stream(sums).map(Group::gainOnly).toList());
    for (int i = 0; i < powers.length; i++) {
      AmplitudeLevel level = gains.at(powers[i]);
      double amplitude = Math.sqrt(powers[i]);
      sums[groups[i]].addError(
          uRe[i] - level.gainRe() * amplitude, uIm[i] - level.gainIm() * amplitude);
    }
    return new AmplitudeLaw(Arrays.stream(sums).map(group -> group.level(floor)).toList());
  }

  /** Returns the least power of each group but the first. */
  private double[] edges(int levels) {
    double[] sorted = powers.clone();
    Arrays.sort(sorted);
    int size = Math.max(FEWEST_IN_GROUP, (sorted.length - 1) / levels + 1);
    List<Double> edges = new ArrayList<>();
    int start = 0;
    for (int i = 1; i <= sorted.length - FEWEST_IN_GROUP; i++) {
      if (i - start >= size && sorted[i] > sorted[i - 1] * (1 + SAME)) {
        edges.add(sorted[i]);
        start = i;
      }
    }
    return edges.stream().mapToDouble(Double::doubleValue).toArray();
  }

  private static final class Group {
    private int count;
    private double power;
    private double correlationRe;
    private double correlationIm;
    private double reRe;
    private double reIm;
    private double imIm;

    void addSymbol(double symbolPower, double re, double im) {
      count++;
      power += symbolPower;
      correlationRe += re * Math.sqrt(symbolPower);
      correlationIm += im * Math.sqrt(symbolPower);
    }

    void addError(double re, double im) {
      reRe += re * re;
      reIm += re * im;
      imIm += im * im;
    }

    AmplitudeLevel gainOnly() {
      return withCovariance(1, 0, 1);
    }

    AmplitudeLevel level(DoubleUnaryOperator floor) {
      double measured = (reRe + imIm) / count;
      double added = (floor.applyAsDouble(measured) - measured) / 2 + RIDGE * measured;
      return withCovariance(reRe / count + added, reIm / count, imIm / count + added);
    }

    private AmplitudeLevel withCovariance(double a, double b, double c) {
      return power == 0
          ? new AmplitudeLevel(0, 1, 0, a, b, c)
          : new AmplitudeLevel(
              power / count, correlationRe / power, correlationIm / power, a, b, c);
    }
  }
}
