package org.fibair.constellation;

import java.util.List;
import org.fibair.api.constellation.ConstellationPlugin;
import org.fibair.constellation.gaussian.GaussianPlugin;
import org.fibair.constellation.points.PskPlugin;
import org.fibair.constellation.points.QamPlugin;
import org.fibair.constellation.points.StarQamPlugin;
import org.fibair.constellation.rings.GeometricRingsPlugin;
import org.fibair.constellation.rings.UrrPlugin;
import org.fibair.testkit.ConstellationContract;
import org.junit.jupiter.api.Nested;

class ConstellationContractsTest {
  @Nested
  class Gaussian extends ConstellationContract {
    @Override
    protected ConstellationPlugin plugin() {
      return new GaussianPlugin();
    }
  }

  @Nested
  class Urr extends ConstellationContract {
    @Override
    protected ConstellationPlugin plugin() {
      return new UrrPlugin();
    }

    @Override
    protected List<String> settings() {
      return List.of("rings = 1", "rings = 32");
    }
  }

  @Nested
  class GeometricRings extends ConstellationContract {
    @Override
    protected ConstellationPlugin plugin() {
      return new GeometricRingsPlugin();
    }

    @Override
    protected List<String> settings() {
      return List.of("rings = 1", "rings = 8");
    }
  }

  @Nested
  class Qam extends ConstellationContract {
    @Override
    protected ConstellationPlugin plugin() {
      return new QamPlugin();
    }

    @Override
    protected List<String> settings() {
      return List.of("points = 4", "points = 32", "points = 256, entropy = 6.5");
    }
  }

  @Nested
  class Psk extends ConstellationContract {
    @Override
    protected ConstellationPlugin plugin() {
      return new PskPlugin();
    }

    @Override
    protected List<String> settings() {
      return List.of("points = 2", "points = 6");
    }
  }

  @Nested
  class StarQam extends ConstellationContract {
    @Override
    protected ConstellationPlugin plugin() {
      return new StarQamPlugin();
    }

    @Override
    protected List<String> settings() {
      return List.of("rings = 4, phases = 8", "rings = 3, phases = 5");
    }
  }
}
