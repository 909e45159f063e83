package org.fibair.detector.estimator;

import java.util.ArrayList;
import java.util.List;
import org.fibair.api.channel.Link;
import org.fibair.api.estimator.Rate;

/** Averages what each symbol carries, overall and by stage, subcarrier and polarization. */
public final class RateAverager {
  private final Link link;
  private final double[] stageSums;
  private final long[] stageCounts;
  private final double[] streamSums;
  private long count;

  /** Starts on one sequence. */
  public RateAverager(Link link, int stages) {
    this.link = link;
    stageSums = new double[stages];
    stageCounts = new long[stages];
    streamSums = new double[link.streams()];
  }

  /** Counts one symbol that carries so many bits. */
  public void add(int stage, int stream, double bits) {
    stageSums[stage] += bits;
    stageCounts[stage]++;
    streamSums[stream] += bits;
    count++;
  }

  /** Returns the rate once every symbol is counted. A stage without symbols has no part. */
  public Rate rate() {
    List<Rate.Part> parts = new ArrayList<>();
    for (int stage = 0; stage < stageSums.length; stage++) {
      if (stageCounts[stage] > 0) {
        parts.add(new Rate.Part("stage", stage + 1, stageSums[stage] / stageCounts[stage]));
      }
    }
    double[] subcarriers = new double[link.subcarriers()];
    double[] polarizations = new double[link.polarizations()];
    double sum = 0;
    for (int stream = 0; stream < streamSums.length; stream++) {
      subcarriers[stream / polarizations.length] += streamSums[stream];
      polarizations[stream % polarizations.length] += streamSums[stream];
      sum += streamSums[stream];
    }
    addIfSeveral("subcarrier", subcarriers, parts);
    addIfSeveral("polarization", polarizations, parts);
    return new Rate(sum / count, parts);
  }

  private void addIfSeveral(String kind, double[] sums, List<Rate.Part> parts) {
    for (int k = 0; sums.length > 1 && k < sums.length; k++) {
      parts.add(new Rate.Part(kind, k + 1, sums[k] * sums.length / count));
    }
  }
}
