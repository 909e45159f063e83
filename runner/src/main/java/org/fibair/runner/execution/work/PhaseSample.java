package org.fibair.runner.execution.work;

import java.io.Serializable;
import java.util.Arrays;
import org.fibair.api.estimator.Trial;

/**
 * The phase that a staged detector believed in at each symbol of a {@link SymbolSample}.
 *
 * @param stages each symbol's stage, from 0
 * @param phases in rad; NaN where the detector names none
 */
public record PhaseSample(int[] stages, double[] phases) implements Serializable {

  static PhaseSample of(Trial trial) {
    int length = Math.min(SymbolSample.LENGTH, trial.sent().length());
    PhaseSample sample = new PhaseSample(new int[length], new double[length]);
    Arrays.fill(sample.phases, Double.NaN);
    trial.forEachPosterior(
        (stage, stream, index, posterior) -> {
          if (stream == 0 && index < length) {
            sample.stages[index] = stage;
            sample.phases[index] = posterior.phase().orElse(Double.NaN);
          }
        });
    return sample;
  }
}
