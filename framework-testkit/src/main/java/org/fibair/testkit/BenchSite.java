package org.fibair.testkit;

import java.util.List;
import org.fibair.api.Randomness;
import org.fibair.api.element.Site;

/** A site in a link of three channels of 32 GBd at 50 GHz. */
record BenchSite(Place place, int components, int received) implements Site {
  @Override
  public int spans() {
    return 10;
  }

  @Override
  public void warn(String text) {
    // A warning breaks no contract.
  }

  @Override
  public double symbolRate() {
    return 32e9;
  }

  @Override
  public double spacing() {
    return 50e9;
  }

  @Override
  public double power() {
    return Bench.POWER;
  }

  @Override
  public List<Double> carriers() {
    return place == Place.SPAN ? List.of(-spacing(), 0.0, spacing()) : List.of(0.0);
  }

  @Override
  public Randomness randomness() {
    return Fixtures.randomness(-1);
  }

  @Override
  public String toString() {
    return components + " components at the place " + place;
  }
}
