package org.fibair.spark;

import java.util.function.Supplier;

/** Libraries on both sides look classes up through the thread, so each call across switches. */
final class Loaders {
  private Loaders() {}

  static <T> T with(ClassLoader loader, Supplier<T> call) {
    Thread thread = Thread.currentThread();
    ClassLoader outer = thread.getContextClassLoader();
    thread.setContextClassLoader(loader);
    try {
      return call.get();
    } finally {
      thread.setContextClassLoader(outer);
    }
  }

  static <T> T inSpark(Supplier<T> call) {
    return with(Loaders.class.getClassLoader(), call);
  }
}
