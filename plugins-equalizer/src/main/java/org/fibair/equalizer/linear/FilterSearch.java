package org.fibair.equalizer.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Fits filter and phase in turn. It starts with a short filter around each stream's strongest path,
 * and doubles the reach while that helps, or while the residual shows a more distant path. At each
 * reach it varies the structure, one property at a time.
 */
final class FilterSearch {
  private static final int FIRST_REACH = 4;

  /** Symbols over which a laser's phase stands still well enough to find a path. */
  private static final int STILL_WINDOW = 32;

  /** A path's strength that chance gives once in 10⁵ tries on a real link, and less often else. */
  private static final double SIGNIFICANT = 20;

  /** A score that falls by less, 0.0015 bit, has converged. */
  private static final double TOLERANCE = 1e-3;

  private static final int MAX_ROUNDS = 24;

  private final TrainingSet training;
  private final RailLayout layout;
  private final SearchRange range;
  private final Correlations inputs;
  private final List<Integer> groupSizes;
  private final boolean mayBeWide;

  FilterSearch(TrainingSet training, SearchRange range, int polarizations) {
    this.training = training;
    this.range = range;
    layout = training.layout();
    inputs = new Correlations(training, training.inputs(), training.inputs());
    groupSizes = IntStream.of(1, polarizations, layout.streams()).distinct().boxed().toList();
    // It would project the output onto the symbols' line, and the phase would be lost.
    mayBeWide = !training.hasCollinearSymbols();
  }

  FittedFilter run() {
    int reach = Math.max(FIRST_REACH, range.minReach());
    double[][] rough = new double[layout.outputs()][];
    for (int s = 0; s < layout.streams(); s++) {
      int first = s * layout.parts();
      double[][] sent = Arrays.copyOfRange(training.sent(), first, first + layout.parts());
      StrongestTap tap = StrongestTap.find(training, sent, 0, range.maxReach(), STILL_WINDOW);
      System.arraycopy(tap.values(training), 0, rough, first, layout.parts());
      reach = Math.max(reach, Math.abs(tap.lag()) + 2);
    }
    DesiredOutput targets = DesiredOutput.initial(training, rough);
    List<Double> regularisations = range.regularisations();
    Structure structure =
        new Structure(
            layout.streams(),
            mayBeWide,
            layout.givenPhases(),
            regularisations.get(regularisations.size() / 3));
    double previous = Double.POSITIVE_INFINITY;
    for (int round = 1; ; round++) {
      reach = Math.min(reach, range.maxReach());
      Candidate best = vary(targets, structure, reach);
      HeldOutOutput output = new HeldOutOutput(targets, best);
      boolean converged = previous - best.score() < TOLERANCE;
      int next = reach;
      if (4 * best.reach() >= 3 * reach) {
        next = Math.min(2 * reach, limit(best.structure()));
      }
      if (converged && next <= reach) {
        next = distantPath(output, reach, limit(best.structure()));
      }
      if ((converged && next <= reach) || round == MAX_ROUNDS) {
        return new FittedFilter(training, best.fitOnAll(targets, inputs), best.byFold(), output);
      }
      reach = Math.max(reach, next);
      previous = best.score();
      structure = best.structure();
      targets = DesiredOutput.refined(training, output.values());
    }
  }

  /** Returns a reach that covers the paths which the residual shows beyond the present one. */
  private int distantPath(HeldOutOutput output, int reach, int limit) {
    int needed = reach;
    for (int s = 0; s < layout.streams(); s++) {
      StrongestTap tap =
          StrongestTap.find(training, output.residual(s), reach + 1, limit, training.symbols());
      if (tap.strength() > SIGNIFICANT) {
        needed = Math.max(needed, Math.min(limit, Math.abs(tap.lag()) + 2));
      }
    }
    return needed;
  }

  private Candidate vary(DesiredOutput targets, Structure start, int reach) {
    List<Function<Structure, List<Structure>>> properties =
        List.of(
            this::otherSampling, this::otherCoupling, this::otherWidth, this::otherRegularisation);
    Set<Structure> tried = new HashSet<>(Set.of(start));
    Candidate best = validate(targets, start, reach);
    for (Function<Structure, List<Structure>> property : properties) {
      for (Structure other : property.apply(best.structure())) {
        if (limit(other) >= range.minReach() && tried.add(other)) {
          Candidate candidate = validate(targets, other, reach);
          best = candidate.score() < best.score() ? candidate : best;
        }
      }
    }
    return best;
  }

  private Candidate validate(DesiredOutput targets, Structure structure, int reach) {
    return Candidate.best(
        targets, inputs, structure, range.reachesUpTo(Math.min(reach, limit(structure))));
  }

  private int limit(Structure structure) {
    return Math.min(
        range.maxReach(),
        SearchRange.affordableReach(structure.railCount(layout), training.symbols()));
  }

  private List<Structure> otherSampling(Structure s) {
    int phases = s.phases() == 1 ? layout.phases() : 1;
    return List.of(new Structure(s.coupled(), s.wide(), phases, s.regularisation()));
  }

  private List<Structure> otherCoupling(Structure s) {
    return groupSizes.stream()
        .map(size -> new Structure(size, s.wide(), s.phases(), s.regularisation()))
        .toList();
  }

  private List<Structure> otherWidth(Structure s) {
    return layout.isReal() || !mayBeWide
        ? List.of()
        : List.of(new Structure(s.coupled(), !s.wide(), s.phases(), s.regularisation()));
  }

  private List<Structure> otherRegularisation(Structure s) {
    List<Double> all = range.regularisations();
    int at = all.indexOf(s.regularisation());
    List<Structure> others = new ArrayList<>();
    for (double value : all.subList(Math.max(0, at - 1), Math.min(all.size(), at + 2))) {
      others.add(new Structure(s.coupled(), s.wide(), s.phases(), value));
    }
    return others;
  }
}
