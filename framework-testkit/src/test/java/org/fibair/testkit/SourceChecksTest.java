package org.fibair.testkit;

import static org.fibair.testkit.Faults.assertCaught;

import java.util.function.BiConsumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.fibair.api.Symbols;
import org.fibair.api.channel.Link;
import org.fibair.api.constellation.Constellation;
import org.fibair.api.constellation.Source;
import org.fibair.api.constellation.SourceWithMemory;
import org.junit.jupiter.api.Test;

class SourceChecksTest {
  /** Independent symbols, changed afterwards. */
  private record Changed(
      Constellation marginal, double loss, int period, BiConsumer<double[][], double[][]> change)
      implements SourceWithMemory {
    @Override
    public Source on(Link link) {
      return new Source() {
        @Override
        public Symbols draw(RandomGenerator random) {
          Symbols x = Source.of(marginal, link).draw(random);
          double[][] re =
              IntStream.range(0, x.streams()).mapToObj(x::copyRe).toArray(double[][]::new);
          double[][] im =
              IntStream.range(0, x.streams()).mapToObj(x::copyIm).toArray(double[][]::new);
          change.accept(re, im);
          return Symbols.of(re, im);
        }

        @Override
        public double rateLoss() {
          return loss;
        }

        @Override
        public int period() {
          return period;
        }
      };
    }
  }

  private static void assertOverstates(Changed source) {
    assertCaught(() -> SourceChecks.assertTruthful(source), "overstates its information");
  }

  /** The sign of YQ is the product of the other three: one bit in two symbols. */
  private static void parity(double[][] re, double[][] im) {
    for (int s = 0; s < re.length; s += 2) {
      for (int t = 0; t < re[s].length; t++) {
        im[s + 1][t] = Math.copySign(im[s + 1][t], re[s][t] * im[s][t] * re[s + 1][t]);
      }
    }
  }

  @Test
  void aParityAcrossPolarizationsMustBePaidFor() {
    SourceChecks.assertTruthful(new Changed(Fixtures.qam(), 0.5, 1, SourceChecksTest::parity));
    assertOverstates(new Changed(Fixtures.qam(), 0.4, 1, SourceChecksTest::parity));
  }

  @Test
  void independentSymbolsLoseNothing() {
    SourceChecks.assertTruthful(new Changed(Fixtures.qam(), 0, 0, (re, im) -> {}));
  }

  @Test
  void catchesBlocksOfConstantEnergyEvenIfTheirLengthIsKeptSecret() {
    BiConsumer<double[][], double[][]> onSpheres =
        (re, im) -> {
          for (int s = 0; s < re.length; s++) {
            for (int start = 0; start < re[s].length; start += 16) {
              double energy = 0;
              for (int t = start; t < start + 16; t++) {
                energy += re[s][t] * re[s][t] + im[s][t] * im[s][t];
              }
              double scale = Math.sqrt(16 * Bench.POWER * (s < 2 ? 1 : 2) / energy);
              for (int t = start; t < start + 16; t++) {
                re[s][t] *= scale;
                im[s][t] *= scale;
              }
            }
          }
        };
    assertOverstates(new Changed(Fixtures.gaussian(), 0.05, 0, onSpheres));
  }

  @Test
  void catchesSymbolsThatAreNotTheMarginals() {
    BiConsumer<double[][], double[][]> halved =
        (re, im) -> IntStream.range(0, re[0].length).forEach(t -> re[0][t] /= 2);
    assertCaught(
        () -> SourceChecks.assertTruthful(new Changed(Fixtures.gaussian(), 1, 0, halved)),
        "mean power of subcarrier 0");
  }
}
