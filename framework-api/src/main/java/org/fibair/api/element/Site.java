package org.fibair.api.element;

import java.util.List;
import org.fibair.api.Randomness;

/** Where an element stands, and what passes it. Fibair implements this, plugins do not. */
public interface Site {
  /** The places in a link. */
  enum Place {
    /** Each WDM channel alone, at baseband, before its laser. Its power is restored afterwards. */
    TRANSMITTER,
    /** All channels, after each span's amplifier. */
    SPAN,
    /** The received channel at baseband, after the local oscillator and before compensation. */
    RECEIVER
  }

  /** Returns the place. */
  Place place();

  /** Returns the number of the link's spans. Under distributed amplification there is one. */
  int spans();

  /** Returns the components of the field: 1, or two polarizations for each mode in turn. */
  int components();

  /** Returns a channel's symbol rate in Bd, all subcarriers together. */
  double symbolRate();

  /** Returns the distance in Hz between neighbouring channels. */
  double spacing();

  /** Returns a channel's launch power in W, all components together. */
  double power();

  /**
   * Returns the rising frequencies in Hz of the channels in the field: just 0, except after spans.
   */
  List<Double> carriers();

  /** Returns which of the {@link #carriers} is rated. */
  int received();

  /** Returns this element's random numbers that are the same for all sequences of one seed. */
  Randomness randomness();

  /** Warns the user of something doubtful, naming the remedy. The same text is shown once. */
  void warn(String text);
}
