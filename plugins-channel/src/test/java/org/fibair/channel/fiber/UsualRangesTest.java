package org.fibair.channel.fiber;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UsualRangesTest {
  private static List<String> warnings(double dbm, String hocon) {
    Point point = Point.at(dbm, 64);
    point.ssfm("wdm.channels = 1\n" + hocon);
    return point.messages().stream().filter(text -> text.contains("far from")).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fiber.gamma = 1300 /W/km | 0.05 and 30 /W/km",
        "fiber.gamma = 0.0013 /W/km | 0.05 and 30 /W/km",
        "fiber.attenuation = 0.2 dB/m | 0.03 and 5 dB/km",
        "fiber.beta2 = -21.7 ps2/m | 0.05 and 400 ps2/km",
        "fiber.dispersion = 0.017 ps/nm/km | 0.05 and 300 ps/nm/km",
        "fiber.dispersion-slope = 67 ps/nm2/km | 0.001 and 2 ps/nm2/km",
        "polarizations = 2, fiber.pmd = 100 ps/sqrt(km) | 0.005 and 30 ps/sqrt(km)",
        "fiber.length = 1000 m | 2 and 40000 km",
        "fiber.wavelength = 155 nm | 800 and 2200 nm",
        "amplification { type = edfa, noise-figure = 50 dB } | 1 and 15 dB",
        "wdm.symbol-rate = 50 MBd | 0.5 and 1000 GBd",
        "transceiver.linewidth = 100 MHz | 0.001 and 30000 kHz"
      })
  void slipOfAUnitIsMetWithTheUsualRange(String slip, String range) {
    List<String> warnings = warnings(-30, slip);

    assertEquals(1, warnings.size(), warnings.toString());
    assertTrue(warnings.get(0).contains(range), warnings.get(0));
  }

  @Test
  void wattInPlaceOfMilliwattIsRemarkedOn() {
    assertTrue(warnings(30, "fiber.gamma = 0 /W/km").get(0).contains("launch-power"));
  }

  @Test
  void effectsMayBeSwitchedOff() {
    assertEquals(
        List.of(),
        warnings(0, "fiber { gamma = 0 /W/km, beta2 = 0 ps2/km, attenuation = 0 dB/km }"));
  }
}
