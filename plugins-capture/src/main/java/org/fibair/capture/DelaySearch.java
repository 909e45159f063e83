package org.fibair.capture;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.fibair.capture.Split.Block;
import org.fibair.io.signal.Signal;
import org.fibair.numerics.Fourier;
import org.jspecify.annotations.Nullable;

/**
 * Finds the delay d with the largest squared correlation coefficient
 *
 * <pre>ρ²(d) = |Σ v[i + d] u*[i]|² / (Σ |v[i + d]|² Σ |u[i]|²),</pre>
 *
 * averaged over a few runs u of training symbols. It tries the symbols themselves, which is best in
 * strong noise, and the products of neighbours x[i+1] x*[i], which a frequency offset or a drifting
 * phase leaves alone; and both again conjugated. Overlap-save keeps the cost linear in the length
 * of the record.
 */
final class DelaySearch {
  /** A route, and its ρ². */
  record Match(Route route, double strength) {}

  /** No other delay or stream can match much better than this. */
  static final double CERTAIN = 0.5;

  private static final int TEMPLATE_SYMBOLS = 4096;
  private static final int MAX_TEMPLATES = 8;

  /** Unrelated data passes the threshold with a probability of about exp(−12). */
  private static final double LOG_ODDS = 12;

  /** A repeating pattern matches at several delays; the shortest wins among peaks this close. */
  private static final double TIE = 0.9;

  /** Bit 0 of a variant's number is conjugation, and bit 1 the products of neighbours. */
  private static final int VARIANTS = 4;

  /** A block with the spectra of its variants, each of zero mean and unit energy. */
  private record Template(Block block, List<Segment> spectra) {}

  private final Signal searched;
  private final int span;
  private final int size;
  private final Fourier fourier;
  private final List<Template> templates = new ArrayList<>();

  /** Prepares to look for one stream of a signal, of which it reads only the given blocks. */
  DelaySearch(Signal known, int stream, List<Block> training, int blockLength, Signal searched) {
    this.searched = searched;
    span = Math.min(blockLength, TEMPLATE_SYMBOLS) - 1;
    size = 8 * Integer.highestOneBit(span);
    fourier = Fourier.of(size);
    // A delay cuts off the ends of a record, so blocks near its middle come first.
    int middle = (known.length() - blockLength) / 2;
    training.stream()
        .sorted(Comparator.comparingInt(block -> Math.abs(block.start() - middle)))
        .limit(Math.min(MAX_TEMPLATES, Math.max(2, TEMPLATE_SYMBOLS / span)))
        .forEach(block -> templates.add(template(known, block, stream)));
  }

  /** Returns ρ² at no delay, for the variant that has the most. */
  static double strength(Segment sent, Segment received) {
    double best = 0;
    for (int variant = 0; variant < VARIANTS; variant++) {
      Segment u = prepared(sent, variant);
      Segment v = form(received, variant);
      double product = v.timesConjugate(u).sum(0, u.length()).abs();
      best = product > 0 ? Math.max(best, product / v.energy() * product) : best;
    }
    return best;
  }

  /** Returns the best match in one searched stream, unless chance could explain it. */
  Optional<Match> find(int source) {
    return find(source, searched.length());
  }

  /** Does the same among short delays. */
  Optional<Match> findNear(int source) {
    return find(source, Math.min(searched.length(), size - span));
  }

  private Optional<Match> find(int source, int delays) {
    int length = searched.length();
    int hop = size - span;
    int origin = -Math.min(hop, length) / 2;
    double threshold = threshold(length);
    double top = 0;
    Match best = null;
    // The short delays come first, and in a long record a clear match among them ends the search.
    for (int done = 0;
        done < delays && !(done == hop && top > CERTAIN && length > 8 * hop);
        done += hop) {
      int first = origin + done;
      double[][] scores = new double[VARIANTS][Math.min(hop, delays - done)];
      for (Template template : templates) {
        correlate(template, source, first, scores);
      }
      for (int variant = 0; variant < VARIANTS; variant++) {
        for (int k = 0; k < scores[variant].length; k++) {
          double strength = scores[variant][k] / templates.size();
          if (strength > threshold && strength > TIE * top) {
            top = Math.max(top, strength);
            int delay = first + k > length / 2 ? first + k - length : first + k;
            Match match = new Match(new Route(source, delay, variant % 2 == 1, false), strength);
            best = better(best, match, top);
          }
        }
      }
    }
    return Optional.ofNullable(best);
  }

  private static Match better(@Nullable Match old, Match match, double top) {
    return old == null
            || old.strength() <= TIE * top
            || Math.abs(match.route().delay()) < Math.abs(old.route().delay())
        ? match
        : old;
  }

  /**
   * For unrelated data, span × ρ² summed over K templates is Gamma(K), or for real symbols twice as
   * wide. This is Laurent and Massart's bound on its tail, over all delays and variants.
   */
  private double threshold(int delays) {
    double log = Math.log((double) VARIANTS * delays) + LOG_ODDS;
    int count = templates.size();
    return (count + 2 * Math.sqrt(count * log) + 2 * log) / ((double) count * span);
  }

  private Template template(Signal known, Block block, int stream) {
    Segment sent =
        Cleaning.clean(Segment.of(known, block.record(), stream, block.start(), span + 1));
    List<Segment> spectra = new ArrayList<>();
    for (int variant = 0; variant < VARIANTS; variant++) {
      Segment padded = prepared(sent, variant).range(0, size);
      fourier.forward(padded.re(), padded.im());
      spectra.add(padded);
    }
    return new Template(block, spectra);
  }

  private static Segment prepared(Segment known, int variant) {
    Segment centred = known.range(0, known.length());
    centred.removeMean();
    Segment values = form(centred, variant);
    if (variant % 2 == 1) {
      values.conjugate();
    }
    values.removeMean();
    double energy = values.energy();
    values.multiply(new Complex(energy > 0 ? 1 / Math.sqrt(energy) : 0));
    return values;
  }

  private void correlate(Template template, int source, int firstDelay, double[][] scores) {
    Block block = template.block();
    Segment window =
        Segment.of(searched, block.record(), source, block.start() + firstDelay, size + 1);
    window.removeMean();
    for (int pair = 0; pair < VARIANTS; pair += 2) {
      Segment values = form(window, pair);
      double[] energyBefore = new double[size + 1];
      for (int i = 0; i < size; i++) {
        energyBefore[i + 1] = energyBefore[i] + values.power(i);
      }
      fourier.forward(values.re(), values.im());
      for (int variant = pair; variant < pair + 2; variant++) {
        Segment correlation = values.timesConjugate(template.spectra().get(variant));
        fourier.inverse(correlation.re(), correlation.im());
        for (int k = 0; k < scores[variant].length; k++) {
          double energy = energyBefore[k + span] - energyBefore[k];
          // Over a stretch of zeros both are rounding errors.
          if (energy > 1e-9 * energyBefore[size]) {
            scores[variant][k] += correlation.power(k) / energy;
          }
        }
      }
    }
  }

  /** Returns one value fewer: the values themselves, or the products of neighbours. */
  private static Segment form(Segment samples, int variant) {
    Segment earlier = samples.range(0, samples.length() - 1);
    return variant < 2 ? earlier : samples.range(1, samples.length()).timesConjugate(earlier);
  }
}
