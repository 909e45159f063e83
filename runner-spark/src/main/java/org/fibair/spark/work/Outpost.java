package org.fibair.spark.work;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.fibair.runner.plugins.PluginCatalog;
import org.fibair.runner.work.Answer;
import org.fibair.runner.work.WorkResult;
import org.fibair.runner.work.Worker;
import org.fibair.spark.Cluster;
import org.jspecify.annotations.Nullable;

/** An executor's side. Its tasks share one worker, so each model is fitted once per executor. */
public final class Outpost implements Cluster.Handler {
  private final VisitingShelf shelf = new VisitingShelf();
  private Wire.@Nullable Outfit outfit;
  private @Nullable Worker worker;

  @Override
  public byte[] answer(byte[] bytes, List<Cluster.Parcel> parcels, Function<String, Path> shipped) {
    Wire.Request request = Wire.decode(bytes, Wire.Request.class);
    Worker here = worker(request.outfit(), shipped);
    try (VisitingShelf.Visit visit = shelf.begin(request, parcels)) {
      WorkResult result = here.perform(request.unit());
      String engine =
          result.answer() instanceof Answer.Simulated
              ? here.channel(request.unit().setup()).link().engine()
              : "";
      return Wire.encode(new Wire.Reply(result, visit.simulated(), engine));
    }
  }

  /** The campaigns of a folder come one after the other, so only the latest is kept. */
  private synchronized Worker worker(Wire.Outfit wanted, Function<String, Path> shipped) {
    if (worker == null || !wanted.equals(outfit)) {
      List<List<Path>> classPaths =
          wanted.classPaths().stream().map(jars -> jars.stream().map(shipped).toList()).toList();
      Map<String, String> files = new HashMap<>();
      wanted
          .files()
          .forEach(
              (there, name) ->
                  files.put(there, shipped.apply(name).toAbsolutePath().normalize().toString()));
      worker = Worker.remote(PluginCatalog.fromClassPaths(classPaths), shelf, files);
      outfit = wanted;
    }
    return worker;
  }
}
