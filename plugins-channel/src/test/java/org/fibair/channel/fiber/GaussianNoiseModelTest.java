package org.fibair.channel.fiber;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.fibair.api.channel.Channel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GaussianNoiseModelTest {
  /** The values of η in dB(1/W²) are from Semrau, Killey and Bayvel's closed form. */
  @ParameterizedTest
  @CsvSource({
    "0, 1, 27.71",
    "0, 126, 30.32",
    "0, 251, 29.09",
    "0.028, 1, 29.47",
    "0.028, 63, 30.84",
    "0.028, 189, 29.61",
    "0.028, 251, 27.19"
  })
  void tenTerahertzSpanHasThePublishedInterference(double slope, int channel, double eta) {
    Channel link =
        Point.at(0, 16)
            .ssfm(
                """
                polarizations = 2, noise = off, compensation = dispersion, step = 50 km
                wdm { channels = 251, symbol-rate = 40 GBd, spacing = 40 GHz, received = %s }
                fiber { length = 100 km, dispersion = 17 ps/nm/km, gamma = 1.2 /W/km }
                fiber { dispersion-slope = 0.067 ps/nm2/km, raman-slope = %s /W/km/THz }
                amplification.type = edfa
                """
                    .formatted(channel, slope));

    assertEquals(eta, 60 - link.link().estimatedSnrDb().orElseThrow(), 0.05);
  }

  /** The published form covers neither link: it needs long spans and two polarizations. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "fiber.length = 150 km",
        "polarizations = 2, fiber.length = 120 km, amplification { type = edfa, span = 30 km }"
      })
  void estimateIsWithinADecibelOfTheSimulation(String fiber) {
    Channel link =
        Point.at(-10, 1024)
            .ssfm("wdm.channels = 3, noise = off, compensation = dispersion, " + fiber);
    double distortion = Point.distortion(Point.simulate(link, 4), 0);

    double simulated = 10 * Math.log10(link.link().power(0) / distortion);
    assertEquals(simulated, link.link().estimatedSnrDb().orElseThrow(), 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fiber.beta2 = 0 ps2/km", "transceiver.linewidth = 100 kHz"})
  void thereIsNoEstimateWhereTheModelLeavesTheMainEffectOut(String link) {
    assertTrue(Point.at(-10, 64).ssfm(link).link().estimatedSnrDb().isEmpty());
  }

  @Test
  void linearLinkHasTheSnrOfItsAmplifiers() {
    Channel link = Point.at(-10, 64).ssfm("fiber.gamma = 0 /W/km");

    assertEquals(
        10 * Math.log10(1e-4 / 2.951e-7), link.link().estimatedSnrDb().orElseThrow(), 0.01);
  }
}
