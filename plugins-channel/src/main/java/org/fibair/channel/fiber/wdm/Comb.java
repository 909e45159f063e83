package org.fibair.channel.fiber.wdm;

/**
 * The WDM channels on the frequency grid of a periodic sequence. The middle of the comb is bin 0.
 *
 * @param channels how many there are
 * @param received the one that is rated, from 0 at the lowest frequency
 * @param symbolRate of each channel in Bd, all its subcarriers together
 * @param spacing between neighbours in Hz
 * @param layout of each channel
 */
public record Comb(
    int channels, int received, double symbolRate, double spacing, Subcarriers layout) {

  /** The distance in Hz between spectral lines, 1 / period. */
  public double binWidth() {
    return symbolRate / layout.symbols();
  }

  /** The bin nearest to a channel's carrier: any other frequency would not be periodic. */
  public int centre(int channel) {
    return (int) Math.round((channel - (channels - 1) / 2.0) * (spacing / binWidth()) + 1e-6);
  }

  /** The band in Hz that one channel occupies. */
  public double channelBandwidth() {
    return layout.width() * binWidth();
  }

  /** The band in Hz that all channels occupy. */
  public double bandwidth() {
    return (channels - 1) * spacing + channelBandwidth();
  }

  /** The received channel's distance in Hz from the middle of the comb. */
  public double receivedOffset() {
    return (received - (channels - 1) / 2.0) * spacing;
  }
}
