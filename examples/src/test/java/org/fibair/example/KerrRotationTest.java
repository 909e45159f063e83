package org.fibair.example;

import org.fibair.api.equalizer.EqualizerPlugin;
import org.fibair.testkit.EqualizerContract;

class KerrRotationTest extends EqualizerContract {
  @Override
  protected EqualizerPlugin plugin() {
    return new KerrRotationPlugin();
  }
}
