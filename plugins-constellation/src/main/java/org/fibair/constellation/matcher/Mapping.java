package org.fibair.constellation.matcher;

import org.fibair.api.channel.Link;

/**
 * Which coordinates of one time a block of amplitudes fills before it moves on to the next time.
 */
enum Mapping {
  /** Only I, or only Q, of one stream. */
  TIME,
  /** I and Q of one stream. */
  IQ,
  /** I and Q of a subcarrier's polarizations. */
  IQ_POLARIZATIONS,
  /** I and Q of all polarizations and subcarriers. */
  IQ_SUBCARRIERS;

  /** Returns the number of those coordinates. */
  int width(Link link) {
    return switch (this) {
      case TIME -> 1;
      case IQ -> 2;
      case IQ_POLARIZATIONS -> 2 * link.polarizations();
      case IQ_SUBCARRIERS -> 2 * link.streams();
    };
  }
}
