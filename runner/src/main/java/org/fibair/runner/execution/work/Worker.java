package org.fibair.runner.execution.work;

import com.typesafe.config.Config;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.fibair.api.Randomness;
import org.fibair.api.Sequence;
import org.fibair.api.channel.Calibration;
import org.fibair.api.channel.SequenceId;
import org.fibair.api.detector.Detector;
import org.fibair.api.detector.StagedDetector;
import org.fibair.api.estimator.Rate;
import org.fibair.api.estimator.RateEstimator;
import org.fibair.api.estimator.Trial;
import org.fibair.api.surrogate.Model;
import org.fibair.runner.campaign.ConfigValues;
import org.fibair.runner.planning.BlockReader;
import org.fibair.runner.planning.BuiltChannel;
import org.fibair.runner.planning.BuiltReceiver;
import org.fibair.runner.planning.ChannelSetup;
import org.fibair.runner.planning.PluginAssembler;
import org.fibair.runner.planning.Receiver;
import org.fibair.runner.plugins.PluginCatalog;
import org.fibair.runner.store.StoreException;

/** Performs units of work, on several threads at once. What it remembers only saves time. */
public final class Worker {
  private record FittedReceiver(
      BuiltReceiver parts, Model model, RateEstimator estimator, RateLoss loss) {}

  /** One point's channel, and what has been fitted on it. */
  private record PointState(
      BuiltChannel built,
      ComputingCache<String, Model> models,
      ComputingCache<Receiver, FittedReceiver> receivers) {}

  private final PluginAssembler assembler;
  private final UsageMeter meter = new UsageMeter();
  private final SequenceSource sequences;
  private final ComputingCache<ChannelSetup, PointState> points;
  private final Map<String, String> files;

  /**
   * Makes a worker that sees the campaign's files where they are, and works on some points at once.
   */
  public Worker(PluginAssembler assembler, SequenceCache cache, int points) {
    this(assembler, cache, points, Map.of());
  }

  private Worker(
      PluginAssembler assembler, SequenceCache cache, int points, Map<String, String> files) {
    this.assembler = assembler;
    this.files = Map.copyOf(files);
    sequences = new SequenceSource(cache, meter);
    this.points = new ComputingCache<>(points);
  }

  /**
   * Returns a worker for another machine.
   *
   * @param files for each of the {@linkplain WorkExecutor.Job#files job's files}, its copy here
   */
  public static Worker remote(
      PluginCatalog catalog, SequenceCache cache, Map<String, String> files) {
    return new Worker(
        new PluginAssembler(new BlockReader(catalog)),
        cache,
        2 * Runtime.getRuntime().availableProcessors() + 8,
        files);
  }

  /** Returns the most bytes of training sequences that a worker keeps in memory. */
  public static long trainingBudget() {
    return Runtime.getRuntime().maxMemory() / 8;
  }

  /**
   * Performs a unit.
   *
   * @throws StoreException if the cache does
   */
  public WorkResult perform(WorkUnit unit) {
    Answer answer = guarded(() -> answer(unit));
    return new WorkResult(answer, meter.drain());
  }

  /** Returns the sequences that a worker may look for in its cache during a unit. */
  public List<SequenceName> inputs(WorkUnit unit) {
    if (unit instanceof WorkUnit.Simulate simulate) {
      return names(unit.setup(), simulate.role(), IntStream.of(simulate.index()));
    }
    List<ChannelSetup> trained =
        unit instanceof WorkUnit.Calibrate calibrate ? calibrate.probes() : List.of(unit.setup());
    List<SequenceName> names = new ArrayList<>();
    trained.forEach(
        setup ->
            names.addAll(
                names(setup, SequenceId.Role.TRAINING, IntStream.range(0, setup.training()))));
    if (unit instanceof WorkUnit.Score score) {
      names.addAll(names(unit.setup(), SequenceId.Role.TEST, IntStream.of(score.index())));
    }
    return names;
  }

  /** Returns a point's channel, built once. */
  public BuiltChannel channel(ChannelSetup setup) {
    return point(setup).built();
  }

  /** Returns one sequence of a point whose calibration, if any, is concluded. */
  public Sequence sequence(ChannelSetup setup, SequenceId id) {
    return sequences.get(channel(setup), id);
  }

  /** Frees what is held for a point. */
  public void release(ChannelSetup setup) {
    points.forget(setup::equals);
    sequences.release(setup);
  }

  private List<SequenceName> names(ChannelSetup setup, SequenceId.Role role, IntStream indices) {
    BuiltChannel built = channel(setup);
    return built.channel().storable()
        ? indices.mapToObj(i -> SequenceName.of(built.key(), new SequenceId(role, i))).toList()
        : List.of();
  }

  private Answer answer(WorkUnit unit) {
    PointState point = point(unit.setup());
    if (unit instanceof WorkUnit.Simulate simulate) {
      sequences.store(point.built(), new SequenceId(simulate.role(), simulate.index()));
      return new Answer.Simulated();
    }
    if (unit instanceof WorkUnit.Calibrate calibrate) {
      return calibrate(point, calibrate.probes());
    }
    return unit instanceof WorkUnit.Fit fit
        ? fit(point, fit.receiver())
        : score(point, (WorkUnit.Score) unit);
  }

  private Answer calibrate(PointState point, List<ChannelSetup> probes) {
    List<Calibration.Measurement> measurements =
        probes.stream()
            .map(this::channel)
            .map(
                probe ->
                    new Calibration.Measurement(probe.link(), sequences.visibleTraining(probe)))
            .toList();
    Calibration calibration = point.built().channel().calibration().orElseThrow();
    Config concluded =
        meter.time(UsageMeter.Activity.FIT, () -> calibration.conclude(measurements));
    Map<String, String> home = new HashMap<>();
    files.forEach((there, here) -> home.put(here, there));
    return new Answer.Calibrated(moved(concluded, home));
  }

  private Answer fit(PointState point, Receiver receiver) {
    FittedReceiver ready = ready(point, receiver);
    List<Answer.Value> values =
        new ArrayList<>(Answer.Value.of("surrogate", ready.model().parameters()));
    values.addAll(Answer.Value.of("estimator", ready.estimator().parameters()));
    values.addAll(Answer.Value.of("estimator", ready.loss().parameters()));
    for (Answer.Value value : values) {
      if (Double.isNaN(value.value())) {
        return new Answer.Failed(
            "the " + value.source() + " fitted " + value.name() + " = NaN.", false);
      }
    }
    Detector detector = ready.parts().detector();
    return new Answer.Fitted(
        values,
        !detector.readsHiddenState(),
        detector instanceof StagedDetector staged ? staged.stages() : 0);
  }

  private Answer score(PointState point, WorkUnit.Score unit) {
    SequenceId id = new SequenceId(SequenceId.Role.TEST, unit.index());
    Sequence sequence = sequences.get(point.built(), id);
    List<Answer> answers = new ArrayList<>();
    for (Receiver receiver : unit.receivers()) {
      answers.add(
          guarded(
              () ->
                  meter.time(
                      UsageMeter.Activity.DETECT,
                      () -> rate(ready(point, receiver), sequence, unit))));
    }
    return new Answer.Scored(
        answers, Distortion.of(sequence), unit.sample() ? SymbolSample.of(sequence) : null);
  }

  private static Answer rate(FittedReceiver ready, Sequence sequence, WorkUnit.Score unit) {
    Detector detector = ready.parts().detector();
    Randomness randomness =
        RandomStreams.receiver(
            unit.setup().seed(), new SequenceId(SequenceId.Role.TEST, unit.index()));
    Trial trial = new Trial(detector, ready.model(), sequence, randomness);
    Rate rate = ready.loss().subtractFrom(ready.estimator().estimate(trial));
    double all = rate.bits() + rate.parts().stream().mapToDouble(part -> 0 * part.bits()).sum();
    if (!Double.isFinite(all)) {
      String cause = all < 0 ? ": the detector ruled out a symbol that was sent" : "";
      return new Answer.Failed(
          "the rate on test sequence "
              + unit.index()
              + " is "
              + (Double.isFinite(rate.bits()) ? all : rate.bits())
              + cause
              + ".",
          false);
    }
    return new Answer.Rated(
        rate.bits(),
        rate.parts().stream()
            .map(part -> new Answer.Part(part.kind(), part.number(), part.bits()))
            .toList(),
        unit.sample() && detector instanceof StagedDetector ? PhaseSample.of(trial) : null);
  }

  private PointState point(ChannelSetup setup) {
    return points.get(
        setup,
        () -> {
          ChannelSetup here =
              new ChannelSetup(
                  setup.seed(),
                  setup.launchPower(),
                  setup.symbols(),
                  setup.training(),
                  setup.test(),
                  moved(setup.constellation(), files),
                  moved(setup.channel(), files));
          return new PointState(
              assembler.channel(here, meter),
              new ComputingCache<>(Long.MAX_VALUE),
              new ComputingCache<>(Long.MAX_VALUE));
        });
  }

  private FittedReceiver ready(PointState point, Receiver receiver) {
    return point
        .receivers()
        .get(receiver, () -> meter.time(UsageMeter.Activity.FIT, () -> train(point, receiver)));
  }

  private FittedReceiver train(PointState point, Receiver receiver) {
    BuiltChannel built = point.built();
    Receiver here =
        new Receiver(
            receiver.name(),
            moved(receiver.surrogate(), files),
            moved(receiver.detector(), files),
            moved(receiver.estimator(), files));
    BuiltReceiver parts = assembler.receiver(here, built.scenario());
    Model model =
        point
            .models()
            .get(
                parts.surrogateKey(),
                () -> parts.surrogate().fit(sequences.visibleTraining(built)));
    // A trial itself withholds hidden state from every detector but a genie.
    List<Trial> trials =
        sequences.training(
            built,
            (id, sequence) ->
                new Trial(
                    parts.detector(),
                    model,
                    sequence,
                    RandomStreams.receiver(built.setup().seed(), id)));
    RateEstimator estimator = parts.estimator().trained(trials);
    return new FittedReceiver(parts, model, estimator, RateLoss.of(built.scenario(), estimator));
  }

  private static Config moved(Config block, Map<String, String> files) {
    if (files.isEmpty()) {
      return block;
    }
    return ConfigValues.map(
        block,
        value -> {
          String other = files.get(ConfigValues.label(value));
          return other == null ? value : ConfigValues.text(other, value.origin());
        });
  }

  /** Turns whatever a plugin throws into an answer. A store that cannot be written ends the run. */
  public static Answer guarded(Supplier<Answer> step) {
    try {
      return step.get();
    } catch (StoreException e) {
      throw e;
    } catch (Exception | LinkageError | AssertionError | VirtualMachineError e) {
      return Answer.Failed.of(e);
    }
  }
}
