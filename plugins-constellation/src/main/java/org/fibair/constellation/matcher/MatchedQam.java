package org.fibair.constellation.matcher;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.fibair.api.Symbols;
import org.fibair.api.channel.Link;
import org.fibair.api.constellation.LabelledPoints;
import org.fibair.api.constellation.MatchedSource;
import org.fibair.api.constellation.Source;
import org.fibair.api.constellation.SourceWithMemory;
import org.fibair.constellation.points.Qam;
import org.fibair.constellation.sampling.Draws;

/**
 * Square QAM that carries 2 + 2k/n bit per symbol: two signs, and k bits in n amplitudes. Receivers
 * take I and Q as independent, each with the matcher's shares of the levels.
 */
final class MatchedQam implements SourceWithMemory {
  private final Matcher matcher;
  private final Mapping mapping;
  private final int levels;
  private final LabelledPoints marginal;

  /** The smallest amplitude at unit power. */
  private final double unit;

  MatchedQam(Matcher matcher, Mapping mapping) {
    this.matcher = matcher;
    this.mapping = mapping;
    double[] shares = matcher.shares();
    levels = shares.length;
    marginal = Qam.square(shares);
    unit = marginal.re(marginal.size() - 1) / (2 * levels - 1);
  }

  @Override
  public LabelledPoints marginal() {
    return marginal;
  }

  @Override
  public Source on(Link link) {
    return new Blocks(link, mapping.width(link));
  }

  /**
   * Blocks follow each other in groups of {@code width} coordinates. Each starts one place further
   * into its room than the one before, since a matcher's first places are slightly the weakest and
   * would otherwise always fall on the same stream.
   */
  private final class Blocks implements MatchedSource {
    private final Link link;
    private final int width;
    private final int length = matcher.length();
    private final int groups;
    private final int whole;

    Blocks(Link link, int width) {
      this.link = link;
      this.width = width;
      groups = 2 * link.streams() / width;
      whole = width * link.length() / length;
    }

    /**
     * A group ends with part of a block, cut out at a random place. Such a part has the same
     * shares, and by Shearer's inequality at least its share of the block's entropy.
     */
    @Override
    public Symbols draw(RandomGenerator random) {
      double[][] re = new double[link.streams()][link.length()];
      double[][] im = new double[link.streams()][link.length()];
      for (int group = 0; group < groups; group++) {
        for (int block = 0; block * length < width * link.length(); block++) {
          int[] matched = matcher.match(Draws.bits(bits(), random));
          int start = block < whole ? block : Draws.below(length, random);
          for (int i = 0; i < length; i++) {
            Place place = place(group, block, start + i);
            if (place.index() < link.length()) {
              double size = (2 * matched[i] + 1) * unit * Math.sqrt(link.power(place.stream()));
              (place.quadrature() ? im : re)[place.stream()][place.index()] =
                  random.nextLong() < 0 ? -size : size;
            }
          }
        }
      }
      return Symbols.of(re, im);
    }

    private Place place(int group, int block, int offset) {
      int slot = block * length + offset % length;
      int coordinate = group * width + slot % width;
      return new Place(coordinate / 2, slot / width, coordinate % 2 == 1);
    }

    @Override
    public List<List<Place>> blocks() {
      List<List<Place>> blocks = new ArrayList<>();
      for (int number = 0; number < groups * whole; number++) {
        int group = number / whole;
        int block = number % whole;
        blocks.add(
            IntStream.range(0, length).mapToObj(i -> place(group, block, block + i)).toList());
      }
      return blocks;
    }

    @Override
    public double rateLoss() {
      return Math.max(0, marginal.entropy(1) - 2 - 2.0 * bits() / length);
    }

    @Override
    public int period() {
      return length / ArithmeticUtils.gcd(length, width);
    }

    @Override
    public int bits() {
      return matcher.bits();
    }

    @Override
    public int level(int point, boolean quadrature) {
      return (int) (Math.abs(quadrature ? marginal.im(point) : marginal.re(point)) / unit / 2);
    }

    @Override
    public int[] match(BigInteger data) {
      if (data.signum() < 0 || data.bitLength() > bits()) {
        throw new IllegalArgumentException("the data do not fit in " + bits() + " bits");
      }
      return matcher.match(data);
    }

    @Override
    public Optional<BigInteger> dematch(int[] block) {
      return block.length == length && Arrays.stream(block).allMatch(l -> l >= 0 && l < levels)
          ? matcher.dematch(block)
          : Optional.empty();
    }
  }
}
