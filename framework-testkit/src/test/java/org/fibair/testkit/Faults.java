package org.fibair.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CountDownLatch;
import org.fibair.api.Plugin;

/** What the tests of faulty plugins share. */
final class Faults {
  private Faults() {}

  static void assertCaught(Runnable check, String message) {
    assertThatThrownBy(check::run).isInstanceOf(AssertionError.class).hasMessageContaining(message);
  }

  /** A plugin with nothing to declare. */
  abstract static class Plain implements Plugin {
    @Override
    public String name() {
      return "plain";
    }

    @Override
    public String description() {
      return "Serves a test.";
    }
  }

  /**
   * A field used as working memory. Other threads wait for a second writer, so the race is sure.
   */
  static final class Scratch<T> {
    private final Thread creator = Thread.currentThread();
    private final CountDownLatch writers = new CountDownLatch(2);
    private volatile T held;

    T pass(T value) {
      held = value;
      if (Thread.currentThread() != creator) {
        writers.countDown();
        try {
          writers.await();
        } catch (InterruptedException e) {
          Thread.currentThread().interrupt();
        }
      }
      return held;
    }
  }
}
