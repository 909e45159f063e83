package org.fibair.capture;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.fibair.api.channel.ChannelContext;
import org.fibair.api.channel.SequenceId.Role;
import org.fibair.api.constellation.Constellation;

/**
 * Keeps the latest channel. A run creates each several times, and aligning and auditing a long
 * capture takes seconds.
 */
final class Memory {
  /** What creating a channel had to tell the user. */
  record Findings(List<String> notes, List<String> warnings) {}

  private record Entry(List<Object> key, Replay replay, Findings findings) {}

  private SoftReference<Entry> latest = new SoftReference<>(null);

  /** Returns the channel for these inputs and this context, and repeats its findings. */
  synchronized Replay recall(
      List<Object> inputs, ChannelContext context, Function<Findings, Replay> create) {
    List<Object> key =
        List.of(
            inputs,
            context.launchPower(),
            context.symbols(),
            context.sequences(Role.TRAINING),
            context.sequences(Role.TEST),
            fingerprint(context.constellation()));
    Entry entry = latest.get();
    if (entry == null || !entry.key().equals(key)) {
      Findings findings = new Findings(new ArrayList<>(), new ArrayList<>());
      entry = new Entry(key, create.apply(findings), findings);
      latest = new SoftReference<>(entry);
    }
    entry.findings().notes().forEach(context::note);
    entry.findings().warnings().forEach(context::warn);
    return entry.replay();
  }

  /** Constellations are built anew each time and need not define equality. */
  private static List<Object> fingerprint(Constellation constellation) {
    Samples draws = Samples.zeros(256);
    constellation.sample(1, new SplittableRandom(0), draws.re(), draws.im());
    return List.of(
        constellation.getClass(),
        constellation.entropy(1),
        constellation.kurtosis(),
        Arrays.hashCode(draws.re()),
        Arrays.hashCode(draws.im()));
  }
}
