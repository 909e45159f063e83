package org.fibair.channel.source;

/** The names of a WDM channel's random streams, given its distance from a reference channel. */
public final class StreamNames {
  /** The reference channel's symbols. Every type of channel uses it, so all send the same. */
  public static final String SENT = "symbols";

  private StreamNames() {}

  public static String symbols(int distance) {
    return distance == 0 ? SENT : "interferer " + distance;
  }

  public static String laser(int distance) {
    return "laser " + distance;
  }

  /** A stream of one channel's transceiver. */
  public static String of(String purpose, int distance) {
    return distance == 0 ? purpose : purpose + " " + distance;
  }
}
