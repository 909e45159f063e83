# The link and the receivers that the campaigns in this folder share.
seed = 1
launch-power = 0 dBm
symbols = 8192
sequences { training = 4, test = 24 }

channel {
  type = ssfm
  polarizations = 2
  wdm { channels = 5, symbol-rate = 32 GBd, spacing = 37.5 GHz }
  pulse { type = root-raised-cosine, roll-off = 0.1 }
  fiber { length = 1000 km, attenuation = 0.2 dB/km, dispersion = 17 ps/nm/km, gamma = 1.3 /W/km }
  amplification { type = edfa, span = 100 km, noise-figure = 5 dB }
  compensation = dispersion
}

receivers {
  untracked { detector.type = memoryless, surrogate.type = awgn }
  tracked { detector { type = sic, stages = 16 }, surrogate.type = cpan }
}
