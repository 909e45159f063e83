package org.fibair.equalizer.linear;

import java.util.Arrays;
import org.fibair.equalizer.linear.TrainingSet.FoldRange;

/**
 * What a candidate makes of each fold that it was not fitted on. A least-squares filter shrinks its
 * output by SNR / (1 + SNR), while surrogates expect y = x + noise, so that gain is divided out.
 */
final class HeldOutOutput {
  /** A filter that passes less of the sent symbols has found nothing, and is not scaled up. */
  private static final double MIN_GAIN = 1e-3;

  private final DesiredOutput targets;
  private final double[][] values;
  private final double[] gains;

  /** The targets less the output before its gain is divided out. */
  private final double[][] residual;

  HeldOutOutput(DesiredOutput targets, Candidate candidate) {
    this.targets = targets;
    TrainingSet training = targets.training();
    int outputs = training.layout().outputs();
    values = new double[outputs][training.extent()];
    for (FoldRange s : training.segments()) {
      candidate
          .byFold()
          .get(s.fold())
          .apply(training.inputs(), s.start(), values, s.start(), s.length());
    }
    gains = new double[outputs];
    int together = candidate.structure().wide() ? 1 : 2;
    for (int first = 0; first < outputs; first += together) {
      double passed = 0;
      double energy = 0;
      for (int o = first; o < first + together; o++) {
        passed += training.dot(values[o], targets.values(o));
        energy += targets.energy(o);
      }
      Arrays.fill(gains, first, first + together, passed > MIN_GAIN * energy ? passed / energy : 1);
    }
    residual = new double[outputs][training.extent()];
    for (int o = 0; o < outputs; o++) {
      double[] target = targets.values(o);
      for (FoldRange s : training.sequences()) {
        for (int i = s.start(); i < s.end(); i++) {
          double centred = values[o][i] - targets.mean(o);
          residual[o][i] = target[i] - centred;
          values[o][i] = targets.mean(o) + centred / gains[o];
        }
      }
    }
  }

  double[][] values() {
    return values;
  }

  double[] gains() {
    return gains;
  }

  /** Returns what the filter leaves unexplained of one stream, as one rail or as I and Q. */
  double[][] residual(int stream) {
    int parts = targets.training().layout().parts();
    return Arrays.copyOfRange(residual, stream * parts, (stream + 1) * parts);
  }

  /** Returns the SNR in dB with the phase known, as the mean over the streams. */
  double snrDb() {
    RailLayout layout = targets.training().layout();
    double sum = 0;
    for (int s = 0; s < layout.streams(); s++) {
      double energy = Double.MIN_NORMAL;
      double error = Double.MIN_NORMAL;
      for (int o = s * layout.parts(); o < (s + 1) * layout.parts(); o++) {
        energy += targets.energy(o);
        error += targets.training().dot(residual[o], residual[o]);
      }
      sum += 10 * Math.log10(Math.max(MIN_GAIN, energy / error - 1));
    }
    return sum / layout.streams();
  }
}
