package org.fibair.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/** The cluster that {@code spark-submit} names. Each request is a Spark job of one task. */
final class SparkCluster implements Cluster, AutoCloseable {
  private static final String EXECUTOR_OPTIONS = "spark.executor.extraJavaOptions";

  /** How long no further executor must have joined before the cores are counted. */
  private static final long SETTLE_MILLIS = 3000;

  private final Staging staging;
  private @Nullable JavaSparkContext context;
  private int cores;

  SparkCluster() {
    try {
      staging = new Staging();
    } catch (IOException e) {
      throw new UncheckedIOException("cannot make a temporary folder: " + e, e);
    }
  }

  Path scratch() {
    return staging.folder();
  }

  @Override
  public synchronized int cores() {
    if (cores == 0) {
      cores = call("start", this::countCores);
    }
    return cores;
  }

  private int countCores() throws InterruptedException {
    JavaSparkContext spark = context();
    SparkConf conf = spark.getConf();
    if (spark.isLocal() || conf.contains("spark.default.parallelism")) {
      return spark.defaultParallelism();
    }
    int executors =
        Math.max(
            conf.getInt("spark.executor.instances", 0),
            conf.getInt("spark.dynamicAllocation.maxExecutors", 0));
    int stated = conf.getInt("spark.cores.max", executors * conf.getInt("spark.executor.cores", 1));
    if (stated > 0) {
      return stated;
    }
    // The application takes whatever is free, which shows only as executors join.
    spark.parallelize(List.of(0), 1).count();
    int joined = 0;
    while (joined < spark.defaultParallelism()) {
      joined = spark.defaultParallelism();
      Thread.sleep(SETTLE_MILLIS);
    }
    return joined;
  }

  @Override
  public String ship(Path fileOrFolder) {
    return call(
        "ship " + fileOrFolder,
        () -> {
          Path copy = staging.add(fileOrFolder);
          context().addFile(copy.toUri().toString());
          return String.valueOf(copy.getFileName());
        });
  }

  @Override
  public Parcel offer(byte[] bytes) {
    return call("broadcast a sequence", () -> new Shared(context().broadcast(bytes)));
  }

  @Override
  public byte[] ask(String description, byte[] request, List<Parcel> parcels) {
    return call(
        description,
        () -> {
          JavaSparkContext spark = context();
          spark.setJobDescription(description);
          return spark
              .parallelize(List.of(request), 1)
              .map(new RemoteTask(List.copyOf(parcels)))
              .collect()
              .get(0);
        });
  }

  @Override
  public synchronized void close() {
    if (context != null) {
      call(
          "stop",
          () -> {
            context().stop();
            return true;
          });
    }
    staging.close();
  }

  /** Connects on first use, so that help and mistakes in a campaign need no cluster. */
  private synchronized JavaSparkContext context() {
    if (context == null) {
      SparkConf conf = new SparkConf();
      conf.set(
          EXECUTOR_OPTIONS, "--add-modules=jdk.incubator.vector " + conf.get(EXECUTOR_OPTIONS, ""));
      // A dozen lines for every sequence would bury the progress.
      conf.setIfMissing("spark.log.level", "WARN");
      context = new JavaSparkContext(conf);
    }
    return context;
  }

  /** Spark throws checked exceptions that it does not declare, with stack traces as their text. */
  private static <T> T call(String what, Callable<T> step) {
    return Loaders.inSpark(
        () -> {
          try {
            return step.call();
          } catch (Exception e) {
            if (e instanceof InterruptedException) {
              Thread.currentThread().interrupt();
            }
            String cause = e.toString().lines().findFirst().orElse("");
            throw new UncheckedIOException(
                "Spark could not %s: %s%nSee Spark's logs. The same command goes on from the stored sequences."
                    .formatted(what, cause),
                new IOException(e));
          }
        });
  }

  private record Shared(Broadcast<byte[]> broadcast) implements Parcel {
    @Override
    public byte[] open() {
      return Loaders.inSpark(broadcast::value);
    }

    @Override
    public void discard() {
      call(
          "free a sequence",
          () -> {
            broadcast.destroy();
            return true;
          });
    }
  }
}
