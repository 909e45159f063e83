package org.fibair.api.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuantityTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0 dBm | dBm | 1e-3",
        "+10dBm | W | 1e-2",
        "−30 dBW | dBm | 1e-3",
        "0.2 mW | dBm | 2e-4",
        "200 µW | dBm | 2e-4",
        "200 uW | dBm | 2e-4",
        "-21.7 ps2/km | ps2/km | -21.7e-27",
        "-21.7 ps^2/km | ps2/km | -21.7e-27",
        "–21.7\u00a0ps²/km | ps2/km | -21.7e-27",
        "-21700 fs2/m | ps2/km | -21.7e-27",
        "2 ps/sqrt(m) | ps/sqrt(km) | 2e-12",
        "2 ps/√m | ps/sqrt(km) | 2e-12",
        "2 ps/m^0.5 | ps/sqrt(km) | 2e-12",
        "2 ps m^(-1/2) | ps/sqrt(km) | 2e-12",
        "17 ps/nm/km | ps/nm/km | 17e-6",
        "17 ps/(nm·km) | ps/nm/km | 17e-6",
        "17 ps/nm-km | ps/nm/km | 17e-6",
        "1.27 /W/km | /W/km | 1.27e-3",
        "1.27/W/km | /W/km | 1.27e-3",
        "1.27 1/(W*km) | /W/km | 1.27e-3",
        "1.27 W^-1 km^-1 | /W/km | 1.27e-3",
        "1.27 W⁻¹km⁻¹ | /W/km | 1.27e-3",
        "1.27 (W km)^-1 | /W/km | 1.27e-3",
        "0.2 dB/km | dB/km | 2e-4",
        "50 Gbaud | GBd | 5e10",
        "100 kHz | GHz | 1e5",
        "180 deg | rad | 3.141592653589793",
        "31.25 m | km | 31.25"
      })
  void commonSpellingsGiveTheSiValue(String text, String unit, double si) {
    assertThat(Quantity.parse(text, unit, true)).isCloseTo(si, withinPercentage(1e-11));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1.3 | /W/km | has no unit. Write \"1.3 /W/km\".",
        "17 ps/nm/km | ps2/km | has the wrong unit",
        "-7 dB | dBm | has the wrong unit",
        "3 furlongs | km | has an unknown unit",
        "1,5 km | km | is no number",
        "1 000 km | km | is no number",
        "5 km 1 | km | has an unknown unit",
        "5 km- | km | has an unknown unit",
        "NaN km | km | is no number",
        "1e999 km | km | is too large"
      })
  void mistakesAreNamed(String text, String unit, String message) {
    assertThatThrownBy(() -> Quantity.parse(text, unit, true)).hasMessageContaining(message);
  }

  @Test
  void aPrefixOnlyMovesTheDecimalPoint() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 500; i++) {
      BigDecimal km = BigDecimal.valueOf(random.nextLong(1_000_000_000L), random.nextInt(12));
      assertThat(Quantity.parse(km + " km", "km", true))
          .isEqualTo(Quantity.parse(km.movePointRight(6) + "mm", "km", true));
    }
  }

  @Test
  void damagedTextIsRefusedOrFinite() {
    SplittableRandom random = new SplittableRandom(2);
    String alphabet = "0123456789.e-+ /()^²⁻*kmpsWdBµ°";
    int refused = 0;
    for (int i = 0; i < 5000; i++) {
      StringBuilder text = new StringBuilder("-21.7 ps^2/(km)");
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        text.setCharAt(
            random.nextInt(text.length()), alphabet.charAt(random.nextInt(alphabet.length())));
      }
      try {
        assertThat(Quantity.parse(text.toString(), "ps2/km", true)).isFinite();
      } catch (Refusal e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(2500, 4999);
  }
}
