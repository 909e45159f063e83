package org.fibair.runner.results;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.fibair.api.Parameter;
import org.fibair.api.channel.Link;
import org.fibair.runner.execution.outcome.Mean;
import org.fibair.runner.execution.outcome.PointResult;
import org.fibair.runner.execution.outcome.RowResult;
import org.fibair.runner.execution.work.Answer;
import org.fibair.runner.execution.work.PhaseSample;
import org.fibair.runner.planning.Receiver;

/** The tables of a run folder. */
enum RunTable {
  PARTS("part number rate_bpcu ci95_bpcu", RunTable::parts),
  PARAMETERS("source parameter value unit", RunTable::parameters),
  DIFFERENCES("baseline difference_bpcu ci95_bpcu test_sequences", RunTable::differences),
  PEAKS("rate_bpcu ci95_bpcu achievable stages at_edge", RunTable::peaks),
  SEQUENCES("sequence rate_bpcu", RunTable::sequences),
  SYMBOLS("index sent_re sent_im received_re received_im true_phase_rad", RunTable::symbols),
  PHASES("index stage phase_rad", RunTable::phases),
  RESULTS(
      "rate_bpcu ci95_bpcu achievable snr_db upper_bound_bpcu stages detector surrogate estimator"
          + " training_sequences test_sequences symbols_per_sequence",
      RunTable::results);

  private static final int SAMPLED_PEAKS = 32;

  private final String columns;
  private final BiConsumer<Results, CsvTable> rows;

  RunTable(String columns, BiConsumer<Results, CsvTable> rows) {
    this.columns = columns;
    this.rows = rows;
  }

  String fileName() {
    return name().toLowerCase(Locale.ROOT) + ".csv";
  }

  void write(Results results, Writer out) throws IOException {
    try (CsvTable table = new CsvTable(out, results.plan().sweepColumns(), columns)) {
      rows.accept(results, table);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private static void results(Results results, CsvTable table) {
    for (Results.Line line : results.lines()) {
      RowResult result = line.result();
      Receiver receiver = result.row().receiver();
      Link link = Objects.requireNonNull(line.at().link());
      table.add(
          line,
          result.rate().value(),
          result.rate().halfWidth(),
          result.fitted().achievable(),
          result.snrDb(),
          link.upperBound(),
          stages(result),
          receiver.detector().getString("type"),
          receiver.surrogate().getString("type"),
          receiver.estimator().getString("type"),
          line.at().point().setup().training(),
          result.rate().count(),
          link.length() * link.subcarriers());
    }
  }

  private static Object stages(RowResult result) {
    return result.fitted().stages() == 0 ? "" : result.fitted().stages();
  }

  private static void parts(Results results, CsvTable table) {
    for (Results.Line line : results.lines()) {
      for (RowResult.Part part : line.result().parts()) {
        table.add(line, part.kind(), part.number(), part.rate().value(), part.rate().halfWidth());
      }
    }
  }

  private static void parameters(Results results, CsvTable table) {
    for (PointResult point : results.points()) {
      Link link = point.link();
      for (Parameter parameter : link == null ? List.<Parameter>of() : link.parameters()) {
        table.add(point.point(), "channel", parameter.name(), parameter.value(), parameter.unit());
      }
      for (RowResult row : point.rows()) {
        for (Answer.Value value : row.fitted().parameters()) {
          table.add(
              new Results.Line(point, row),
              value.source(),
              value.name(),
              value.value(),
              value.unit());
        }
      }
    }
  }

  private static void differences(Results results, CsvTable table) {
    for (Results.Line line : results.lines()) {
      results
          .baseline(line)
          .ifPresent(
              baseline -> {
                Mean difference = line.result().minus(baseline);
                table.add(
                    line,
                    baseline.row().label(),
                    difference.value(),
                    difference.halfWidth(),
                    difference.count());
              });
    }
  }

  private static void peaks(Results results, CsvTable table) {
    for (Results.Peak peak : results.peaks()) {
      RowResult result = peak.line().result();
      table.add(
          peak.line(),
          result.rate().value(),
          result.rate().halfWidth(),
          result.fitted().achievable(),
          stages(result),
          peak.atEdge());
    }
  }

  private static void sequences(Results results, CsvTable table) {
    for (Results.Line line : results.lines()) {
      double[] rates = line.result().rates();
      for (int index = 0; index < rates.length; index++) {
        table.add(line, index, rates[index]);
      }
    }
  }

  private static List<Results.Line> sampled(Results results) {
    return results.peaks().stream()
        .map(Results.Peak::line)
        .filter(line -> line.at().sample() != null)
        .limit(SAMPLED_PEAKS)
        .toList();
  }

  private static void symbols(Results results, CsvTable table) {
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

  private static void phases(Results results, CsvTable table) {
    for (Results.Line line : sampled(results)) {
      PhaseSample sample = line.result().phases();
      for (int i = 0; sample != null && i < sample.phases().length; i++) {
        if (Double.isFinite(sample.phases()[i])) {
          table.add(line, i, sample.stages()[i] + 1, sample.phases()[i]);
        }
      }
    }
  }
}
