package org.fibair.runner.cli;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.fibair.api.Symbols;
import org.fibair.api.channel.SequenceId;
import org.fibair.api.constellation.Constellation;
import org.fibair.api.constellation.Points;
import org.fibair.api.constellation.Rings;
import org.fibair.runner.planning.BuiltChannel;
import org.fibair.runner.planning.Point;
import org.fibair.runner.running.WorkerPool;

/** Counts each point or ring in the training sequences, whose place only the channel knows. */
final class TrainingCounts {
  private TrainingCounts() {}

  static long[] of(WorkerPool pool, Point point) {
    BuiltChannel channel = pool.channel(point);
    Constellation constellation = channel.scenario().constellation();
    List<Complex> values = values(constellation);
    Map<Complex, Integer> known = new HashMap<>();
    long[] counts = new long[values.size()];
    for (int index = 0; index < point.setup().training(); index++) {
      Symbols sent = pool.sequence(channel, new SequenceId(SequenceId.Role.TRAINING, index)).sent();
      for (int stream = 0; stream < sent.streams(); stream++) {
        double amplitude = Math.sqrt(channel.link().power(stream));
        for (int i = 0; i < sent.length(); i++) {
          Complex x = new Complex(sent.re(stream, i), sent.im(stream, i)).divide(amplitude);
          Complex value = constellation instanceof Points ? x : new Complex(x.abs());
          counts[known.computeIfAbsent(value, v -> nearest(values, v))]++;
        }
      }
    }
    return counts;
  }

  private static List<Complex> values(Constellation constellation) {
    if (constellation instanceof Points points) {
      return IntStream.range(0, points.size())
          .mapToObj(k -> new Complex(points.re(k), points.im(k)))
          .toList();
    }
    Rings rings = (Rings) constellation;
    return IntStream.range(0, rings.size()).mapToObj(k -> new Complex(rings.radius(k))).toList();
  }

  private static int nearest(List<Complex> values, Complex value) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < values.size(); k++) {
      double distance =
          Math.abs(values.get(k).getReal() - value.getReal())
              + Math.abs(values.get(k).getImaginary() - value.getImaginary());
      if (distance < least) {
        best = k;
        least = distance;
      }
    }
    return best;
  }
}
