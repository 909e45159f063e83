package org.fibair.runner.cli;

import com.typesafe.config.ConfigUtil;
import java.nio.file.Path;
import java.util.Objects;
import org.fibair.api.InputException;
import org.fibair.io.capture.Capture;
import org.fibair.io.capture.Signal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Where {@code fibair rate} finds the symbols, as a mixin. */
final class CaptureOptions {
  @Parameters(
      index = "0",
      paramLabel = "FILE",
      description = "Sent and received symbols: .mat, .npz, .npy or delimited text.")
  private @Nullable Path file;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "RECEIVED",
      description = "A second file, if the received symbols have their own.")
  private @Nullable Path receivedFile;

  @Option(
      names = "--sent",
      paramLabel = "NAME",
      description =
          "The variable or column of the sent symbols; \"a,b\" for I and Q, \"a;b\" for two polarizations. Default: found by its name.")
  private String sent = "";

  @Option(
      names = "--received",
      paramLabel = "NAME",
      description = "The same for the received ones.")
  private String received = "";

  @Option(
      names = "--polarizations",
      paramLabel = "1|2",
      description = "With 1, a matrix of two rows or columns is two records.")
  private @Nullable Integer polarizations;

  Path file() {
    return Objects.requireNonNull(file);
  }

  Capture read() {
    if (polarizations != null && polarizations != 1 && polarizations != 2) {
      throw new InputException(
          "--polarizations " + polarizations + " is out of range. Write 1 or 2.");
    }
    return Capture.read(
        new Capture.Source(
            file(),
            Objects.requireNonNullElse(receivedFile, file()),
            sent,
            received,
            Objects.equals(polarizations, 1)));
  }

  int subcarriers(Signal sent) {
    return Math.max(
        1, sent.streams() / Objects.requireNonNullElse(polarizations, sent.usualPolarizations()));
  }

  /** Returns the block of a capture channel that reads the same symbols. */
  String block() {
    return "{ type = capture"
        + entry("file", file())
        + entry("received-file", receivedFile)
        + entry("sent", sent)
        + entry("received", received)
        + entry("polarizations", polarizations)
        + " }";
  }

  /** Returns ", key = value", or nothing without a value. */
  static String entry(String key, @Nullable Object value) {
    String text = Objects.toString(value, "");
    return text.isEmpty() ? "" : ", " + key + " = " + ConfigUtil.quoteString(text);
  }
}
