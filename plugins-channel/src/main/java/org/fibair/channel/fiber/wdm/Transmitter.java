package org.fibair.channel.fiber.wdm;

import org.fibair.api.Randomness;
import org.fibair.api.Symbols;
import org.fibair.api.constellation.Source;
import org.fibair.channel.kernel.Kernels;
import org.fibair.channel.source.RandomStreams;

/**
 * The WDM signal x(0, t) = Σ_k Σ_i b_i^(k) g(t − iT) exp(jω_k t) of the paper's section II-B, made
 * periodic. All channels share the constellation, the power and the layout.
 *
 * <p>A channel's random streams are named after its distance from the received one, or from the
 * middle one if the propagation is shared. So a sweep over the number of channels, or over anything
 * else, keeps the symbols that its points have in common.
 */
public final class Transmitter {
  private final FiberSystem system;
  private final Source source;

  public Transmitter(FiberSystem system, Source source) {
    this.system = system;
    this.source = source;
  }

  /** The symbols of the received channel. */
  public Symbols sent(Randomness randomness) {
    return draw(system.comb().received(), randomness);
  }

  /** One period of the field of all channels. */
  public Spectrum launch(int samples, Randomness randomness) {
    Comb comb = system.comb();
    Subcarriers layout = comb.layout();
    Laser laser = system.transceiver().laser();
    // Phase noise widens a channel, so it needs room on both sides.
    int bins = laser.linewidth() > 0 ? Kernels.fastSize(2 * layout.width()) : layout.width();
    Spectrum all = new Spectrum(layout.polarizations(), samples);
    for (int channel = 0; channel < comb.channels(); channel++) {
      Symbols symbols = draw(channel, randomness);
      Spectrum one =
          laser.disturb(
              layout.modulate(symbols, bins),
              comb.binWidth(),
              randomness.stream(RandomStreams.laser(system.streamDistance(channel))));
      all.add(one, 0, comb.centre(channel), Math.min(bins, samples), k -> 1);
    }
    return all;
  }

  private Symbols draw(int channel, Randomness randomness) {
    return source.draw(randomness.stream(RandomStreams.symbols(system.streamDistance(channel))));
  }
}
