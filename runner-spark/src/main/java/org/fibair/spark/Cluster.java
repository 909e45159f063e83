package org.fibair.spark;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/** What Fibair needs of Spark. The first call connects. Several threads may call at once. */
public interface Cluster {
  /** Returns how many tasks the executors can run at once. */
  int cores();

  /** Sends every executor a copy of a file or a zip of a folder, and returns its name there. */
  String ship(Path fileOrFolder);

  /** Offers bytes that an executor fetches only if it opens them, and then keeps. */
  Parcel offer(byte[] bytes);

  /**
   * Has some executor's {@link Handler} answer a request, again if that executor is lost.
   *
   * @throws java.io.UncheckedIOException if Spark gives up
   */
  byte[] ask(String description, byte[] request, List<Parcel> parcels);

  /** Bytes that stay on the driver until an executor needs them. */
  interface Parcel extends Serializable {
    /** Returns the bytes. */
    byte[] open();

    /** Frees the bytes everywhere. Otherwise they go when the driver no longer refers to them. */
    void discard();
  }

  /** Fibair's side on the driver. */
  interface Driver {
    /** Runs a command line and returns its exit status. */
    int run(Cluster cluster, String[] args);
  }

  /** Fibair's side on an executor. One instance serves all of its tasks. */
  interface Handler {
    /** Answers a request; {@code shipped} finds a file by the name that {@link #ship} gave. */
    byte[] answer(byte[] request, List<Parcel> parcels, Function<String, Path> shipped);
  }
}
