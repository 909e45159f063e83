package org.fibair.equalizer.backpropagation;

import java.util.List;
import org.fibair.api.equalizer.EqualizerPlugin;
import org.fibair.testkit.EqualizerContract;

class BackpropagationContractTest extends EqualizerContract {
  @Override
  protected EqualizerPlugin plugin() {
    return new BackpropagationPlugin();
  }

  @Override
  protected List<String> settings() {
    return List.of("", "steps = 3, fit = none");
  }
}
