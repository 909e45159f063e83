package org.fibair.numerics;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import jdk.incubator.vector.DoubleVector;

/** Whether this runtime turns the Vector API into vector instructions, and how wide they are. */
public final class VectorSupport {
  /** Overrides the width, to test one that the processor lacks. That is very slow. */
  public static final String BITS_PROPERTY = "fibair.vector.bits";

  private static final Optional<String> OBSTACLE = findObstacle();

  private VectorSupport() {}

  /** Why vector code would fail here, or be slower than scalar code. */
  public static Optional<String> obstacle() {
    return OBSTACLE;
  }

  /** The width to use: no more than a row of 16 floats. */
  public static int bits() {
    return Integer.getInteger(BITS_PROPERTY, Math.min(512, Preferred.BITS));
  }

  /** Loaded only once the module is known to be present. */
  private static final class Preferred {
    static final int BITS = Integer.highestOneBit(DoubleVector.SPECIES_PREFERRED.vectorBitSize());
  }

  private static Optional<String> findObstacle() {
    if (!present("jdk.incubator.vector.DoubleVector")) {
      return Optional.of("Java was started without --add-modules=jdk.incubator.vector");
    }
    if (!present("com.sun.management.HotSpotDiagnosticMXBean") || option("UseFMA").isEmpty()) {
      return Optional.of("this Java runtime is not a full HotSpot JDK");
    }
    if (option("UseFMA").equals("false")) {
      return Optional.of("this processor has no fused multiply-add");
    }
    boolean stopsEarly =
        option("TieredCompilation").equals("true") && !option("TieredStopAtLevel").equals("4");
    if (stopsEarly || System.getProperty("java.vm.info", "").contains("interpreted")) {
      return Optional.of("Java's optimizing compiler is off (-Xint or -XX:TieredStopAtLevel)");
    }
    if (option("UseJVMCICompiler").equals("true")) {
      return Optional.of("the Graal compiler is in use; start Java with -XX:-UseJVMCICompiler");
    }
    if (bits() < 128) {
      return Optional.of("this processor's vectors have fewer than 128 bits");
    }
    return Optional.empty();
  }

  /** Asks the class loader, not the boot layer, since a module can be added after start-up. */
  private static boolean present(String className) {
    try {
      Class.forName(className, false, VectorSupport.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException absent) {
      return false;
    }
  }

  /** A HotSpot flag's value, or "" where there is none. */
  private static String option(String name) {
    try {
      var hotSpot = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return hotSpot == null ? "" : hotSpot.getVMOption(name).getValue();
    } catch (IllegalArgumentException unknown) {
      return "";
    }
  }
}
