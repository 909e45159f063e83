package org.fibair.runner.execution.work;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fibair.api.HiddenState;
import org.fibair.api.Sequence;
import org.fibair.api.Symbols;

/**
 * The start of a sequence's first stream, for the report.
 *
 * @param columns sent real and imaginary parts, received ones, and the true phase if it is known
 */
public record SymbolSample(List<double[]> columns) implements Serializable {
  static final int LENGTH = 1024;

  static SymbolSample of(Sequence sequence) {
    Symbols x = sequence.sent();
    Symbols y = sequence.received();
    List<double[]> columns =
        new ArrayList<>(List.of(x.copyRe(0), x.copyIm(0), y.copyRe(0), y.copyIm(0)));
    if (sequence.hidden().names().contains(HiddenState.PHASE)) {
      columns.add(sequence.hidden().track(HiddenState.PHASE, 0));
    }
    return new SymbolSample(
        columns.stream().map(c -> Arrays.copyOf(c, Math.min(LENGTH, x.length()))).toList());
  }
}
