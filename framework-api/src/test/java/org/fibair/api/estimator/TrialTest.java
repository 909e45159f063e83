package org.fibair.api.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import org.fibair.api.HiddenState;
import org.fibair.api.Sequence;
import org.fibair.api.Symbols;
import org.fibair.api.channel.Pilots;
import org.fibair.api.detector.Decoded;
import org.fibair.api.detector.Observation;
import org.fibair.api.detector.StagedDetector;
import org.junit.jupiter.api.Test;

class TrialTest {
  private static final Symbols X = Symbols.of(new double[] {0, 1, 2, 3, 4}, new double[5]);

  private static Trial trial(
      boolean genie, Pilots pilots, BiConsumer<Observation, Decoded> inEachStage) {
    StagedDetector detector =
        new StagedDetector() {
          @Override
          public int stages() {
            return 3;
          }

          @Override
          public boolean readsHiddenState() {
            return genie;
          }

          @Override
          public Pass start(Observation observation) {
            return (stage, decoded) -> {
              inEachStage.accept(observation, decoded);
              return (stream, index) -> (re, im) -> 0;
            };
          }
        };
    HiddenState hidden = HiddenState.NONE.with(HiddenState.PHASE, new double[1][5]);
    return new Trial(
        detector, List::of, new Sequence(X, X, hidden), purpose -> new SplittableRandom(1), pilots);
  }

  private static List<Integer> run(boolean genie, BiConsumer<Observation, Decoded> inEachStage) {
    List<Integer> visited = new ArrayList<>();
    trial(genie, Pilots.NONE, inEachStage)
        .forEachPosterior((stage, stream, index, posterior) -> visited.add(index));
    return visited;
  }

  @Test
  void eachSymbolIsVisitedOnceInStageOrder() {
    assertThat(run(false, (observation, decoded) -> {})).containsExactly(0, 3, 1, 4, 2);
  }

  @Test
  void aStageNeverSeesItsOwnSymbolsEvenAfterwards() {
    List<Decoded> views = new ArrayList<>();
    run(false, (observation, decoded) -> views.add(decoded));
    assertThat(views.get(1).re(0, 3)).isEqualTo(3);
    assertThatThrownBy(() -> views.get(1).re(0, 4)).hasMessageContaining("belongs to stage 1");
    assertThatThrownBy(() -> views.get(0).im(0, 0)).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void hiddenStateMustBeDeclared() {
    assertThatThrownBy(() -> run(false, (observation, decoded) -> observation.hidden()))
        .hasMessageContaining("readsHiddenState");
    run(true, (observation, decoded) -> assertThat(observation.hidden().names()).contains("phase"));
  }

  @Test
  void laterStagesSeeTheDecisionsAndThePilotsButNoOtherSentSymbol() {
    List<Decoded> views = new ArrayList<>();
    Decoding decoding = trial(false, new Pilots(4, 3), (shown, known) -> views.add(known)).decode();
    assertThat(decoding.positions(0)).containsExactly(0);
    decoding.next();
    assertThat(views.get(0).re(0, 3)).isEqualTo(3);
    assertThatThrownBy(decoding::next).hasMessageContaining("no decision on symbol 0");
    assertThatThrownBy(() -> decoding.decide(0, 1, 7, 7)).hasMessageContaining("not of stage 0");
    decoding.decide(0, 0, -7, 5);
    decoding.next();
    assertThat(views.get(1).re(0, 0)).isEqualTo(-7);
    assertThat(views.get(1).im(0, 0)).isEqualTo(5);
  }
}
