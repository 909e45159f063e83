package org.fibair.spark.work;

import org.fibair.runner.Main;
import org.fibair.spark.Cluster;

/** Runs the ordinary command line, with a cluster in place of local threads. */
public final class CampaignDriver implements Cluster.Driver {
  @Override
  public int run(Cluster cluster, String[] args) {
    return Main.execute(job -> new ClusterExecutor(cluster, job), args);
  }
}
