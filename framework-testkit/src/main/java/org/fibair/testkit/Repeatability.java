package org.fibair.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Checks that what a plugin creates is a function of its input alone. */
final class Repeatability {
  private static final int INPUTS = 3;
  private static final int ROUNDS = 3;

  private Repeatability() {}

  /**
   * Each call of {@code create} gives a new instance, as a function from input number to output.
   */
  static void assertRepeats(Supplier<IntFunction<Object>> create) {
    List<Object> expected = IntStream.range(0, INPUTS).mapToObj(create.get()).toList();
    IntFunction<Object> second = create.get();
    for (int input = INPUTS - 1; input >= 0; input--) {
      assertTrue(
          expected.get(input).equals(second.apply(input)),
          "the same input and seed gave another output, in a new instance and another order. Use"
              + " only the random numbers that you are given, and keep no state between calls");
    }
  }

  static void assertThreadSafe(Supplier<IntFunction<Object>> create) {
    List<Object> expected = IntStream.range(0, INPUTS).mapToObj(create.get()).toList();
    // A new instance, so that the threads also race for anything it sets up on first use.
    IntFunction<Object> shared = create.get();
    CyclicBarrier start = new CyclicBarrier(INPUTS);
    ExecutorService threads = Executors.newFixedThreadPool(INPUTS);
    try {
      List<Future<Boolean>> agreements = new ArrayList<>();
      for (int thread = 0; thread < INPUTS; thread++) {
        int input = thread;
        agreements.add(
            threads.submit(
                () -> {
                  start.await();
                  return IntStream.range(0, ROUNDS)
                      .allMatch(round -> expected.get(input).equals(shared.apply(input)));
                }));
      }
      for (Future<Boolean> agreement : agreements) {
        assertTrue(
            agreement.get(),
            "several threads at once got another output than one thread alone. Keep working arrays"
                + " in local variables, not in fields");
      }
    } catch (ExecutionException e) {
      fail("it threw when used by several threads at once", e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      fail("interrupted", e);
    } finally {
      threads.shutdownNow();
    }
  }
}
