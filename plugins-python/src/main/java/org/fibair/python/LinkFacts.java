package org.fibair.python;

import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigValueFactory;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fibair.api.Parameter;
import org.fibair.api.Scenario;
import org.fibair.api.channel.Link;
import org.fibair.api.constellation.Points;
import org.fibair.api.constellation.Rings;

/** What Python's {@code fibair.Link} is made from. Nothing here depends on a test sequence. */
final class LinkFacts {

  private LinkFacts() {}

  /** Returns JSON. The surrogate's parameters are none for an equalizer, which comes before it. */
  static String of(Scenario scenario, int stages, int margin, List<Parameter> surrogate) {
    Link link = scenario.link();
    Map<String, Object> facts = new HashMap<>();
    facts.put("polarizations", link.polarizations());
    facts.put("symbols", link.length());
    facts.put("samples_per_symbol", link.samplesPerSymbol());
    facts.put("power", table(link.streams(), link::power));
    facts.put("stages", stages);
    facts.put("margin", margin);
    link.symbolRate().ifPresent(rate -> facts.put("symbol_rate", rate));
    link.dispersion().ifPresent(gathered -> facts.put("dispersion", gathered));
    if (scenario.constellation() instanceof Points points) {
      facts.put("re", table(points.size(), points::re));
      facts.put("im", table(points.size(), points::im));
      facts.put("probabilities", table(points.size(), points::probability));
    } else if (scenario.constellation() instanceof Rings rings) {
      facts.put("radii", table(rings.size(), rings::radius));
      facts.put("probabilities", table(rings.size(), rings::probability));
    }
    // As text, since JSON has no infinity.
    facts.put(
        "surrogate",
        surrogate.stream().map(p -> List.of(p.name(), Double.toString(p.value()))).toList());
    return ConfigValueFactory.fromMap(facts).render(ConfigRenderOptions.concise());
  }

  private static List<Double> table(int size, IntToDoubleFunction entry) {
    return IntStream.range(0, size).mapToDouble(entry).boxed().toList();
  }
}
