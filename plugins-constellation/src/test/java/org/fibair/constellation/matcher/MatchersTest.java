package org.fibair.constellation.matcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.fibair.api.InputException;
import org.fibair.api.channel.Link;
import org.fibair.api.constellation.Constellation;
import org.fibair.api.constellation.ConstellationPlugin;
import org.fibair.api.constellation.MatchedSource;
import org.fibair.api.constellation.MatchedSource.Place;
import org.fibair.api.constellation.Source;
import org.fibair.api.settings.Settings;
import org.junit.jupiter.api.Test;

class MatchersTest {
  private static Constellation create(ConstellationPlugin plugin, String keys) {
    return plugin.create(Settings.parse(plugin.settings(), keys));
  }

  /** In lexicographic order. */
  private static List<int[]> allBlocks(int length, int levels) {
    List<int[]> blocks = new ArrayList<>();
    for (int number = 0; number < Math.pow(levels, length); number++) {
      int[] block = new int[length];
      for (int place = length - 1, rest = number; place >= 0; place--, rest /= levels) {
        block[place] = rest % levels;
      }
      blocks.add(block);
    }
    return blocks;
  }

  private static long moment(int[] block, int order) {
    return Arrays.stream(block).mapToLong(level -> (long) Math.pow(2 * level + 1, order)).sum();
  }

  @Test
  void theTrellisCountsWhatBruteForceCounts() {
    for (int[] size : new int[][] {{6, 2}, {5, 4}, {3, 8}}) {
      int n = size[0];
      List<int[]> all = allBlocks(n, size[1]);
      SphereCounts sphere = new SphereCounts(n, size[1], false);
      SphereCounts both = new SphereCounts(n, size[1], true);
      sphere.extend(40, 0);
      both.extend(40, 30);
      for (int e = 0; e <= 40; e++) {
        long energy = n + 8L * e;
        List<int[]> inside = all.stream().filter(b -> moment(b, 2) <= energy).toList();
        assertThat(sphere.count(n, e, 0)).isEqualTo(inside.size());
        for (int v = 0; v <= 30; v += 5) {
          long excess = 384L * v - 9L * n;
          assertThat(both.count(n, e, v))
              .isEqualTo(
                  inside.stream().filter(b -> moment(b, 4) - 10 * moment(b, 2) <= excess).count());
        }
      }
    }
  }

  @Test
  void smallMatchersUseTheirBlocksInOrderAndKnowTheirShares() {
    SphereMatcher sphere = SphereMatcher.smallest(6, 4, 8).orElseThrow();
    for (Matcher matcher :
        List.of(
            sphere,
            sphere.withKurtosis(sphere.kurtosis() - 0.05).orElseThrow(),
            CompositionMatcher.lowestEnergy(6, 4, 6))) {
      List<int[]> used =
          allBlocks(6, 4).stream().filter(block -> matcher.dematch(block).isPresent()).toList();
      assertThat(used).hasSize(1 << matcher.bits());
      double[] shares = new double[4];
      for (int data = 0; data < used.size(); data++) {
        assertThat(matcher.match(BigInteger.valueOf(data))).isEqualTo(used.get(data));
        Arrays.stream(used.get(data)).forEach(level -> shares[level] += 1.0 / 6 / used.size());
      }
      assertThat(matcher.shares()).containsExactly(shares, within(1e-12));
    }
  }

  @Test
  void dataSurviveTheRoundTrip() {
    Random random = new Random(16);
    for (int trial = 0; trial < 40; trial++) {
      int levelBits = 1 + random.nextInt(3);
      int length = 1 + random.nextInt(trial % 4 == 0 ? 300 : 40);
      int bits = 1 + random.nextInt(length * levelBits);
      SphereMatcher sphere = SphereMatcher.smallest(length, 1 << levelBits, bits).orElseThrow();
      List<Matcher> matchers = new ArrayList<>(List.of(sphere));
      matchers.add(CompositionMatcher.lowestEnergy(length, 1 << levelBits, bits));
      if (length * levelBits < 50) {
        matchers.add(sphere.withKurtosis(sphere.kurtosis() - 0.05).orElseThrow());
      }
      for (Matcher matcher : matchers) {
        BigInteger last = BigInteger.ONE.shiftLeft(matcher.bits()).subtract(BigInteger.ONE);
        for (BigInteger data :
            List.of(BigInteger.ZERO, last, new BigInteger(matcher.bits(), random))) {
          assertThat(matcher.dematch(matcher.match(data))).contains(data);
        }
        assertThat(Arrays.stream(matcher.shares()).sum()).isCloseTo(1, within(1e-9));
      }
    }
  }

  @Test
  void aBoundOnKurtosisIsMetAndCostsEntropy() {
    String keys = "points = 64, block = 108, rate = 5";
    Constellation free = create(new EssPlugin(), keys);
    Constellation bounded = create(new EssPlugin(), keys + ", kurtosis = 1.6");
    assertThat(free.kurtosis()).isGreaterThan(1.8);
    assertThat(bounded.kurtosis()).isBetween(1.55, 1.6);
    assertThat(bounded.entropy(1)).isGreaterThan(5);
  }

  @Test
  void theSphereLosesLessThanOneCompositionAndBothLoseLessWhenLonger() {
    Link link = Link.builder(1, 64, 1).build();
    double[] before = {1, 1};
    for (int block : new int[] {24, 96, 384}) {
      String keys = "points = 64, rate = 4.5, block = " + block;
      double sphere = Source.of(create(new EssPlugin(), keys), link).rateLoss();
      double composition = Source.of(create(new CcdmPlugin(), keys), link).rateLoss();
      assertThat(sphere).isPositive().isLessThan(composition).isLessThan(before[0]);
      assertThat(composition).isLessThan(before[1]);
      before = new double[] {sphere, composition};
    }
  }

  @Test
  void aMappingSaysWhichCoordinatesABlockFills() {
    Link link = Link.builder(2, 16, 1, 1, 1, 1).build();
    List<String> mappings = List.of("time", "iq", "iq-polarizations", "iq-subcarriers");
    IntStream.range(0, 4)
        .forEach(
            m -> {
              String keys = "points = 16, block = 8, rate = 3, mapping = " + mappings.get(m);
              var source = (MatchedSource) Source.of(create(new EssPlugin(), keys), link);
              assertThat(source.period()).isEqualTo(8 >> m);
              assertThat(source.blocks())
                  .hasSize(16)
                  .allMatch(b -> b.stream().map(Place::index).distinct().count() == 8 >> m);
            });
  }

  @Test
  void refusalsNameTheRemedy() {
    for (String[] refusal :
        new String[][] {
          {"points = 32, block = 8, rate = 3", "no square QAM"},
          {"points = 16, block = 8, rate = 4.5", "at most 4 bit"},
          {"points = 16, block = 8, rate = 2.1", "at least 2.25 bit"},
          {"points = 64, block = 16, rate = 5, kurtosis = 1.1", "Write at least 1."},
        }) {
      assertThatThrownBy(() -> create(new EssPlugin(), refusal[0]))
          .isInstanceOf(InputException.class)
          .hasMessageContaining(refusal[1]);
    }
    assertThatThrownBy(() -> create(new CcdmPlugin(), "points = 16, block = 8, rate = 4"))
        .hasMessageContaining("which is 3.5 bit");
  }
}
