package org.fibair.equalizer.linear;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A structure at its best reach, with one filter for each fold that was fitted on the other folds.
 *
 * @param score the mean over streams of ln(held-out error / target's energy), plus a margin against
 *     chance that grows with the number of weights
 */
record Candidate(Structure structure, int reach, double score, List<RailFilter> byFold) {
  /**
   * By chance alone, d needless weights move the score of N symbols by about √(2d) / N. This many
   * times √d / N keeps them out, and costs a useful filter far less than its own d / N.
   */
  private static final double MARGIN = 3;

  /** Errors below this share of the energy are rounding. */
  private static final double FLOOR = 1e-12;

  /** Cross-validates a structure at several reaches, in ascending order. */
  static Candidate best(
      DesiredOutput targets, Correlations inputs, Structure structure, int[] reaches) {
    RailLayout layout = targets.training().layout();
    double[][][][] weights = new double[reaches.length][TrainingSet.FOLDS][layout.outputs()][];
    double[][] excess = new double[reaches.length][layout.streams()];
    for (int group = 0; group < layout.streams() / structure.coupled(); group++) {
      NormalEquations equations =
          new NormalEquations(targets, inputs, structure, group, reaches[reaches.length - 1]);
      for (int fold = 0; fold < TrainingSet.FOLDS; fold++) {
        double[][][] solved = equations.solve(fold, reaches);
        for (int r = 0; r < reaches.length; r++) {
          for (int o = 0; o < equations.outputs(); o++) {
            int output = group * equations.outputs() + o;
            weights[r][fold][output] = solved[r][o];
            excess[r][output / layout.parts()] += equations.excess(fold, o, solved[r][o]);
          }
        }
      }
    }
    double[] energies = new double[layout.streams()];
    for (int o = 0; o < layout.outputs(); o++) {
      energies[o / layout.parts()] += targets.energy(o);
    }
    int best = 0;
    double[] scores = new double[reaches.length];
    for (int r = 0; r < reaches.length; r++) {
      for (int s = 0; s < energies.length; s++) {
        double share = energies[s] > 0 ? 1 + excess[r][s] / energies[s] : 1;
        scores[r] += Math.log(Math.max(FLOOR, share)) / energies.length;
      }
      double free = weights[r][0][0].length / (structure.wide() ? 1.0 : 2.0);
      scores[r] += MARGIN * Math.sqrt(free) / targets.training().symbols();
      best = scores[r] < scores[best] ? r : best;
    }
    return new Candidate(
        structure,
        reaches[best],
        scores[best],
        Arrays.stream(weights[best]).map(w -> filter(targets, structure, w)).toList());
  }

  /** Returns the filter of this structure and reach that all folds give together. */
  RailFilter fitOnAll(DesiredOutput targets, Correlations inputs) {
    int groups = targets.training().layout().streams() / structure.coupled();
    return filter(
        targets,
        structure,
        IntStream.range(0, groups)
            .mapToObj(group -> new NormalEquations(targets, inputs, structure, group, reach))
            .flatMap(equations -> Arrays.stream(equations.solve(-1, new int[] {reach})[0]))
            .toArray(double[][]::new));
  }

  private static RailFilter filter(DesiredOutput targets, Structure structure, double[][] weights) {
    double[] bias = IntStream.range(0, weights.length).mapToDouble(targets::mean).toArray();
    return new RailFilter(targets.training().layout(), structure, weights, bias);
  }
}
