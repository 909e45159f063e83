package org.fibair.channel.fiber.settings;

import java.util.List;
import org.fibair.api.settings.Setting;
import org.fibair.api.settings.Settings;
import org.fibair.channel.fiber.medium.Amplification;
import org.fibair.channel.fiber.medium.Fiber;
import org.fibair.channel.fiber.medium.Span;

/** The keys that describe the medium. */
public final class FiberSettings {
  private static final double PLANCK = 6.62607015e-34; // J·s
  private static final int MOST_SPANS = 10_000;
  private static final int MOST_SPAN_LOSS = 200; // dB

  enum AmplifierType {
    IDEAL_RAMAN,
    EDFA
  }

  public static final Setting<Integer> POLARIZATIONS =
      Setting.integer("polarizations", "Two polarizations follow the Manakov equation.")
          .atLeast(1)
          .atMost(2)
          .byDefault("1");
  public static final Setting<Integer> MODES =
      Setting.integer(
              "modes",
              "Strongly coupled spatial modes, each with two polarizations whatever polarizations says. They share the launch power.")
          .atLeast(1)
          .atMost(32)
          .optional("one mode");
  static final Setting<Double> PMD =
      Setting.quantity(
              "fiber.pmd",
              "ps/sqrt(km)",
              "Mean differential group delay over the root of the length.")
          .atLeast(0)
          .atMost(1000)
          .optional("no polarization-mode dispersion");
  static final Setting<Double> LENGTH =
      Setting.quantity("fiber.length", "km", "Length of the link.")
          .above(0)
          .atMost(1_000_000)
          .byDefault("1000 km");
  static final Setting<Double> ATTENUATION =
      Setting.quantity("fiber.attenuation", "dB/km", "Loss of the fiber.")
          .atLeast(0)
          .atMost(1000)
          .byDefault("0.2 dB/km");
  static final Setting<Double> BETA2 =
      Setting.quantity("fiber.beta2", "ps2/km", "Group-velocity dispersion β₂.")
          .atLeast(-100_000)
          .atMost(100_000)
          .byDefault("-21.7 ps2/km");
  static final Setting<Double> DISPERSION =
      Setting.quantity("fiber.dispersion", "ps/nm/km", "Dispersion D, in place of beta2.")
          .atLeast(-100_000)
          .atMost(100_000)
          .optional("beta2 holds");
  static final Setting<Double> SLOPE =
      Setting.quantity("fiber.dispersion-slope", "ps/nm2/km", "Slope S of D over the wavelength.")
          .atLeast(-1000)
          .atMost(1000)
          .optional("β₂ is the same at all frequencies");
  static final Setting<Double> BETA3 =
      Setting.quantity("fiber.beta3", "ps3/km", "Third-order dispersion β₃, in place of the slope.")
          .atLeast(-1000)
          .atMost(1000)
          .optional("dispersion-slope holds");
  static final Setting<Double> RAMAN_SLOPE =
      Setting.quantity(
              "fiber.raman-slope",
              "/W/km/THz",
              "For edfa: slope C_r of the Raman gain over frequency.")
          .atLeast(0)
          .atMost(1000)
          .optional("no Raman scattering between channels");
  static final Setting<Double> GAMMA =
      Setting.quantity("fiber.gamma", "/W/km", "Nonlinear coefficient γ, without Manakov's 8/9.")
          .atLeast(0)
          .byDefault("1.27 /W/km");
  static final Setting<Double> WAVELENGTH =
      Setting.quantity("fiber.wavelength", "nm", "Sets the photon energy, and converts D into β₂.")
          .atLeast(100)
          .atMost(20_000)
          .byDefault("1550 nm");
  static final Setting<AmplifierType> AMPLIFIER =
      Setting.choice(
              "amplification.type",
              AmplifierType.class,
              "Gain that cancels the loss everywhere, or an amplifier after each span.")
          .byDefault("ideal-raman");
  static final Setting<Double> OCCUPANCY =
      Setting.number("amplification.phonon-occupancy", "For ideal-raman: the noise factor η.")
          .atLeast(0)
          .atMost(1000)
          .byDefault("1");
  static final Setting<Double> SPAN =
      Setting.quantity("amplification.span", "km", "For edfa: span length; the last may be less.")
          .above(0)
          .byDefault("100 km");
  static final Setting<Double> NOISE_FIGURE =
      Setting.quantity("amplification.noise-figure", "dB", "For edfa: each one's noise figure.")
          .atLeast(0)
          .atMost(100)
          .byDefault("5 dB");
  static final Setting<Boolean> NOISE =
      Setting.toggle("noise", "Whether the amplifiers add noise.").byDefault("on");

  public static final List<Setting<?>> ALL =
      List.of(
          POLARIZATIONS,
          MODES,
          LENGTH,
          ATTENUATION,
          BETA2,
          DISPERSION,
          SLOPE,
          BETA3,
          RAMAN_SLOPE,
          PMD,
          GAMMA,
          WAVELENGTH,
          AMPLIFIER,
          OCCUPANCY,
          SPAN,
          NOISE_FIGURE,
          NOISE);

  private FiberSettings() {}

  /** Reads the fiber. If it adds to {@code conflicts}, the result is a stand-in. */
  public static Fiber read(Settings settings, Conflicts conflicts) {
    double wavelength = settings.get(WAVELENGTH);
    double beta2 =
        settings
            .find(DISPERSION)
            .map(d -> -d * wavelength * wavelength / (2 * Math.PI * Fiber.LIGHT_SPEED))
            .orElse(settings.get(BETA2));
    if (settings.isGiven(DISPERSION) && conflicts.changed(BETA2)) {
      conflicts.add(DISPERSION, "says the same as fiber.beta2. Keep one of the two.");
    }
    double loss = settings.get(ATTENUATION) * Math.log(10) / 10;
    double photonEnergy = settings.get(NOISE) ? PLANCK * Fiber.LIGHT_SPEED / wavelength : 0;
    List<Span> spans =
        amplification(settings, conflicts).spans(settings.get(LENGTH), loss, photonEnergy);
    int polarizations = settings.isGiven(MODES) ? 2 : settings.get(POLARIZATIONS);
    double pmd = settings.find(PMD).orElse(0.0);
    if (pmd > 0 && polarizations == 1) {
      conflicts.needs(PMD, "polarizations = 2");
    }
    return new Fiber(
        spans,
        beta2,
        settings.get(GAMMA),
        polarizations,
        wavelength,
        beta3(settings, beta2, conflicts),
        settings.find(RAMAN_SLOPE).orElse(0.0),
        settings.find(MODES).orElse(1),
        pmd);
  }

  public static boolean hasLumpedAmplifiers(Settings settings) {
    return settings.get(AMPLIFIER) == AmplifierType.EDFA;
  }

  /** β₃ = (λ / 2πc)² (λ² S + 2λD), so even S = 0 gives some. */
  private static double beta3(Settings settings, double beta2, Conflicts conflicts) {
    if (settings.isGiven(SLOPE) && settings.isGiven(BETA3)) {
      conflicts.add(SLOPE, "says the same as fiber.beta3. Keep one of the two.");
    }
    double wavelength = settings.get(WAVELENGTH);
    double period = wavelength / (2 * Math.PI * Fiber.LIGHT_SPEED);
    return settings
        .find(SLOPE)
        .map(slope -> Math.pow(period * wavelength, 2) * slope - 2 * period * beta2)
        .orElse(settings.find(BETA3).orElse(0.0));
  }

  private static Amplification amplification(Settings settings, Conflicts conflicts) {
    if (!hasLumpedAmplifiers(settings)) {
      conflicts.needs(SPAN, "amplification.type = edfa");
      conflicts.needs(NOISE_FIGURE, "amplification.type = edfa");
      if (settings.find(RAMAN_SLOPE).orElse(0.0) > 0) {
        conflicts.needs(RAMAN_SLOPE, "amplification.type = edfa");
      }
      return new Amplification.IdealRaman(settings.get(OCCUPANCY));
    }
    conflicts.needs(OCCUPANCY, "amplification.type = ideal-raman");
    double length = settings.get(LENGTH);
    double span = Math.min(length, settings.get(SPAN));
    if (length / span > MOST_SPANS) {
      conflicts.add(SPAN, "makes more than " + MOST_SPANS + " spans. Lengthen it.");
      span = length;
    } else if (span * settings.get(ATTENUATION) > MOST_SPAN_LOSS) {
      conflicts.add(
          SPAN, "loses more than " + MOST_SPAN_LOSS + " dB. Shorten it, or check the attenuation.");
    }
    return new Amplification.Edfa(span, Math.pow(10, settings.get(NOISE_FIGURE) / 10));
  }
}
