package org.fibair.api;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Immutable named tracks, streams × length, that a channel knows and a real receiver does not. */
public final class HiddenState {
  /** The track of the true carrier phase in rad, mean rotation included: y = x exp(jθ) + noise. */
  public static final String PHASE = "phase";

  /** No tracks. */
  public static final HiddenState NONE = new HiddenState(new TreeMap<>());

  private final Map<String, double[][]> tracks;

  private HiddenState(Map<String, double[][]> tracks) {
    this.tracks = tracks;
  }

  /** Returns this state with a copy of one more track, indexed by stream, then time. */
  public HiddenState with(String name, double[][] track) {
    Map<String, double[][]> more = new TreeMap<>(tracks);
    more.put(name, Symbols.copy(track));
    return new HiddenState(more);
  }

  /** Returns the names of the tracks, in alphabetical order. */
  public Set<String> names() {
    return Collections.unmodifiableSet(tracks.keySet());
  }

  /** Returns a copy of one stream of a track that {@link #names} lists. */
  public double[] track(String name, int stream) {
    double[][] track = tracks.get(name);
    if (track == null) {
      throw new IllegalArgumentException("no hidden track \"" + name + "\" among " + names());
    }
    return track[stream].clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof HiddenState that
        && names().equals(that.names())
        && names().stream().allMatch(n -> Arrays.deepEquals(tracks.get(n), that.tracks.get(n)));
  }

  @Override
  public int hashCode() {
    return names().hashCode();
  }
}
