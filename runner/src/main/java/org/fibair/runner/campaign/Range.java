package org.fibair.runner.campaign;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fibair.api.InputException;
import org.fibair.api.settings.Setting;
import org.fibair.api.settings.Settings;

/** Expands {@code { from, to, step }} in decimal, so that no rounding drops the last value. */
final class Range {
  private static final Set<String> KEYS = Set.of("from", "to", "step");
  private static final Pattern QUANTITY =
      Pattern.compile(
          "([+-]?(?:\\d{1,30}\\.?\\d{0,30}|\\.\\d{1,30})(?:[eE][+-]?\\d{1,2})?)\\s*((?:[^\\d.,]|1/).*)?");

  private record Amount(BigDecimal number, String unit) {}

  private final ConfigObject block;
  private final String key;

  private Range(ConfigObject block, String key) {
    this.block = block;
    this.key = key;
  }

  /** The fiber has a key {@code step} too, so that one alone makes no range. */
  static boolean isRange(ConfigValue value) {
    return value instanceof ConfigObject block
        && Stream.of("from", "to")
            .map(block::get)
            .anyMatch(
                end -> end != null && !(end instanceof ConfigList || end instanceof ConfigObject));
  }

  static List<ConfigValue> expand(ConfigObject block, String key) {
    return new Range(block, key).values();
  }

  private List<ConfigValue> values() {
    if (!block.keySet().equals(KEYS)) {
      throw refusal(
          block,
          "has the keys "
              + String.join(", ", new TreeSet<>(block.keySet()))
              + ". A range has exactly from, to and step.");
    }
    Amount from = amount("from");
    boolean level = from.unit().matches("(?i)dB[mW]");
    BigDecimal span = in(from.unit(), "to").subtract(from.number());
    BigDecimal step = in(level ? "dB" : from.unit(), "step");
    if (step.signum() == 0 || step.signum() * span.signum() < 0) {
      throw refusal(block, "never reaches its end. Give step the sign of to minus from.");
    }
    BigDecimal steps = span.divide(step, 0, RoundingMode.FLOOR);
    if (steps.compareTo(BigDecimal.valueOf(Campaign.MAX_ROWS)) >= 0) {
      throw refusal(
          block,
          "has more than "
              + Campaign.MAX_ROWS
              + " values, the limit of a sweep. Take a longer step.");
    }
    ConfigOrigin origin = value("from").origin();
    return IntStream.rangeClosed(0, steps.intValue())
        .mapToObj(i -> from.number().add(step.multiply(BigDecimal.valueOf(i))))
        .map(
            number ->
                ConfigValues.text(
                    (number.stripTrailingZeros().toPlainString() + " " + from.unit()).strip(),
                    origin))
        .toList();
  }

  private ConfigValue value(String name) {
    return Objects.requireNonNull(block.get(name));
  }

  private Amount amount(String name) {
    Matcher parts = QUANTITY.matcher(ConfigValues.label(value(name)).strip());
    if (!parts.matches()) {
      throw refusal(
          value(name),
          "has "
              + name
              + " = "
              + ConfigValues.label(value(name))
              + ", which is no number. List such values within [ ].");
    }
    return new Amount(
        new BigDecimal(parts.group(1)), Objects.requireNonNullElse(parts.group(2), ""));
  }

  private BigDecimal in(String unit, String name) {
    Amount given = amount(name);
    if (given.unit().equals(unit)
        || (unit.matches("(?i)dB[mW]?") && given.unit().equalsIgnoreCase(unit))) {
      return given.number();
    }
    try {
      if (!unit.isEmpty() && !(unit + " " + given.unit()).matches("(?i).*dB[mW].*")) {
        double ratio = si("1 " + given.unit(), unit) / si("1 " + unit, unit);
        return given.number().multiply(new BigDecimal(ratio, new MathContext(12)));
      }
    } catch (InputException | IllegalArgumentException e) {
      // The units are of different kinds, as the refusal says.
    }
    throw refusal(
        value(name),
        "has %s = %s, whose unit does not fit from = %s. Write %s %s."
            .formatted(
                name,
                ConfigValues.label(value(name)),
                ConfigValues.label(value("from")),
                name,
                unit.isEmpty() ? "and from in one unit" : "in " + unit));
  }

  private static double si(String text, String unit) {
    Setting<Double> setting = Setting.quantity("value", unit, "");
    return Settings.parse(List.of(setting), "value = " + ConfigUtil.quoteString(text)).get(setting);
  }

  private InputException refusal(ConfigValue at, String predicate) {
    return new InputException(Places.of(at) + ": sweep." + key + " " + predicate);
  }
}
