package org.fibair.api;

/**
 * A value that a plugin chose or fitted, for the run's records.
 *
 * @param name lower case with hyphens, as a setting's key would be
 * @param value in {@code unit}
 * @param unit an SI unit such as {@code "W"}, or empty for a plain number
 */
public record Parameter(String name, double value, String unit) {}
