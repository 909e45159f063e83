package org.fibair.capture;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigUtil;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.fibair.api.channel.Channel;
import org.fibair.api.channel.ChannelContext;
import org.fibair.api.channel.SequenceId;
import org.fibair.api.constellation.CircularGaussian;
import org.fibair.api.constellation.Constellation;
import org.fibair.api.constellation.Points;
import org.fibair.api.settings.Settings;
import org.fibair.io.ArrayFormat;
import org.fibair.io.NumericArray;

/** Makes captures with known impairments, and opens them as a campaign would. */
final class Bench implements ChannelContext {
  static final double POWER = 1e-3;
  static final CircularGaussian GAUSSIAN =
      (power, random, re, im) -> {
        Arrays.setAll(re, i -> random.nextGaussian() * Math.sqrt(power / 2));
        Arrays.setAll(im, i -> random.nextGaussian() * Math.sqrt(power / 2));
      };
  static final Points QAM16 = new Qam16();

  final List<String> notes = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();
  final SplittableRandom random = new SplittableRandom(7);
  Constellation constellation = GAUSSIAN;
  int training = 4;
  int test = 8;

  private final Path folder;
  private int files;

  Bench(Path folder) {
    this.folder = folder;
  }

  Segment draw(Constellation source, int length) {
    Segment x = Segment.zeros(length);
    source.sample(POWER, random, x.re(), x.im());
    return x;
  }

  /** Adds noise, delays round the end, then scales and turns by rotation + omega × index. */
  Segment send(Segment x, double snr, int delay, double gain, double rotation, double omega) {
    Segment y = Segment.zeros(x.length());
    GAUSSIAN.sample(POWER / snr, random, y.re(), y.im());
    for (int t = 0; t < x.length(); t++) {
      y.re()[t] += x.re()[Math.floorMod(t - delay, x.length())];
      y.im()[t] += x.im()[Math.floorMod(t - delay, x.length())];
      y.multiply(t, gain * Math.cos(rotation + omega * t), gain * Math.sin(rotation + omega * t));
    }
    return y;
  }

  Channel open(Segment x, Segment y) {
    return open(List.of(x), List.of(y), "");
  }

  /** Saves the runs as the rows of x and y. */
  Channel open(List<Segment> x, List<Segment> y, String settings) {
    Path file = folder.resolve(files++ + ".npz");
    ArrayFormat.NPZ.write(file, List.of(matrix("x", x), matrix("y", y)));
    CapturePlugin plugin = new CapturePlugin();
    String block = "file = " + ConfigUtil.quoteString(file.toString()) + "\n" + settings;
    return plugin.create(Settings.parse(plugin.settings(), block), this);
  }

  private static NumericArray matrix(String name, List<Segment> rows) {
    return NumericArray.ofComplex(
        name,
        rows.stream().flatMapToDouble(row -> Arrays.stream(row.re())).toArray(),
        rows.stream().flatMapToDouble(row -> Arrays.stream(row.im())).toArray(),
        rows.size(),
        rows.get(0).length());
  }

  @Override
  public Constellation constellation() {
    return constellation;
  }

  @Override
  public double launchPower() {
    return POWER;
  }

  @Override
  public int symbols() {
    return 512;
  }

  @Override
  public int sequences(SequenceId.Role role) {
    return role == SequenceId.Role.TRAINING ? training : test;
  }

  @Override
  public Channel channel(Config block) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void note(String text) {
    notes.add(text);
  }

  @Override
  public void warn(String text) {
    warnings.add(text);
  }

  private static final class Qam16 implements Points {
    @Override
    public int size() {
      return 16;
    }

    @Override
    public double re(int point) {
      return (2 * (point / 4) - 3) / Math.sqrt(10);
    }

    @Override
    public double im(int point) {
      return (2 * (point % 4) - 3) / Math.sqrt(10);
    }

    @Override
    public double probability(int point) {
      return 1.0 / 16;
    }

    @Override
    public void sample(double power, RandomGenerator random, double[] re, double[] im) {
      for (int i = 0; i < re.length; i++) {
        int point = random.nextInt(16);
        re[i] = Math.sqrt(power) * re(point);
        im[i] = Math.sqrt(power) * im(point);
      }
    }

    @Override
    public double entropy(double power) {
      return 4;
    }

    @Override
    public double kurtosis() {
      return 1.32;
    }
  }
}
