package org.fibair.channel.fiber.inline;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fibair.api.Randomness;
import org.fibair.api.channel.ChannelContext;
import org.fibair.api.element.Element;
import org.fibair.api.element.ElementPlugin;
import org.fibair.api.element.Site.Place;
import org.fibair.api.settings.Configured;
import org.fibair.channel.fiber.wdm.FiberSystem;
import org.fibair.channel.fiber.wdm.Spectrum;
import org.fibair.channel.fiber.wdm.Transmitter;
import org.jspecify.annotations.Nullable;

/** The elements of a link, in the order in which they act at each place. */
public final class Elements {
  private final FiberSystem system;
  private final Map<Place, List<Element>> chains = new EnumMap<>(Place.class);

  /** Creates the elements of some blocks. */
  public Elements(
      Map<Place, List<Configured<ElementPlugin>>> blocks,
      FiberSystem system,
      ChannelContext context) {
    this.system = system;
    blocks.forEach(
        (place, listed) -> {
          List<Element> chain = new ArrayList<>();
          for (Configured<ElementPlugin> block : listed) {
            Randomness own = within(context.randomness(), name(place, chain.size()));
            FiberSite site = new FiberSite(place, system, own, context::warn);
            chain.add(block.plugin().create(block.settings(), site));
          }
          chains.put(place, List.copyOf(chain));
        });
  }

  public boolean isEmpty() {
    return Stream.of(Place.values()).noneMatch(this::standAt);
  }

  public boolean standAt(Place place) {
    return !at(place).isEmpty();
  }

  /** Whether log₂(1 + SNR) of the link without elements bounds its rates with them. */
  public boolean keepUpperBound() {
    return Stream.concat(at(Place.SPAN).stream(), at(Place.RECEIVER).stream())
        .allMatch(Element::keepsUpperBound);
  }

  /** Whether the field at the end of the fiber is the same whichever channel is received. */
  public boolean treatChannelsAlike() {
    return at(Place.SPAN).stream().allMatch(Element::treatsChannelsAlike);
  }

  /** Roughly the seconds that one pass through a place takes, for a field of so many samples. */
  public double estimatedSeconds(Place place, double samples) {
    return samples
        * system.fiber().components()
        * at(place).stream().mapToDouble(Element::estimatedSecondsPerSample).sum();
  }

  /**
   * What stands in each channel's transmitter, followed by an amplifier that restores the power.
   */
  public Optional<Transmitter.Distortion> transmitter() {
    if (!standAt(Place.TRANSMITTER)) {
      return Optional.empty();
    }
    return Optional.of(
        (signal, channel, randomness) -> {
          double before = signal.lines().meanPower();
          apply(
              Place.TRANSMITTER, signal, channel, system.streamDistance(channel), randomness, null);
          double after = signal.lines().meanPower();
          signal.lines().scale(after > 0 ? Math.sqrt(before / after) : 1);
        });
  }

  /** Acts on all channels after a span's amplifier. */
  public void afterSpan(Spectrum all, int span, Transmitter transmitter, Randomness randomness) {
    apply(Place.SPAN, all, span, span, randomness, transmitter);
  }

  /** Acts on the received channel. */
  public void inReceiver(Spectrum detected, Randomness randomness) {
    int channel = system.comb().received();
    apply(Place.RECEIVER, detected, channel, system.streamDistance(channel), randomness, null);
  }

  private void apply(
      Place place,
      Spectrum spectrum,
      int position,
      int stream,
      Randomness randomness,
      @Nullable Transmitter transmitter) {
    SpectrumField field = new SpectrumField(spectrum, system.comb().binWidth(), transmitter);
    List<Element> chain = at(place);
    for (int i = 0; i < chain.size(); i++) {
      chain.get(i).apply(field, position, within(randomness, name(place, i) + " at " + stream));
    }
    field.toLines();
  }

  private List<Element> at(Place place) {
    return chains.getOrDefault(place, List.of());
  }

  private static String name(Place place, int index) {
    return place.name().toLowerCase(Locale.ROOT) + " element " + index;
  }

  private static Randomness within(Randomness randomness, String prefix) {
    return purpose -> randomness.stream(prefix + ": " + purpose);
  }
}
