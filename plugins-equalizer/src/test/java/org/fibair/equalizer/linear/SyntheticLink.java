package org.fibair.equalizer.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.fibair.api.Samples;
import org.fibair.api.Scenario;
import org.fibair.api.Symbols;
import org.fibair.api.channel.Link;
import org.fibair.api.equalizer.Equalizer.Training;
import org.fibair.api.equalizer.FittedEqualizer;
import org.fibair.api.settings.Settings;
import org.fibair.numerics.Fourier;
import org.fibair.testkit.Fixtures;

/** Periodic Gaussian symbols of unit power, through distortions, a Wiener phase and white noise. */
final class SyntheticLink {
  /** Values by stream and time, which a distortion changes in place. */
  record Field(double[][] re, double[][] im) {}

  private record Drawn(Training sequence, double[] phase) {}

  private final int streams;
  private final int length;
  private final double noise;
  private final List<Consumer<Field>> distortions = new ArrayList<>();
  private Consumer<Field> receiver = field -> {};
  private double phaseStep;
  private boolean real;

  SyntheticLink(int streams, int length, double snrDb) {
    this.streams = streams;
    this.length = length;
    noise = Math.pow(10, -snrDb / 10);
  }

  SyntheticLink real() {
    real = true;
    return this;
  }

  SyntheticLink phaseStep(double radians) {
    phaseStep = radians;
    return this;
  }

  SyntheticLink then(Consumer<Field> distortion) {
    distortions.add(distortion);
    return this;
  }

  /** Sets what happens after the noise. */
  SyntheticLink receiver(Consumer<Field> distortion) {
    receiver = distortion;
    return this;
  }

  /** Adds y[i] += gain · y[i − delay], without feedback. */
  SyntheticLink echo(int delay, double gain) {
    return then(
        field -> {
          for (double[][] part : List.of(field.re(), field.im())) {
            for (double[] rail : part) {
              double[] old = rail.clone();
              Arrays.setAll(rail, i -> old[i] + gain * old[Math.floorMod(i - delay, length)]);
            }
          }
        });
  }

  /** Turns one stream's spectrum by an angle that depends on the frequency in symbol rates. */
  SyntheticLink allPass(int stream, DoubleUnaryOperator angle) {
    return then(
        field -> {
          double[] re = field.re()[stream];
          double[] im = field.im()[stream];
          Fourier.of(length).forward(re, im);
          for (int k = 0; k < length; k++) {
            turn(re, im, k, angle.applyAsDouble((double) Fourier.frequency(k, length) / length));
          }
          Fourier.of(length).inverse(re, im);
        });
  }

  /** Adds sections that each delay the streams at random, by so many symbols rms, and mix them. */
  SyntheticLink coupled(int sections, double delay, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    for (int section = 0; section < sections; section++) {
      for (int s = 0; s < streams; s++) {
        double own = delay * random.nextGaussian();
        double offset = random.nextDouble(2 * Math.PI);
        allPass(s, f -> offset + 2 * Math.PI * f * own);
      }
      for (int a = 0; a < streams; a++) {
        for (int b = 0; b < a; b++) {
          mix(a, b, random.nextDouble(2 * Math.PI));
        }
      }
    }
    return this;
  }

  SyntheticLink mix(int a, int b, double angle) {
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    return then(
        field -> {
          for (double[][] part : List.of(field.re(), field.im())) {
            for (int i = 0; i < length; i++) {
              double first = cos * part[a][i] - sin * part[b][i];
              part[b][i] = sin * part[a][i] + cos * part[b][i];
              part[a][i] = first;
            }
          }
        });
  }

  Scenario scenario(int sequences) {
    double[] powers = new double[streams];
    Arrays.fill(powers, 1);
    Link link = Link.builder(2 - streams % 2, length, powers).real(real).build();
    return new Scenario(Fixtures.gaussian(), link, sequences);
  }

  Training sequence(int seed) {
    return draw(seed).sequence();
  }

  FittedEqualizer fit(int sequences, String settings) {
    return fit(IntStream.range(0, sequences).mapToObj(this::sequence).toList(), settings);
  }

  FittedEqualizer fit(List<Training> training, String settings) {
    LinearPlugin plugin = new LinearPlugin();
    return plugin
        .create(Settings.parse(plugin.settings(), settings), scenario(training.size()))
        .fit(training);
  }

  /**
   * Returns the bits per symbol that fresh sequences lose against the link's white noise alone. The
   * wandering phase is taken as known but for one constant per stream.
   */
  double loss(FittedEqualizer fitted) {
    int sequences = Math.max(1, (1 << 15) / length / streams);
    double[] energy = new double[streams];
    double[] matchRe = new double[streams];
    double[] matchIm = new double[streams];
    double white = 0;
    for (int seed = -sequences; seed < 0; seed++) {
      Drawn drawn = draw(seed);
      Symbols x = drawn.sequence().sent();
      Symbols z = fitted.equalize(drawn.sequence().received());
      Field sameNoise = gaussian(new SplittableRandom(seed), noise);
      for (int s = 0; s < streams; s++) {
        double[] re = z.copyRe(s);
        double[] im = z.copyIm(s);
        for (int i = 0; i < length; i++) {
          turn(re, im, i, -drawn.phase()[i]);
          energy[s] += z.power(s, i) + x.power(s, i);
          matchRe[s] += re[i] * x.re(s, i) + im[i] * x.im(s, i);
          matchIm[s] += im[i] * x.re(s, i) - re[i] * x.im(s, i);
          white += Math.pow(sameNoise.re()[s][i], 2) + Math.pow(sameNoise.im()[s][i], 2);
        }
      }
    }
    double error = 0;
    for (int s = 0; s < streams; s++) {
      error += energy[s] - 2 * (phaseStep > 0 ? Math.hypot(matchRe[s], matchIm[s]) : matchRe[s]);
    }
    double count = (double) sequences * length * streams;
    return Math.log((1 + count / white) / (1 + count / error)) / Math.log(real ? 4 : 2);
  }

  private Drawn draw(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Field added = gaussian(random, noise);
    Field field = gaussian(random, 1);
    Symbols sent = Symbols.of(field.re(), field.im());
    distortions.forEach(distortion -> distortion.accept(field));
    double[] phase = new double[length];
    for (int i = 0; phaseStep > 0 && i < length; i++) {
      phase[i] = i == 0 ? random.nextDouble(7) : phase[i - 1] + phaseStep * random.nextGaussian();
    }
    for (int s = 0; s < streams; s++) {
      for (int i = 0; i < length; i++) {
        turn(field.re()[s], field.im()[s], i, phase[i]);
        field.re()[s][i] += added.re()[s][i];
        field.im()[s][i] += added.im()[s][i];
      }
    }
    receiver.accept(field);
    return new Drawn(
        new Training(sent, Samples.periodic(Symbols.of(field.re(), field.im()), 1)), phase);
  }

  private Field gaussian(SplittableRandom random, double power) {
    Field field = new Field(new double[streams][length], new double[streams][length]);
    double deviation = Math.sqrt(real ? power : power / 2);
    for (int s = 0; s < streams; s++) {
      Arrays.setAll(field.re()[s], i -> deviation * random.nextGaussian());
      Arrays.setAll(field.im()[s], i -> real ? 0 : deviation * random.nextGaussian());
    }
    return field;
  }

  private static void turn(double[] re, double[] im, int i, double angle) {
    double turned = re[i] * Math.cos(angle) - im[i] * Math.sin(angle);
    im[i] = re[i] * Math.sin(angle) + im[i] * Math.cos(angle);
    re[i] = turned;
  }
}
