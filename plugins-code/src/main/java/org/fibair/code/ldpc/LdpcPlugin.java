package org.fibair.code.ldpc;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.fibair.api.InputException;
import org.fibair.api.code.Code;
import org.fibair.api.code.CodeFamily;
import org.fibair.api.code.CodePlugin;
import org.fibair.api.settings.Setting;
import org.fibair.api.settings.Settings;
import org.fibair.code.ParityChecks;
import org.fibair.code.ldpc.decoder.LayeredDecoder;
import org.fibair.code.ldpc.file.MatrixFile;

/** Provides the code {@code ldpc}. */
public final class LdpcPlugin implements CodePlugin {
  private static final Setting<Path> FILE =
      Setting.file("file", "A parity-check matrix: an alist file, or a quasi-cyclic base matrix.")
          .optional("the built-in codes");
  private static final Setting<Integer> LIFTING =
      Setting.integer("lifting", "The size of a base matrix's blocks. Shifts are taken modulo it.")
          .atLeast(1)
          .optional("as in the file's first line");
  private static final Setting<Integer> LENGTH =
      Setting.integer("length", "The bits of a built-in codeword.")
          .atLeast(BuiltInFamily.SHORTEST)
          .atMost(BuiltInFamily.LONGEST)
          .optional("what fits the stage's symbols, up to " + BuiltInFamily.LONGEST);
  private static final Setting<Double> RATE =
      Setting.number("rate", "The rate k/n of the built-in code. The nearest one is taken.")
          .atLeast(BuiltInFamily.LOWEST_RATE)
          .atMost(BuiltInFamily.HIGHEST_RATE)
          .optional("chosen for each stage on the training sequences");
  private static final Setting<Integer> SEED =
      Setting.integer("seed", "The seed of the built-in codes' construction.").byDefault("1");
  private static final Setting<Integer> ITERATIONS =
      Setting.integer("iterations", "The most iterations of the layered sum-product decoder.")
          .atLeast(1)
          .atMost(10_000)
          .byDefault("50");

  @Override
  public String name() {
    return "ldpc";
  }

  @Override
  public String description() {
    return "Low-density parity-check codes: one from a file, or a built-in family with rates from"
        + " 0.4 to 0.96.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(FILE, LIFTING, LENGTH, RATE, SEED, ITERATIONS);
  }

  @Override
  public CodeFamily create(Settings settings) {
    Optional<Path> file = settings.find(FILE);
    if (file.isPresent()) {
      List<Code> one = List.of(read(file.get(), settings));
      return () -> one;
    }
    if (settings.isGiven(LIFTING)) {
      throw new InputException(
          settings.message(LIFTING, "belongs to a base matrix. Give its file, or remove it."));
    }
    return new BuiltInFamily(
        settings.find(LENGTH).orElse(BuiltInFamily.LONGEST),
        !settings.isGiven(LENGTH),
        settings.find(RATE).map(OptionalDouble::of).orElse(OptionalDouble.empty()),
        settings.get(SEED),
        settings.get(ITERATIONS));
  }

  private static Code read(Path file, Settings settings) {
    List<String> needless =
        Stream.<Setting<?>>of(LENGTH, RATE, SEED)
            .filter(settings::isGiven)
            .map(key -> settings.message(key, "is for the built-in codes. Remove it, or the file."))
            .toList();
    if (!needless.isEmpty()) {
      throw new InputException(needless);
    }
    ParityChecks matrix = MatrixFile.read(file, settings.find(LIFTING));
    int heaviest = Arrays.stream(matrix.columnWeights()).max().orElse(0);
    if (heaviest > LayeredDecoder.HEAVIEST_COLUMN) {
      throw new InputException(
          settings.message(
              FILE,
              "has a column of %s ones, and the decoder takes up to %s. Give a sparse matrix."
                  .formatted(heaviest, LayeredDecoder.HEAVIEST_COLUMN)));
    }
    Code code = new LdpcCode(matrix, settings.get(ITERATIONS));
    if (code.dimension() == 0 || code.dimension() == code.length()) {
      throw new InputException(
          settings.message(
              FILE,
              "has rank %s with %s columns, which leaves no %s bits. Give a parity-check matrix"
                      .formatted(
                          code.length() - code.dimension(),
                          code.length(),
                          code.dimension() == 0 ? "data" : "parity")
                  + " with a row for each check."));
    }
    return code;
  }
}
