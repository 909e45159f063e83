package org.fibair.runner.results;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.fibair.api.equalizer.FittedEqualizer;
import org.fibair.runner.execution.outcome.PointResult;
import org.fibair.runner.execution.work.PhaseSample;
import org.fibair.runner.execution.work.ReceiverSample;
import org.fibair.runner.execution.work.SymbolSample;

/** The tables that show the start of a test sequence at each curve's peak, for the report. */
final class SampleTables {
  private static final int SAMPLED_PEAKS = 32;

  private SampleTables() {}

  private static List<Results.Line> sampled(Results results) {
    return results.peaks().stream()
        .map(Results.Peak::line)
        .filter(line -> line.at().sample() != null)
        .limit(SAMPLED_PEAKS)
        .toList();
  }

  static void symbols(Results results, CsvTable table) {
    Map<Integer, PointResult> points = new TreeMap<>();
    sampled(results).forEach(line -> points.put(line.at().point().number(), line.at()));
    for (PointResult point : points.values()) {
      List<double[]> c = Objects.requireNonNull(point.sample()).columns();
      for (int i = 0; i < c.get(0).length; i++) {
        table.add(
            point.point(),
            i,
            c.get(0)[i],
            c.get(1)[i],
            c.get(2)[i],
            c.get(3)[i],
            c.size() > 4 ? c.get(4)[i] : Double.NaN);
      }
    }
  }

  static void phases(Results results, CsvTable table) {
    for (Results.Line line : sampled(results)) {
      ReceiverSample own = line.result().sample();
      PhaseSample sample = own == null ? null : own.phases();
      for (int i = 0; sample != null && i < sample.phases().length; i++) {
        if (Double.isFinite(sample.phases()[i])) {
          table.add(line, i, sample.stages()[i] + 1, sample.phases()[i]);
        }
      }
    }
  }

  static void equalized(Results results, CsvTable table) {
    for (Results.Line line : sampled(results)) {
      ReceiverSample own = line.result().sample();
      SymbolSample sample = own == null ? null : own.equalized();
      for (int i = 0; sample != null && i < sample.columns().get(0).length; i++) {
        table.add(line, i, sample.columns().get(2)[i], sample.columns().get(3)[i]);
      }
    }
  }

  static void responses(Results results, CsvTable table) {
    for (Results.Line line : sampled(results)) {
      for (FittedEqualizer.Response one : line.result().fitted().responses()) {
        table.add(line, one.path(), one.frequency(), one.gainDb());
      }
    }
  }
}
