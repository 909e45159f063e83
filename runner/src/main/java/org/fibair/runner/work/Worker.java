package org.fibair.runner.work;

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
import org.fibair.runner.campaign.Values;
import org.fibair.runner.plan.Assembler;
import org.fibair.runner.plan.Blocks;
import org.fibair.runner.plan.BuiltChannel;
import org.fibair.runner.plan.BuiltReceiver;
import org.fibair.runner.plan.Receiver;
import org.fibair.runner.plan.Setup;
import org.fibair.runner.plugins.PluginCatalog;
import org.fibair.runner.store.StoreException;

/** Performs units of work, on several threads at once. What it remembers only saves time. */
public final class Worker {
  private record Ready(BuiltReceiver parts, Model model, RateEstimator estimator) {}

  /** One point's channel, and what has been fitted on it. */
  private record Bench(
      BuiltChannel built, Memo<String, Model> models, Memo<Receiver, Ready> receivers) {}

  private final Assembler assembler;
  private final Meter meter = new Meter();
  private final Sequences sequences;
  private final Memo<Setup, Bench> benches;
  private final Map<String, String> files;

  /**
   * Makes a worker that sees the campaign's files where they are, and works on some points at once.
   */
  public Worker(Assembler assembler, Shelf shelf, int points) {
    this(assembler, shelf, points, Map.of());
  }

  private Worker(Assembler assembler, Shelf shelf, int points, Map<String, String> files) {
    this.assembler = assembler;
    this.files = Map.copyOf(files);
    sequences = new Sequences(shelf, meter);
    benches = new Memo<>(points);
  }

  /**
   * Returns a worker for another machine.
   *
   * @param files for each of the {@linkplain WorkExecutor.Job#files job's files}, its copy here
   */
  public static Worker remote(PluginCatalog catalog, Shelf shelf, Map<String, String> files) {
    return new Worker(
        new Assembler(new Blocks(catalog)),
        shelf,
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
   * @throws StoreException if the shelf does
   */
  public WorkResult perform(WorkUnit unit) {
    Answer answer = guarded(() -> answer(unit));
    return new WorkResult(answer, meter.drain());
  }

  /** Returns the sequences that a worker may look for on its shelf during a unit. */
  public List<SequenceName> inputs(WorkUnit unit) {
    if (unit instanceof WorkUnit.Simulate simulate) {
      return names(unit.setup(), simulate.role(), IntStream.of(simulate.index()));
    }
    List<Setup> trained =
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
  public BuiltChannel channel(Setup setup) {
    return bench(setup).built();
  }

  /** Returns one sequence of a point whose calibration, if any, is concluded. */
  public Sequence sequence(Setup setup, SequenceId id) {
    return sequences.get(channel(setup), id);
  }

  /** Frees what is held for a point. */
  public void release(Setup setup) {
    benches.forget(setup::equals);
    sequences.release(setup);
  }

  private List<SequenceName> names(Setup setup, SequenceId.Role role, IntStream indices) {
    BuiltChannel built = channel(setup);
    return built.channel().storable()
        ? indices.mapToObj(i -> SequenceName.of(built.key(), new SequenceId(role, i))).toList()
        : List.of();
  }

  private Answer answer(WorkUnit unit) {
    Bench bench = bench(unit.setup());
    if (unit instanceof WorkUnit.Simulate simulate) {
      sequences.shelve(bench.built(), new SequenceId(simulate.role(), simulate.index()));
      return new Answer.Simulated();
    }
    if (unit instanceof WorkUnit.Calibrate calibrate) {
      return calibrate(bench, calibrate.probes());
    }
    return unit instanceof WorkUnit.Fit fit
        ? fit(bench, fit.receiver())
        : score(bench, (WorkUnit.Score) unit);
  }

  private Answer calibrate(Bench bench, List<Setup> probes) {
    List<Calibration.Measurement> measurements =
        probes.stream()
            .map(this::channel)
            .map(
                probe ->
                    new Calibration.Measurement(probe.link(), sequences.visibleTraining(probe)))
            .toList();
    Calibration calibration = bench.built().channel().calibration().orElseThrow();
    Config concluded = meter.time(Meter.Activity.FIT, () -> calibration.conclude(measurements));
    Map<String, String> home = new HashMap<>();
    files.forEach((there, here) -> home.put(here, there));
    return new Answer.Calibrated(moved(concluded, home));
  }

  private Answer fit(Bench bench, Receiver receiver) {
    Ready ready = ready(bench, receiver);
    List<Answer.Value> values =
        new ArrayList<>(Answer.Value.of("surrogate", ready.model().parameters()));
    values.addAll(Answer.Value.of("estimator", ready.estimator().parameters()));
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

  private Answer score(Bench bench, WorkUnit.Score unit) {
    SequenceId id = new SequenceId(SequenceId.Role.TEST, unit.index());
    Sequence sequence = sequences.get(bench.built(), id);
    List<Answer> answers = new ArrayList<>();
    for (Receiver receiver : unit.receivers()) {
      answers.add(
          guarded(
              () ->
                  meter.time(
                      Meter.Activity.DETECT, () -> rate(ready(bench, receiver), sequence, unit))));
    }
    return new Answer.Scored(
        answers, Distortion.of(sequence), unit.sample() ? SymbolSample.of(sequence) : null);
  }

  private static Answer rate(Ready ready, Sequence sequence, WorkUnit.Score unit) {
    Detector detector = ready.parts().detector();
    Randomness randomness =
        Streams.receiver(unit.setup().seed(), new SequenceId(SequenceId.Role.TEST, unit.index()));
    Trial trial = new Trial(detector, ready.model(), sequence, randomness);
    Rate rate = ready.estimator().estimate(trial);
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

  private Bench bench(Setup setup) {
    return benches.get(
        setup,
        () -> {
          Setup here =
              new Setup(
                  setup.seed(),
                  setup.launchPower(),
                  setup.symbols(),
                  setup.training(),
                  setup.test(),
                  moved(setup.constellation(), files),
                  moved(setup.channel(), files));
          return new Bench(
              assembler.channel(here, meter),
              new Memo<>(Long.MAX_VALUE),
              new Memo<>(Long.MAX_VALUE));
        });
  }

  private Ready ready(Bench bench, Receiver receiver) {
    return bench
        .receivers()
        .get(receiver, () -> meter.time(Meter.Activity.FIT, () -> train(bench, receiver)));
  }

  private Ready train(Bench bench, Receiver receiver) {
    BuiltChannel built = bench.built();
    Receiver here =
        new Receiver(
            receiver.name(),
            moved(receiver.surrogate(), files),
            moved(receiver.detector(), files),
            moved(receiver.estimator(), files));
    BuiltReceiver parts = assembler.receiver(here, built.scenario());
    Model model =
        bench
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
                    parts.detector(), model, sequence, Streams.receiver(built.setup().seed(), id)));
    return new Ready(parts, model, parts.estimator().trained(trials));
  }

  private static Config moved(Config block, Map<String, String> files) {
    if (files.isEmpty()) {
      return block;
    }
    return Values.map(
        block,
        value -> {
          String other = files.get(Values.label(value));
          return other == null ? value : Values.text(other, value.origin());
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
