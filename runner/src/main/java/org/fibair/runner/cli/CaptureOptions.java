package org.fibair.runner.cli;

import com.typesafe.config.ConfigUtil;
import java.nio.file.Path;
import java.util.Objects;
import org.fibair.io.TextFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of {@code fibair rate} that become keys of the channel, as a mixin. */
final class CaptureOptions {
  @Parameters(
      index = "0",
      paramLabel = "FILE",
      description =
          "Sent and received symbols: .mat, .npz, .npy, HDF5, SigMF, .cfile or delimited text.")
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

  @Option(
      names = "--symbol-rate",
      paramLabel = "RATE",
      description =
          "Such as \"32 GBd\". With a sample rate, a raw record goes through the front end.")
  private String symbolRate = "";

  @Option(
      names = "--sample-rate",
      paramLabel = "RATE",
      description = "Such as \"80 GHz\". Default: from a time column or SigMF metadata.")
  private String sampleRate = "";

  @Option(
      names = "--pilots",
      paramLabel = "PERIOD[:FIRST]",
      description =
          "Every PERIOD-th sent symbol, from index FIRST (0), is a pilot; or off. Default: found if their values mark them.")
  private String pilots = "";

  @Option(
      names = "--skip",
      paramLabel = "N",
      description =
          "Leaves out the first N received symbols. Default: a start that is far noisier than the rest.")
  private String skip = "";

  @Option(
      names = "--interleaved",
      paramLabel = "on|off",
      description = "Whether I and Q alternate in real arrays. Default: found from the values.")
  private String interleaved = "";

  Path file() {
    return Objects.requireNonNull(file);
  }

  /** Returns the block of a channel that reads these symbols. */
  String block(String type) {
    return "{ type = "
        + ConfigUtil.quoteString(type)
        + entry("file", file())
        + entry("received-file", receivedFile)
        + entry("sent", sent)
        + entry("received", received)
        + entry("polarizations", polarizations)
        + entry(
            "symbol-rate",
            TextFiles.normalize(symbolRate).replaceFirst("(?i)(?<=[\\d kMGT])baud$", "Bd"))
        + entry("sample-rate", inHertz(sampleRate))
        + entry("pilots", pilots.equals("auto") ? "" : pilots)
        + entry("skip", skip)
        + entry("interleaved", interleaved.equals("auto") ? "" : interleaved)
        + " }";
  }

  /** Reads the instruments' GSa/s and GS/s as GHz. */
  static String inHertz(String rate) {
    return TextFiles.normalize(rate).replaceFirst("(?<=[\\d kMGT])(Sa|S)/s$", "Hz");
  }

  /** Returns ", key = value", or nothing without a value. */
  static String entry(String key, @Nullable Object value) {
    String text = Objects.toString(value, "");
    return text.isEmpty() ? "" : ", " + key + " = " + ConfigUtil.quoteString(text);
  }
}
