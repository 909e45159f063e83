package org.fibair.api.code;

/**
 * A systematic binary linear block code. A codeword is its k data bits followed by n − k parity
 * bits, and each bit is a byte of 0 or 1.
 */
public interface Code {
  /** Returns n, the bits of a codeword. */
  int length();

  /** Returns k, the data bits of a codeword: above 0 and below n. */
  int dimension();

  /**
   * Returns, for each parity check, the positions whose bits add to 0. Some checks may follow from
   * others. A position in more checks is taken to be better protected.
   */
  int[][] checks();

  /** Returns the codeword that starts with these k bits. */
  byte[] encode(byte[] data);

  /** Returns a new decoder, for one thread. */
  Decoder decoder();
}
