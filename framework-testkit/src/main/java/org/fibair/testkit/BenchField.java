package org.fibair.testkit;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.fibair.api.Randomness;
import org.fibair.api.Symbols;
import org.fibair.api.element.OpticalField;
import org.fibair.api.element.Site;

/** A short field of Gaussian channels with flat spectra, transformed by the defining sums. */
final class BenchField implements OpticalField {
  private static final int SYMBOLS = 16;

  private final Site site;
  private final int size;
  private final double[][] re;
  private final double[][] im;
  private boolean holdsLines = true;

  /** A dark field that is wide enough for a site's channels. */
  BenchField(Site site) {
    this.site = site;
    size = (2 * site.carriers().size() + 1) * SYMBOLS;
    re = new double[site.components()][size];
    im = new double[site.components()][size];
  }

  static BenchField lit(Site site, Randomness randomness) {
    BenchField field = new BenchField(site);
    for (int channel = 0; channel < site.carriers().size(); channel++) {
      field.light(channel, randomness);
    }
    return field;
  }

  @Override
  public int components() {
    return re.length;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public double sampleRate() {
    return site.symbolRate() / SYMBOLS * size;
  }

  @Override
  public void toSamples() {
    if (holdsLines) {
      transform(1, 1);
    }
  }

  @Override
  public void toLines() {
    if (!holdsLines) {
      transform(-1, 1.0 / size);
    }
  }

  @Override
  public double[] re(int component) {
    return re[component];
  }

  @Override
  public double[] im(int component) {
    return im[component];
  }

  @Override
  public void addChannel(int channel, Randomness randomness) {
    if (site.place() != Site.Place.SPAN) {
      throw new IllegalStateException("channels can be added after spans only");
    }
    light(channel, randomness);
  }

  Symbols lines() {
    toLines();
    return Symbols.of(re, im);
  }

  private void light(int channel, Randomness randomness) {
    toLines();
    RandomGenerator random = randomness.stream("channel " + channel);
    int centre = (int) Math.round(site.carriers().get(channel) / site.symbolRate() * SYMBOLS);
    double deviation = Math.sqrt(site.power() / (2 * SYMBOLS * components()));
    for (int c = 0; c < components(); c++) {
      for (int k = -SYMBOLS / 2; k < SYMBOLS / 2; k++) {
        re[c][Math.floorMod(centre + k, size)] += deviation * random.nextGaussian();
        im[c][Math.floorMod(centre + k, size)] += deviation * random.nextGaussian();
      }
    }
  }

  private void transform(int sign, double scale) {
    double[] cos = new double[size];
    double[] sin = new double[size];
    Arrays.setAll(cos, i -> scale * Math.cos(2 * Math.PI * i / size));
    Arrays.setAll(sin, i -> scale * sign * Math.sin(2 * Math.PI * i / size));
    for (int c = 0; c < components(); c++) {
      double[] oldRe = re[c];
      double[] oldIm = im[c];
      re[c] = new double[size];
      im[c] = new double[size];
      for (int k = 0; k < size; k++) {
        for (int i = 0; i < size; i++) {
          int turn = i * k % size;
          re[c][k] += oldRe[i] * cos[turn] - oldIm[i] * sin[turn];
          im[c][k] += oldRe[i] * sin[turn] + oldIm[i] * cos[turn];
        }
      }
    }
    holdsLines = !holdsLines;
  }
}
