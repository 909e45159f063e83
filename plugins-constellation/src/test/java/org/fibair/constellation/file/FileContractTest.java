package org.fibair.constellation.file;

import java.util.List;
import org.fibair.api.constellation.ConstellationPlugin;
import org.fibair.testkit.ConstellationContract;

class FileContractTest extends ConstellationContract {
  @Override
  protected ConstellationPlugin plugin() {
    return new FilePlugin();
  }

  @Override
  protected List<String> settings() {
    String folder = "file = src/test/resources/org/fibair/constellation/file/";
    return List.of(folder + "points.csv", folder + "rings.csv");
  }
}
