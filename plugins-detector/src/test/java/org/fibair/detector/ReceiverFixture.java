package org.fibair.detector;

import java.util.Arrays;
import java.util.List;
import java.util.ServiceLoader;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fibair.api.HiddenState;
import org.fibair.api.Parameter;
import org.fibair.api.PhaseProcess;
import org.fibair.api.Plugin;
import org.fibair.api.Scenario;
import org.fibair.api.Sequence;
import org.fibair.api.Symbols;
import org.fibair.api.channel.Link;
import org.fibair.api.constellation.Constellation;
import org.fibair.api.constellation.ConstellationPlugin;
import org.fibair.api.constellation.Points;
import org.fibair.api.detector.Detector;
import org.fibair.api.detector.DetectorPlugin;
import org.fibair.api.estimator.EstimatorPlugin;
import org.fibair.api.estimator.Rate;
import org.fibair.api.estimator.RateEstimator;
import org.fibair.api.estimator.Score;
import org.fibair.api.estimator.Trial;
import org.fibair.api.settings.Settings;
import org.fibair.api.surrogate.Model;
import org.fibair.api.surrogate.Surrogate;
import org.fibair.api.surrogate.SurrogatePlugin;

/** Runs receivers as the runner does. A plugin is written as its type, a space and its settings. */
public record ReceiverFixture(Scenario scenario, List<Sequence> training, List<Sequence> test) {
  /** −7 dBm. */
  public static final double POWER = 1e-3 * Math.pow(10, -0.7);

  public static final double NOISE = 4.215e-7;
  public static final PhaseProcess PAPER = PhaseProcess.stationary(2.2605e-3, 0.99756);

  /** Near π, so that angles fall on both sides of the cut. */
  public static final double ROTATION = 3.12;

  /** Draws one stream at {@link #POWER} from a link that states its phase process. */
  public static ReceiverFixture of(
      String input, double noise, PhaseProcess phase, int length, int training, int test) {
    return of(input, link(length, POWER).phase(phase).build(), noise, phase, training, test);
  }

  public static ReceiverFixture of(
      String input, Link link, double noise, PhaseProcess phase, int training, int test) {
    return of(constellation(input), link, noise, phase, training, test);
  }

  /** Pilots are QPSK, and a real link gets real noise of this variance and no rotation. */
  public static ReceiverFixture of(
      Constellation input, Link link, double noise, PhaseProcess phase, int training, int test) {
    Scenario scenario = new Scenario(input, link, training);
    SplittableRandom random = new SplittableRandom(7);
    List<Sequence> all =
        IntStream.range(0, training + test)
            .mapToObj(k -> draw(scenario, noise, phase, random))
            .toList();
    return new ReceiverFixture(
        scenario, all.subList(0, training), all.subList(training, all.size()));
  }

  public static Link.Builder link(int length, double... powers) {
    return Link.builder(powers.length == 1 ? 1 : 2, length, powers).hiddenTracks(HiddenState.PHASE);
  }

  public static Constellation constellation(String text) {
    ConstellationPlugin plugin = plugin(ConstellationPlugin.class, text);
    return plugin.create(settings(plugin, text));
  }

  public static double log2(double value) {
    return Math.log(value) / Math.log(2);
  }

  public static double value(List<Parameter> parameters, String name) {
    return parameters.stream().filter(p -> p.name().equals(name)).findAny().orElseThrow().value();
  }

  public static double[] parts(Rate rate, String kind) {
    return rate.parts().stream()
        .filter(part -> part.kind().equals(kind))
        .mapToDouble(Rate.Part::bits)
        .toArray();
  }

  public Surrogate<?> surrogate(String text) {
    SurrogatePlugin plugin = plugin(SurrogatePlugin.class, text);
    return plugin.create(settings(plugin, text), scenario);
  }

  public Model fit(String surrogate) {
    return surrogate(surrogate).fit(training);
  }

  public Detector detector(String text, Class<? extends Model> modelType) {
    DetectorPlugin plugin = plugin(DetectorPlugin.class, text);
    return plugin.create(settings(plugin, text), scenario, modelType);
  }

  /** Returns an estimator, trained. */
  public RateEstimator estimator(String text, Detector detector, Model model) {
    EstimatorPlugin plugin = plugin(EstimatorPlugin.class, text);
    return plugin
        .create(settings(plugin, text), scenario, detector)
        .trained(trials(detector, model, training));
  }

  public List<Rate> rates(Model model, Detector detector, String estimator) {
    return trials(detector, model, test).stream()
        .map(estimator(estimator, detector, model)::estimate)
        .toList();
  }

  /** Returns the score of the first test sequence. */
  public Score score(String surrogate, String detectorText, String estimator) {
    Model model = fit(surrogate);
    Detector detector = detector(detectorText, model.getClass());
    return estimator(estimator, detector, model).score(trials(detector, model, test).subList(0, 1));
  }

  public List<Rate> rates(Model model, String detector, String estimator) {
    return rates(model, detector(detector, model.getClass()), estimator);
  }

  public double rate(Model model, String detector, String estimator) {
    return rates(model, detector, estimator).stream().mapToDouble(Rate::bits).sum() / test.size();
  }

  public double rate(Model model, String detector) {
    return rate(model, detector, "air");
  }

  public double rate(String surrogate, String detector) {
    return rate(fit(surrogate), detector);
  }

  public List<Trial> trials(Detector detector, Model model, List<Sequence> sequences) {
    return IntStream.range(0, sequences.size())
        .mapToObj(
            k ->
                new Trial(
                    detector,
                    model,
                    sequences.get(k),
                    purpose -> new SplittableRandom(1_000_003L * k + purpose.hashCode()),
                    scenario.link().pilots()))
        .toList();
  }

  private static Sequence draw(
      Scenario scenario, double noise, PhaseProcess phase, SplittableRandom random) {
    Link link = scenario.link();
    double[][][] rows = new double[5][link.streams()][link.length()];
    double deviation = Math.sqrt(noise / 2);
    Symbols joint = scenario.hasMemory() ? scenario.source().draw(random) : null;
    for (int s = 0; s < link.streams(); s++) {
      double[] re = joint == null ? rows[0][s] : joint.copyRe(s);
      double[] im = joint == null ? rows[1][s] : joint.copyIm(s);
      rows[0][s] = re;
      rows[1][s] = im;
      if (joint == null) {
        scenario.constellation().sample(link.power(s), random, re, im);
      }
      for (int i = link.pilots().first();
          link.pilots().exist() && i < re.length;
          i += link.pilots().period()) {
        re[i] = Math.sqrt(link.power(s) / 2) * (random.nextBoolean() ? 1 : -1);
        im[i] = Math.sqrt(link.power(s) / 2) * (random.nextBoolean() ? 1 : -1);
      }
      if (link.isReal()) {
        for (int i = 0; i < re.length; i++) {
          re[i] *= scenario.constellation() instanceof Points ? 1 : Math.sqrt(2);
          im[i] = 0;
          rows[2][s][i] = re[i] + Math.sqrt(noise) * random.nextGaussian();
        }
        continue;
      }
      double theta = Math.sqrt(Math.min(phase.variance(), 100)) * random.nextGaussian();
      for (int i = 0; i < re.length; i++) {
        double cos = Math.cos(ROTATION + s + theta);
        double sin = Math.sin(ROTATION + s + theta);
        rows[2][s][i] = re[i] * cos - im[i] * sin + deviation * random.nextGaussian();
        rows[3][s][i] = re[i] * sin + im[i] * cos + deviation * random.nextGaussian();
        rows[4][s][i] = ROTATION + s + theta;
        theta *= phase.correlation();
        theta += Math.sqrt(phase.incrementVariance()) * random.nextGaussian();
      }
    }
    return new Sequence(
        Symbols.of(rows[0], rows[1]),
        Symbols.of(rows[2], rows[3]),
        HiddenState.NONE.with(HiddenState.PHASE, rows[4]));
  }

  private static <P extends Plugin> P plugin(Class<P> kind, String text) {
    return ServiceLoader.load(kind).stream()
        .map(ServiceLoader.Provider::get)
        .filter(plugin -> plugin.name().equals(text.split(" ")[0]))
        .findAny()
        .orElseThrow();
  }

  private static Settings settings(Plugin plugin, String text) {
    return Settings.parse(plugin.settings(), text.substring(plugin.name().length()));
  }

  static double[] row(double[] table, int row, int length) {
    return Arrays.copyOfRange(table, row * length, (row + 1) * length);
  }
}
