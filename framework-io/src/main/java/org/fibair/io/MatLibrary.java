package org.fibair.io;

/** Sets up the library that reads and writes MATLAB's version 5 files. */
final class MatLibrary {
  private MatLibrary() {}

  /**
   * Has it convert bytes without {@code sun.misc.Unsafe}, which a Java may deny (JEP 498). Its only
   * switch for that is the one for processors without unaligned access.
   */
  static void avoidUnsafe() {
    System.setProperty("jvm.isarm", "true");
  }
}
