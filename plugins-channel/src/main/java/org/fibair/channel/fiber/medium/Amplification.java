package org.fibair.channel.fiber.medium;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** How a link makes up for its loss, and the noise that this adds. */
public sealed interface Amplification {

  /**
   * Cuts a link into spans.
   *
   * @param length of the link in m
   * @param loss α, of power, in 1/m
   * @param photonEnergy hf in J, or zero for a link without noise
   */
  List<Span> spans(double length, double loss, double photonEnergy);

  /**
   * Gain that cancels the loss at every point: N_ASE = α L h f η (the paper's section II-B).
   *
   * @param occupancy η, the phonon occupancy factor
   */
  record IdealRaman(double occupancy) implements Amplification {
    @Override
    public List<Span> spans(double length, double loss, double photonEnergy) {
      return List.of(new Span(length, 0, loss * length * photonEnergy * occupancy, 0));
    }
  }

  /**
   * An amplifier after each span whose gain G equals the span's loss: N_ASE = (G F − 1) h f / 2.
   *
   * @param span in m; the last span takes what is left
   * @param noiseFactor F, the noise figure as a ratio
   */
  record Edfa(double span, double noiseFactor) implements Amplification {
    @Override
    public List<Span> spans(double length, double loss, double photonEnergy) {
      List<Span> spans = new ArrayList<>();
      for (double piece : Pieces.cut(length, span)) {
        double noise = (Math.exp(loss * piece) * noiseFactor - 1) * photonEnergy / 2;
        spans.add(new Span(piece, loss, 0, noise));
      }
      return Collections.unmodifiableList(spans);
    }
  }
}
