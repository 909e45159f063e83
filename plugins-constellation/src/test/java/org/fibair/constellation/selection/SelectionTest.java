package org.fibair.constellation.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fibair.api.Symbols;
import org.fibair.api.channel.Link;
import org.fibair.api.constellation.Source;
import org.fibair.api.settings.Settings;
import org.junit.jupiter.api.Test;

class SelectionTest {
  private static final Link LINK = Link.builder(1, 1024, 1).build();

  private static Source source(String keys) {
    SelectionPlugin plugin = new SelectionPlugin();
    return Source.of(plugin.create(Settings.parse(plugin.settings(), keys)), LINK);
  }

  private static double[] powers(String keys) {
    Symbols x = source(keys).draw(new SplittableRandom(4));
    return IntStream.range(0, x.length()).mapToDouble(t -> x.power(0, t)).toArray();
  }

  /** The variance of the mean power over 8 symbols. */
  private static double wander(double[] powers) {
    return IntStream.range(0, powers.length - 8)
        .mapToDouble(t -> Math.pow(Arrays.stream(powers, t, t + 8).sum() / 8 - 1, 2))
        .average()
        .orElseThrow();
  }

  @Test
  void aBlockKeepsItsSymbolsAndWandersLess() {
    String keys = "source.type = gaussian, block = 64, window = 8, candidates = ";
    double[] plain = powers(keys + 1);
    double[] selected = powers(keys + 32);
    assertThat(Arrays.copyOfRange(selected, 64, 128))
        .containsExactlyInAnyOrder(Arrays.copyOfRange(plain, 64, 128));
    assertThat(wander(selected)).isLessThan(0.7 * wander(plain));
    assertThat(source(keys + 32).rateLoss()).isEqualTo(5.0 / 64);
  }

  @Test
  void shortBlocksOfAMatcherMoveWhole() {
    double[] powers =
        powers("source { type = ccdm, points = 16, block = 8, rate = 3 }, block = 64, window = 8");
    for (int start = 0; start < powers.length; start += 4) {
      assertThat(Arrays.stream(powers, start, start + 4).sum()).isBetween(3.999, 4.001);
    }
  }

  @Test
  void aBlockLongerThanTheSequenceIsRefused() {
    assertThatThrownBy(() -> source("source.type = gaussian, block = 2048"))
        .hasMessageContaining("block = 2048 is longer than a stream of 1024 symbols");
  }
}
