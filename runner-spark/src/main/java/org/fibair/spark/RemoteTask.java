package org.fibair.spark;

import java.nio.file.Path;
import java.util.List;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.function.Function;
import org.jspecify.annotations.Nullable;

/** The Spark task that passes one request to the executor's {@link Cluster.Handler}. */
record RemoteTask(List<Cluster.Parcel> parcels) implements Function<byte[], byte[]> {
  private static Cluster.@Nullable Handler handler;

  @Override
  public byte[] call(byte[] request) {
    Cluster.Handler fibair = handler();
    return Loaders.with(
        fibair.getClass().getClassLoader(),
        () -> fibair.answer(request, parcels, name -> Path.of(SparkFiles.get(name))));
  }

  private static synchronized Cluster.Handler handler() {
    if (handler == null) {
      handler =
          IsolatedClassLoader.create(
              Path.of(SparkFiles.getRootDirectory()), "RemoteWorker", Cluster.Handler.class);
    }
    return handler;
  }
}
