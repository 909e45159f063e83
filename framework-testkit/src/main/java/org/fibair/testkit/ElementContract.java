package org.fibair.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fibair.api.Symbols;
import org.fibair.api.element.Element;
import org.fibair.api.element.ElementPlugin;
import org.fibair.api.element.Site;
import org.junit.jupiter.api.Test;

/**
 * What every element owes, at each place that it accepts and with 1, 2 and 4 components. Extend it
 * and return the plugin.
 */
public abstract class ElementContract extends PluginContract<ElementPlugin> {
  private static final int POSITIONS = 3;
  private static final double ROUNDING = 1e-9;

  private static final List<BenchSite> SITES =
      Stream.of(Site.Place.values())
          .flatMap(place -> Stream.of(1, 2, 4).map(count -> new BenchSite(place, count, 0)))
          .toList();

  /** For subclasses. */
  protected ElementContract() {
    super(ElementPlugin.class);
  }

  @Test
  final void givesFiniteValuesEvenInTheDark() {
    forEachSite(
        (site, create) -> {
          Element element = create.get();
          BenchField dark = new BenchField(site);
          element.apply(dark, 0, Fixtures.randomness(0));
          assertTrue(Double.isFinite(energy(dark.lines())), "a dark field comes out not finite");
          assertTrue(Double.isFinite(energy(output(element, site, 0))), "a value is not finite");
          assertTrue(element.estimatedSecondsPerSample() >= 0, "its estimate is no time");
        });
  }

  @Test
  final void dependsOnItsArgumentsAlone() {
    forEachSite(
        (site, create) -> {
          Element used = create.get();
          List<Symbols> together =
              IntStream.range(0, POSITIONS)
                  .parallel()
                  .mapToObj(i -> output(used, site, i))
                  .toList();
          for (int i = 0; i < POSITIONS; i++) {
            String remedy = "a result changed. Keep no state, and draw from the given Randomness";
            assertEquals(together.get(i), output(create.get(), site, i), remedy);
            assertEquals(together.get(i), output(used, site, i), remedy);
          }
        });
  }

  @Test
  final void takesAFieldInEitherForm() {
    forEachSite(
        (site, create) -> {
          BenchField field = input(site, 0);
          field.toSamples();
          create.get().apply(field, 0, Fixtures.randomness(0));
          assertTrue(
              distance(output(create.get(), site, 0), field.lines()) <= ROUNDING * site.power(),
              "samples and lines give different results. Call toSamples() or toLines() first");
        });
  }

  @Test
  final void amplifiesNothingIfItKeepsTheUpperBound() {
    forEachSite(
        (site, create) -> {
          Element element = create.get();
          if (!element.keepsUpperBound() || site.place() == Site.Place.TRANSMITTER) {
            return;
          }
          // What it adds to a dark field is noise or crosstalk, which can only lower a rate.
          BenchField dark = new BenchField(site);
          element.apply(dark, 0, Fixtures.randomness(0));
          int size = dark.size();
          for (int line = 0; line < size * site.components(); line++) {
            BenchField tone = new BenchField(site);
            tone.re(line / size)[line % size] = Math.sqrt(site.power());
            element.apply(tone, 0, Fixtures.randomness(0));
            assertTrue(
                distance(tone.lines(), dark.lines()) <= site.power() * (1 + ROUNDING),
                "it amplifies a tone, so keepsUpperBound() must be false");
          }
        });
  }

  @Test
  final void ignoresTheReceivedChannelIfItTreatsChannelsAlike() {
    forEachAccepted(
        SITES,
        (settings, site) -> {
          int last = site.carriers().size() - 1;
          return List.of(
              plugin().create(settings, site),
              plugin().create(settings, new BenchSite(site.place(), site.components(), last)));
        },
        (site, create) -> {
          List<Element> pair = create.get();
          for (int i = 0; i < POSITIONS && pair.get(0).treatsChannelsAlike(); i++) {
            assertEquals(
                output(pair.get(0), site, i),
                output(pair.get(1), site, i),
                "it depends on Site.received(), so treatsChannelsAlike() must be false");
          }
        });
  }

  private void forEachSite(BiConsumer<BenchSite, Supplier<Element>> check) {
    forEachAccepted(SITES, (settings, site) -> plugin().create(settings, site), check);
  }

  private static BenchField input(Site site, int position) {
    return BenchField.lit(site, Fixtures.randomness(POSITIONS + position));
  }

  private static Symbols output(Element element, Site site, int position) {
    BenchField field = input(site, position);
    element.apply(field, position, Fixtures.randomness(position));
    return field.lines();
  }

  private static double energy(Symbols lines) {
    double[][] zeros = new double[lines.streams()][lines.length()];
    return distance(lines, Symbols.of(zeros, zeros));
  }

  private static double distance(Symbols a, Symbols b) {
    double sum = 0;
    for (int c = 0; c < a.streams(); c++) {
      for (int k = 0; k < a.length(); k++) {
        sum += Math.pow(a.re(c, k) - b.re(c, k), 2) + Math.pow(a.im(c, k) - b.im(c, k), 2);
      }
    }
    return sum;
  }
}
