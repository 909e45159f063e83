package org.fibair.channel.fiber;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.fibair.api.Samples;
import org.fibair.api.Symbols;
import org.fibair.api.channel.ReceivedWaveform;
import org.fibair.api.channel.SequenceId;
import org.fibair.api.channel.WaveformChannel;
import org.fibair.api.channel.WaveformChannel.Recording;
import org.fibair.channel.fiber.wdm.Spectrum;
import org.fibair.testkit.Fixtures;
import org.junit.jupiter.api.Test;

class ChannelBandTest {
  private static Recording record(WaveformChannel channel) {
    return channel.record(new SequenceId(SequenceId.Role.TEST, 0), Fixtures.randomness(0));
  }

  @Test
  void compensatedWaveformGivesTheChannelsOwnSymbolsWithTheirNoise() {
    WaveformChannel channel =
        (WaveformChannel)
            Point.at(0, 250)
                .ssfm(
                    """
                    polarizations = 2, subcarriers = 2, compensation = dispersion
                    wdm { channels = 2, spacing = 75 GHz }, pulse.type = root-raised-cosine
                    fiber { length = 50 km, beta3 = 0.14 ps3/km }
                    transceiver { snr = 15 dB, linewidth = 1 MHz }
                    """);
    ReceivedWaveform facts = channel.link().waveform().orElseThrow();
    Recording recording = record(channel);

    Symbols symbols = facts.demodulate(facts.disperse(recording.waveform(), -facts.length()));

    for (int stream = 0; stream < 4; stream++) {
      for (int i = 0; i < 125; i++) {
        assertEquals(recording.sequence().received().re(stream, i), symbols.re(stream, i), 1e-12);
      }
    }
  }

  @Test
  void everySecondOversampledValueIsTheChannelsOwnSymbol() {
    WaveformChannel channel =
        (WaveformChannel)
            Point.at(6, 250)
                .ssfm(
                    """
                    polarizations = 2, subcarriers = 2, wdm.channels = 1
                    pulse.type = root-raised-cosine, fiber { length = 50 km, pmd = 1 ps/sqrt(km) }
                    """);
    int perSymbol = channel.link().waveform().orElseThrow().samplesPerSymbol();
    Recording recording = record(channel);

    Samples samples =
        channel
            .link()
            .oversampled()
            .orElseThrow()
            .apply(Samples.periodic(recording.waveform(), perSymbol));

    for (int stream = 0; stream < 4; stream++) {
      for (int i = 0; i < 125; i++) {
        assertEquals(
            recording.sequence().received().re(stream, i), samples.re(stream, 2 * i), 1e-6);
      }
    }
  }

  @Test
  void transceiverNoiseIsWhiteBesideTheSignalToo() {
    WaveformChannel channel =
        (WaveformChannel)
            Point.at(0, 2048)
                .ssfm(
                    "wdm { channels = 1, spacing = 100 GHz }, fiber.gamma = 0 /W/km, noise = off,"
                        + " transceiver.snr = 10 dB");
    Spectrum spectrum = Spectrum.of(record(channel).waveform());

    double beside = 0;
    for (int bin = 1024; bin < 2048; bin++) {
      beside += spectrum.power(bin) + spectrum.power(-1 - bin);
    }
    assertEquals(1e-4, beside, 0.07e-4);
  }
}
