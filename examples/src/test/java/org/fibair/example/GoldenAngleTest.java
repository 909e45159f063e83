package org.fibair.example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.fibair.api.constellation.ConstellationPlugin;
import org.fibair.testkit.ConstellationContract;
import org.junit.jupiter.api.Test;

class GoldenAngleTest extends ConstellationContract {
  @Override
  protected ConstellationPlugin plugin() {
    return new GoldenAnglePlugin();
  }

  @Override
  protected List<String> settings() {
    return List.of("", "points = 2", "points = 1000");
  }

  @Test
  void manyPointsHaveTheKurtosisOfAGaussian() {
    assertEquals(2, new GoldenAngle(4096).kurtosis(), 0.01);
  }
}
