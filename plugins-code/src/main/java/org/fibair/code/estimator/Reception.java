package org.fibair.code.estimator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fibair.api.channel.Link;
import org.fibair.api.code.Decoder;
import org.fibair.api.constellation.LabelledPoints;
import org.fibair.api.detector.StagedDetector;
import org.fibair.api.estimator.Decoding;
import org.fibair.api.estimator.Trial;

/**
 * Multistage decoding of one group of sequences. Each stage is detected in all of them, its frames
 * are decoded, and the decisions go to the detector. A place is (sequence × streams + stream) ×
 * length + index.
 */
final class Reception {
  /**
   * One stage's counts.
   *
   * @param layout its symbols
   * @param frame its code
   * @param lost frames with a wrong data bit
   */
  record Stage(FramePlan.Stage layout, Frame frame, int lost) {}

  /** What became of a symbol's frame. */
  enum Fate {
    /** It is a pilot, or fills no frame. */
    NO_FRAME,
    RIGHT,
    LOST
  }

  private final Labelling labelling;
  private final Link link;
  private final List<Trial> trials;
  private final List<Stage> stages = new ArrayList<>();
  private final int[] sent;
  private final int[] decided;
  private final int[] wrong;
  private final Fate[] fates;
  private final Costs[] costs;
  private final boolean[] misled;

  /** Sums over symbols: of −log₂ q, and of the errors before decoding. */
  static final class Costs {
    double symbolWise;
    double bitWise;
    long symbolErrors;
    long bitErrors;

    void add(SoftSymbols soft, int from, int to) {
      for (int symbol = from; symbol < to; symbol++) {
        symbolWise += soft.symbolCost(symbol);
        bitWise += soft.bitCost(symbol);
        symbolErrors += Math.min(1, soft.wrongBits(symbol));
        bitErrors += soft.wrongBits(symbol);
      }
    }
  }

  /** Decodes the trials, with a frame for each of the plan's stages. */
  Reception(
      Labelling labelling, Link link, FramePlan plan, List<Frame> frames, List<Trial> trials) {
    this.labelling = labelling;
    this.link = link;
    this.trials = trials;
    sent = new int[trials.size() * link.streams() * link.length()];
    decided = new int[sent.length];
    wrong = new int[sent.length];
    fates = new Fate[sent.length];
    Arrays.fill(fates, Fate.NO_FRAME);
    costs = new Costs[trials.size()];
    Arrays.setAll(costs, sequence -> new Costs());
    misled = new boolean[trials.size()];
    List<Decoding> decodings = trials.stream().map(Trial::decode).toList();
    int detected = 0;
    for (int k = 0; k < frames.size(); k++) {
      FramePlan.Stage stage = plan.stages().get(k);
      for (; detected < stage.number(); detected++) {
        decodings.forEach(Decoding::next);
      }
      int[] positions = decodings.get(0).positions(detected++);
      SoftSymbols soft = detect(decodings, positions);
      int[] places = new int[soft.size()];
      int each = sent.length / trials.size();
      Arrays.setAll(places, i -> i / positions.length * each + positions[i % positions.length]);
      stages.add(new Stage(stage, frames.get(k), decode(stage, frames.get(k), soft, places)));
      if (k + 1 < frames.size()) {
        feedBack(decodings, places);
      }
    }
  }

  private SoftSymbols detect(List<Decoding> decodings, int[] positions) {
    SoftSymbols soft = new SoftSymbols(labelling, link, positions.length * trials.size());
    for (int sequence = 0; sequence < trials.size(); sequence++) {
      StagedDetector.Posteriors posteriors = decodings.get(sequence).next();
      for (int position : positions) {
        int stream = position / link.length();
        int index = position % link.length();
        soft.add(trials.get(sequence).sent(), stream, index, posteriors.at(stream, index));
      }
      costs[sequence].add(soft, soft.size() - positions.length, soft.size());
    }
    return soft;
  }

  /** Where the decoder gives no point, the detector's own decision stands. */
  private int decode(FramePlan.Stage stage, Frame frame, SoftSymbols soft, int[] places) {
    for (int symbol = 0; symbol < places.length; symbol++) {
      sent[places[symbol]] = soft.sent(symbol);
      decided[places[symbol]] = soft.likeliest(symbol);
    }
    Decoder decoder = frame.code().decoder();
    int lost = 0;
    for (int number = 0; number < stage.frames(); number++) {
      int[] members = stage.members(number);
      Frame.Outcome outcome = frame.decode(decoder, soft, members);
      Fate fate = outcome.isRight() ? Fate.RIGHT : Fate.LOST;
      lost += fate == Fate.LOST ? 1 : 0;
      for (int k = 0; k < members.length; k++) {
        int place = places[members[k]];
        int point = labelling.point(outcome.labels()[k]);
        decided[place] = point < 0 ? decided[place] : point;
        wrong[place] = outcome.wrong()[k];
        fates[place] = fate;
      }
    }
    return lost;
  }

  private void feedBack(List<Decoding> decodings, int[] places) {
    LabelledPoints points = labelling.points();
    for (int place : places) {
      int sequence = place / link.length() / link.streams();
      int stream = place / link.length() % link.streams();
      double amplitude = Math.sqrt(link.power(stream));
      int point = decided[place];
      decodings
          .get(sequence)
          .decide(
              stream,
              place % link.length(),
              amplitude * points.re(point),
              amplitude * points.im(point));
      misled[sequence] |= point != sent[place];
    }
  }

  List<Stage> stages() {
    return stages;
  }

  int sequences() {
    return trials.size();
  }

  /** Returns the point that was sent at a place. */
  int sent(int place) {
    return sent[place];
  }

  /** Returns the point that was decided on. */
  int decided(int place) {
    return decided[place];
  }

  Fate fate(int place) {
    return fates[place];
  }

  /** Returns the data bits that were decided wrongly, on the levels of a mask. */
  long wrongDataBits(int mask) {
    return Arrays.stream(wrong).mapToLong(bits -> Integer.bitCount(bits & mask)).sum();
  }

  /** Returns a sequence's costs as the decoders met them. */
  Costs costs(int sequence) {
    return costs[sequence];
  }

  /** Returns its costs had every stage been given the sent symbols of the stages before it. */
  Costs idealCosts(int sequence) {
    if (!misled[sequence]) {
      return costs[sequence];
    }
    Trial trial = trials.get(sequence);
    SoftSymbols soft = new SoftSymbols(labelling, link, link.streams() * link.length());
    trial.forEachPosterior(
        (stage, stream, index, posterior) -> soft.add(trial.sent(), stream, index, posterior));
    Costs ideal = new Costs();
    ideal.add(soft, 0, soft.size());
    return ideal;
  }
}
