package org.fibair.capture;

import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.fibair.api.constellation.Points;
import org.fibair.api.settings.Settings;
import org.fibair.io.ArrayFile;
import org.fibair.io.signal.SignalPair;

/** Reads the files of a capture, and decides whether they need the front end. */
final class CaptureReader {
  private record Loaded(List<Object> key, List<Double> points, Reading reading) {}

  /**
   * Every point of a sweep asks for the same file, which can take a minute to read and resample.
   */
  private SoftReference<Loaded> latest = new SoftReference<>(null);

  /**
   * Returns the reading of some files; the last one again if nothing has changed.
   *
   * @param points the campaign's constellation, which point numbers refer to
   */
  synchronized Reading read(CaptureSettings settings, Optional<Points> points) {
    SignalPair.Source source = settings.source();
    Settings values = settings.values();
    List<Object> key =
        List.of(
            Stream.concat(
                    Stream.of(source.file(), source.receivedFile()), companions(source).stream())
                .map(CaptureReader::identity)
                .toList(),
            source.sent(),
            source.received(),
            source.onePolarization(),
            settings.aligns(),
            values.find(CaptureSettings.INTERLEAVED),
            values.find(CaptureSettings.SYMBOL_RATE),
            values.find(CaptureSettings.SAMPLE_RATE));
    List<Double> coordinates =
        points.map(Shapes::of).stream()
            .flatMap(p -> DoubleStream.concat(Arrays.stream(p.re()), Arrays.stream(p.im())).boxed())
            .toList();
    Loaded loaded = latest.get();
    if (loaded != null
        && loaded.key.equals(key)
        && (loaded.reading.numbers().isEmpty() || loaded.points.equals(coordinates))) {
      return loaded.reading;
    }
    latest.clear();
    Reading reading = interpret(SignalPair.read(source), settings, points);
    latest = new SoftReference<>(new Loaded(key, coordinates, reading));
    return reading;
  }

  static List<Path> companions(SignalPair.Source source) {
    return Stream.of(source.file(), source.receivedFile())
        .distinct()
        .flatMap(file -> ArrayFile.companions(file).stream())
        .toList();
  }

  private static Reading interpret(
      SignalPair pair, CaptureSettings settings, Optional<Points> points) {
    if (!settings.aligns()) {
      return Reading.plain(pair);
    }
    Optional<Reading> raw = RawReading.of(pair, settings.values(), points);
    if (raw.isPresent()) {
      return raw.get();
    }
    List<Form> forms = Reading.forms(pair, settings.values().find(CaptureSettings.INTERLEAVED));
    Form plain = forms.get(0);
    boolean equal = plain.sent().length() == plain.received().length();
    // Short or weak records may yet align together.
    return Reading.search(forms, points)
        .or(
            () ->
                Optional.of(
                        new Reading(
                            plain.sent(),
                            Optional.empty(),
                            plain.received(),
                            1,
                            Reading.Findings.NONE))
                    .filter(any -> equal))
        .orElseThrow(() -> Aligner.unrelated(plain.sent(), plain.received(), ""));
  }

  private static List<Object> identity(Path file) {
    try {
      BasicFileAttributes state = Files.readAttributes(file, BasicFileAttributes.class);
      return List.of(
          file.toRealPath(), state.size(), state.lastModifiedTime(), "" + state.fileKey());
    } catch (IOException e) {
      return List.of(new Object()); // reading it will say what is wrong
    }
  }
}
