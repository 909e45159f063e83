package org.fibair.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fibair.api.Samples;
import org.fibair.api.Scenario;
import org.fibair.api.Sequence;
import org.fibair.api.Symbols;
import org.fibair.api.channel.Link;
import org.fibair.api.equalizer.Equalizer.Training;

/** A link with white noise, whose samples between the symbols lie on straight lines. */
record EqualizerBench(int polarizations, int perSymbol, boolean real) {
  static final List<EqualizerBench> ALL =
      List.of(
          new EqualizerBench(1, 1, false),
          new EqualizerBench(2, 2, false),
          new EqualizerBench(1, 1, true));

  private static final int LENGTH = 257;

  Scenario scenario(int trainingSequences) {
    double[] powers = Arrays.copyOf(new double[] {Bench.POWER, Bench.POWER / 2}, polarizations);
    Link.Builder link =
        Link.builder(polarizations, LENGTH, powers)
            .noiseVariance(Bench.NOISE)
            .samplesPerSymbol(perSymbol)
            .real(real);
    if (!real) {
      link.waveform(new ShortFiber(perSymbol));
    }
    return new Scenario(Fixtures.qam(), link.build(), trainingSequences);
  }

  Training sequence(int index) {
    Sequence drawn = Fixtures.sequence(scenario(0), 0, Fixtures.randomness(index));
    return new Training(
        resampled(drawn.sent(), 1),
        Samples.periodic(resampled(drawn.received(), perSymbol), perSymbol));
  }

  List<Training> training(int set) {
    return IntStream.range(0, Bench.TRAINING_SEQUENCES)
        .mapToObj(index -> sequence(-1 - index - set * Bench.TRAINING_SEQUENCES))
        .toList();
  }

  private Symbols resampled(Symbols symbols, int factor) {
    double[][] re = new double[polarizations][LENGTH * factor];
    double[][] im = new double[polarizations][LENGTH * factor];
    for (int s = 0; s < polarizations; s++) {
      for (int n = 0; n < LENGTH * factor; n++) {
        int before = n / factor;
        int after = (before + 1) % LENGTH;
        double share = (double) (n % factor) / factor;
        re[s][n] = (1 - share) * symbols.re(s, before) + share * symbols.re(s, after);
        im[s][n] = real ? 0 : (1 - share) * symbols.im(s, before) + share * symbols.im(s, after);
        re[s][n] *= real ? Math.sqrt(2) : 1;
      }
    }
    return Symbols.of(re, im);
  }

  @Override
  public String toString() {
    return "%s %s streams at %s samples per symbol"
        .formatted(polarizations, real ? "real" : "complex", perSymbol);
  }
}
