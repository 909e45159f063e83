package org.fibair.runner.results;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.fibair.api.channel.Link;
import org.fibair.runner.execution.outcome.Mean;

/** The throughput of all the WDM channels that were received from one propagation. */
public final class Totals {
  /**
   * One receiver on several channels.
   *
   * @param first the row of one of them
   * @param cells the swept keys that they share
   * @param channels how many
   * @param throughput in Gbit/s, summed sequence by sequence, since neighbours share their noise
   */
  public record Total(
      Results.Line first, Map<String, String> cells, int channels, Mean throughput) {}

  private Totals() {}

  /** Returns a total for each set of achievable rows that differ in their wavelength alone. */
  public static List<Total> of(Results results) {
    List<Total> totals = new ArrayList<>();
    List<Results.Line> lines =
        results.lines().stream()
            .filter(
                line -> line.result().fitted().achievable() && link(line).symbolRate().isPresent())
            .toList();
    for (String key : results.plan().sweepColumns()) {
      Map<List<Object>, List<Results.Line>> sets = new LinkedHashMap<>();
      lines.forEach(
          line ->
              sets.computeIfAbsent(
                      List.of(line.at().point().propagation(), line.receiver(), without(key, line)),
                      any -> new ArrayList<>())
                  .add(line));
      for (List<Results.Line> set : sets.values()) {
        long wavelengths =
            set.stream()
                .flatMapToDouble(line -> link(line).wavelength().stream())
                .distinct()
                .count();
        if (set.size() > 1 && wavelengths == set.size()) {
          sum(set)
              .ifPresent(
                  sum ->
                      totals.add(new Total(set.get(0), without(key, set.get(0)), set.size(), sum)));
        }
      }
    }
    return totals;
  }

  static void write(Results results, CsvTable table) {
    for (Total total : of(results)) {
      table.add(
          total.first().receiver(),
          total.first().dbm(),
          total.cells(),
          total.channels(),
          total.throughput().value(),
          total.throughput().halfWidth());
    }
  }

  private static Optional<Mean> sum(List<Results.Line> set) {
    int block =
        set.stream()
            .mapToInt(line -> line.result().fitted().sequencesPerScore())
            .reduce(1, ArithmeticUtils::lcm);
    double[] sums =
        new double
            [set.stream().mapToInt(line -> line.result().sequences()).min().orElseThrow() / block];
    for (Results.Line line : set) {
      double gigasymbols = link(line).symbolRate().orElseThrow() * link(line).polarizations() / 1e9;
      for (int i = 0; i < sums.length; i++) {
        sums[i] += gigasymbols * line.result().rateOn(i, block);
      }
    }
    return sums.length == 0 ? Optional.empty() : Optional.of(Mean.of(sums));
  }

  private static Map<String, String> without(String key, Results.Line line) {
    Map<String, String> cells = line.cells();
    cells.remove(key);
    return cells;
  }

  private static Link link(Results.Line line) {
    return Objects.requireNonNull(line.at().link());
  }
}
