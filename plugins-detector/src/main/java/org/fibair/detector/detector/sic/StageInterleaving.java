package org.fibair.detector.detector.sic;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;

/** Shares the symbols of all streams among stages, periodically in time. */
final class StageInterleaving {
  private final int[] stageAt;
  private final int timeStep;
  private final int streamStep;

  /** Streams that share each stage: 2 for four-dimensional symbols, else 1. */
  private final int width;

  private StageInterleaving(int[] stageAt, int timeStep, int streamStep, int width) {
    this.width = width;
    this.stageAt = stageAt;
    this.timeStep = timeStep;
    this.streamStep = streamStep;
  }

  /**
   * Counts through the streams of one time, then those of the next. With one stream this is the
   * paper's order. Known symbols bunch in time, which lets a Kalman smoother jump the rest.
   */
  static StageInterleaving inOrder(int stages, int streams, int width) {
    return new StageInterleaving(IntStream.range(0, stages).toArray(), streams / width, 1, width);
  }

  /**
   * Gives each stage a lattice over time and streams, and each next stage the middle of the gaps.
   * The known symbols then cover every stream evenly at every stage.
   */
  static StageInterleaving spread(int stages, int width) {
    int[] stageAt = new int[stages];
    int[] order =
        IntStream.range(0, stages)
            .boxed()
            .sorted(Comparator.comparingInt(place -> Integer.reverse(place) >>> 1))
            .mapToInt(Integer::intValue)
            .toArray();
    for (int stage = 0; stage < stages; stage++) {
      stageAt[order[stage]] = stage;
    }
    // The golden section keeps a lattice's points farthest apart.
    int streamStep = (int) Math.ceil(stages * (3 - Math.sqrt(5)) / 2);
    while (ArithmeticUtils.gcd(streamStep, stages) != 1) {
      streamStep++;
    }
    return new StageInterleaving(stageAt, 1, streamStep, width);
  }

  int stages() {
    return stageAt.length;
  }

  int stageOf(int stream, int index) {
    return stageAt[
        (int) (((long) index * timeStep + (long) (stream / width) * streamStep) % stageAt.length)];
  }
}
