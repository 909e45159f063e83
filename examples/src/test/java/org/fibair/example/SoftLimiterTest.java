package org.fibair.example;

import org.fibair.api.element.ElementPlugin;
import org.fibair.testkit.ElementContract;

class SoftLimiterTest extends ElementContract {
  @Override
  protected ElementPlugin plugin() {
    return new SoftLimiterPlugin();
  }
}
