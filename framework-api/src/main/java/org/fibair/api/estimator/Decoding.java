package org.fibair.api.estimator;

import java.util.Arrays;
import org.fibair.api.Symbols;
import org.fibair.api.detector.Decoded;
import org.fibair.api.detector.StagedDetector;

/**
 * A staged detector's way through one sequence, in which later stages get the caller's decisions,
 * right or wrong. Of the sent symbols they get the pilots alone. Several decodings may be open at
 * once, so that a codeword can span sequences.
 *
 * <pre>{@code
 * Decoding decoding = trial.decode();
 * for (int stage = 0; stage < decoding.stages(); stage++) {
 *   StagedDetector.Posteriors posteriors = decoding.next();
 *   for (int position : decoding.positions(stage)) {
 *     int stream = position / length, index = position % length;
 *     // ... decide on (re, im) from posteriors.at(stream, index) ...
 *     decoding.decide(stream, index, re, im);
 *   }
 * }
 * }</pre>
 */
public final class Decoding {
  private final Schedule schedule;
  private final StagedDetector.Pass pass;
  private final int length;

  /** The decisions and the pilots; NaN elsewhere. */
  private final double[][] re;

  private final double[][] im;
  private int stage = -1;

  Decoding(Schedule schedule, StagedDetector.Pass pass, Symbols sent) {
    this.schedule = schedule;
    this.pass = pass;
    length = sent.length();
    re = new double[sent.streams()][length];
    im = new double[sent.streams()][length];
    for (int stream = 0; stream < re.length; stream++) {
      Arrays.fill(re[stream], Double.NaN);
      for (int index = 0; index < length; index++) {
        if (schedule.stageOf(stream, index) == Schedule.PILOT) {
          re[stream][index] = sent.re(stream, index);
          im[stream][index] = sent.im(stream, index);
        }
      }
    }
  }

  /** Returns the number of stages. */
  public int stages() {
    return schedule.stages();
  }

  /** Returns stream × length + index of each of a stage's symbols, ascending, without pilots. */
  public int[] positions(int stage) {
    return schedule.members(stage).clone();
  }

  /**
   * Detects the next stage, the first one at the first call. The posteriors last until the next
   * call.
   *
   * @throws IllegalStateException if a symbol of the stage before has no decision
   */
  public StagedDetector.Posteriors next() {
    if (stage + 1 == stages()) {
      throw new IllegalStateException("all " + stages() + " stages are detected");
    }
    for (int position : stage < 0 ? new int[0] : schedule.members(stage)) {
      if (Double.isNaN(re[position / length][position % length])) {
        throw new IllegalStateException(
            "stage %s has no decision on symbol %s of stream %s"
                .formatted(stage, position % length, position / length));
      }
    }
    return pass.detect(++stage, new Decided(stage));
  }

  /** Takes the decision, in √W, on a symbol of the stage that {@link #next} detected last. */
  public void decide(int stream, int index, double decidedRe, double decidedIm) {
    if (stage < 0 || schedule.stageOf(stream, index) != stage) {
      throw new IllegalArgumentException(
          "symbol %s of stream %s is not of stage %s".formatted(index, stream, stage));
    }
    re[stream][index] = decidedRe;
    im[stream][index] = decidedIm;
  }

  /** What one stage may know. It keeps its limits after later stages have begun. */
  private final class Decided implements Decoded {
    private final int asking;

    Decided(int asking) {
      this.asking = asking;
    }

    @Override
    public boolean isKnown(int stream, int index) {
      return schedule.stageOf(stream, index) < asking;
    }

    @Override
    public double re(int stream, int index) {
      requireKnown(stream, index);
      return re[stream][index];
    }

    @Override
    public double im(int stream, int index) {
      requireKnown(stream, index);
      return im[stream][index];
    }

    private void requireKnown(int stream, int index) {
      if (!isKnown(stream, index)) {
        throw new IllegalStateException(
            "stage %s asked for symbol %s of stream %s, which belongs to stage %s"
                .formatted(asking, index, stream, schedule.stageOf(stream, index)));
      }
    }
  }
}
