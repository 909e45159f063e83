package org.fibair.capture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.fibair.io.signal.Signal;

/**
 * The points or rings on which a capture's sent symbols lie.
 *
 * @param values the points, or the radii as real numbers, ascending
 * @param counts how often each occurs in the whole capture
 */
record Support(boolean rings, List<Complex> values, long[] counts) {
  /** Values seen fewer times than this, on average, are samples of something larger. */
  private static final int MIN_MEAN_COUNT = 3;

  /** Scaling each record or polarization to its own power moves a point by up to this share. */
  private static final double NORMALISATION = 0.04;

  private static final int MAX_MERGED = 16_384;

  /** Returns nothing for symbols that take a continuum of amplitudes. */
  static Optional<Support> of(Signal sent) {
    long most = (long) sent.records() * sent.streams() * sent.length() / MIN_MEAN_COUNT;
    return Alphabet.ofPoints(sent)
        .filter(alphabet -> alphabet.size() <= most)
        .map(alphabet -> of(alphabet, false))
        .map(points -> sent.records() * sent.streams() > 1 ? points.merged() : points)
        .or(
            () ->
                Alphabet.ofAmplitudes(sent)
                    .filter(alphabet -> alphabet.size() <= most / MIN_MEAN_COUNT)
                    .map(alphabet -> of(alphabet, true))
                    .filter(rings -> rings.values.get(0).getReal() > 0));
  }

  private static Support of(Alphabet alphabet, boolean rings) {
    List<Integer> order =
        IntStream.range(0, alphabet.size())
            .boxed()
            .sorted(Comparator.comparingDouble(alphabet::re).thenComparingDouble(alphabet::im))
            .toList();
    return new Support(
        rings,
        order.stream().map(k -> new Complex(alphabet.re(k), alphabet.im(k))).toList(),
        order.stream().mapToLong(alphabet::count).toArray());
  }

  int size() {
    return counts.length;
  }

  /** Returns each value's squared magnitude, relative to the largest. */
  double[] energies() {
    double largest = values.stream().mapToDouble(Complex::abs).max().orElseThrow();
    return values.stream().mapToDouble(value -> Math.pow(value.abs() / largest, 2)).toArray();
  }

  /** Returns the bits of each point, if the points have a Gray code. */
  Optional<List<String>> labels() {
    return rings ? Optional.empty() : GrayLabels.of(values);
  }

  /** Returns the text of a file for the constellation {@code file}. */
  String table(double[] probabilities) {
    List<String> labels = labels().orElse(List.of());
    StringBuilder text = new StringBuilder(rings ? "radius,probability" : "x_re,x_im,probability");
    text.append(labels.isEmpty() ? "\n" : ",label\n");
    for (int k = 0; k < size(); k++) {
      text.append(values.get(k).getReal()).append(',');
      text.append(rings ? "" : values.get(k).getImaginary() + ",").append(probabilities[k]);
      text.append(labels.isEmpty() ? "" : "," + labels.get(k)).append('\n');
    }
    return text.toString();
  }

  /** Joins points that differ only by a scale near one, if they then stand well apart. */
  private Support merged() {
    if (size() > MAX_MERGED) {
      return this;
    }
    List<Complex> centres = new ArrayList<>();
    long[] totals = new long[size()];
    double spread = 0;
    for (int k = 0; k < size(); k++) {
      Complex value = values.get(k);
      int group = 0;
      while (group < centres.size() && !isScaledCopy(value, centres.get(group))) {
        group++;
      }
      if (group == centres.size()) {
        centres.add(value);
      }
      Complex step = value.subtract(centres.get(group));
      spread = Math.max(spread, step.abs());
      totals[group] += counts[k];
      centres.set(group, centres.get(group).add(step.multiply((double) counts[k] / totals[group])));
    }
    boolean copies = 3 * centres.size() <= 2 * size() && standApart(centres, 5 * spread);
    return copies ? new Support(false, centres, Arrays.copyOf(totals, centres.size())) : this;
  }

  private static boolean isScaledCopy(Complex a, Complex b) {
    double energy = b.getReal() * b.getReal() + b.getImaginary() * b.getImaginary();
    double along = a.getReal() * b.getReal() + a.getImaginary() * b.getImaginary();
    double across = a.getImaginary() * b.getReal() - a.getReal() * b.getImaginary();
    return Math.abs(along - energy) < NORMALISATION * energy && Math.abs(across) < 1e-3 * energy;
  }

  private static boolean standApart(List<Complex> points, double distance) {
    return IntStream.range(0, points.size())
        .allMatch(
            k ->
                points.subList(0, k).stream()
                    .allMatch(other -> other.subtract(points.get(k)).abs() > distance));
  }
}
