package org.fibair.spark.work;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.fibair.runner.execution.work.WorkResult;
import org.fibair.runner.execution.work.Worker;
import org.fibair.runner.plugins.PluginCatalog;
import org.fibair.spark.Cluster;
import org.jspecify.annotations.Nullable;

/** An executor's side. Its tasks share one worker, so each model is fitted once per executor. */
public final class RemoteWorker implements Cluster.Handler {
  private final TaskSequenceCache cache = new TaskSequenceCache();
  private Protocol.@Nullable ShippedFiles shippedFiles;
  private @Nullable Worker worker;

  @Override
  public byte[] answer(byte[] bytes, List<Cluster.Parcel> parcels, Function<String, Path> shipped) {
    Protocol.Request request = Protocol.decode(bytes, Protocol.Request.class);
    Worker here = worker(request.shippedFiles(), shipped);
    try (TaskSequenceCache.Task task = cache.begin(request, parcels)) {
      WorkResult result = here.perform(request.unit());

      return Protocol.encode(new Protocol.Reply(result, task.simulated()));
    }
  }

  /** The campaigns of a folder come one after the other, so only the latest is kept. */
  private synchronized Worker worker(Protocol.ShippedFiles wanted, Function<String, Path> shipped) {
    if (worker == null || !wanted.equals(shippedFiles)) {
      List<List<Path>> classPaths =
          wanted.classPaths().stream().map(jars -> jars.stream().map(shipped).toList()).toList();
      Map<String, String> files = new HashMap<>();
      wanted
          .files()
          .forEach(
              (there, name) ->
                  files.put(there, shipped.apply(name).toAbsolutePath().normalize().toString()));
      worker = Worker.remote(PluginCatalog.fromClassPaths(classPaths), cache, files);
      shippedFiles = wanted;
    }
    return worker;
  }
}
