package org.fibair.equalizer.linear;

import java.util.List;
import org.fibair.api.equalizer.EqualizerPlugin;
import org.fibair.testkit.EqualizerContract;

final class LinearContractTest extends EqualizerContract {
  @Override
  protected EqualizerPlugin plugin() {
    return new LinearPlugin();
  }

  @Override
  protected List<String> settings() {
    return List.of("max-taps = 17", "taps = 3, regularisation = 1e-4");
  }
}
