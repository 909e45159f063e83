package org.fibair.constellation.points;

/** The binary reflected Gray code, which is cyclic when its length is a power of two. */
final class Gray {
  private Gray() {}

  static int code(int position) {
    return position ^ (position >>> 1);
  }
}
