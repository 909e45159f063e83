package org.fibair.spark.work;

import org.fibair.runner.Main;
import org.fibair.runner.execution.work.WorkExecutor;
import org.fibair.spark.Cluster;

/** Runs the ordinary command line, with a cluster in place of local threads. */
public final class CampaignDriver implements Cluster.Driver {
  @Override
  public int run(Cluster cluster, String[] args) {
    return Main.execute(
        new WorkExecutor.Factory() {
          @Override
          public WorkExecutor open(WorkExecutor.Job job) {
            return new ClusterExecutor(cluster, job);
          }

          @Override
          public boolean isLocal() {
            return false;
          }
        },
        args);
  }
}
