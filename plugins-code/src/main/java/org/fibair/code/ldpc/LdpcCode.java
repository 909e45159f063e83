package org.fibair.code.ldpc;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fibair.api.code.Code;
import org.fibair.api.code.Decoder;
import org.fibair.code.ParityChecks;
import org.fibair.code.ldpc.decoder.LayeredDecoder;
import org.fibair.code.ldpc.decoder.LayeredDecoder.Engine;

/** The code of a sparse parity-check matrix, with its columns reordered to put the data first. */
public final class LdpcCode implements Code {
  private final ParityChecks matrix;
  private final SystematicEncoder encoder;
  private final int[] positions;
  private final Function<Engine, Decoder> decoders;

  /** Prepares the encoder, and decoders that give up after so many iterations. */
  public LdpcCode(ParityChecks matrix, int iterations) {
    this.matrix = matrix;
    encoder = new SystematicEncoder(matrix);
    positions = encoder.positions();
    decoders = LayeredDecoder.prepare(matrix, positions, iterations);
  }

  @Override
  public int length() {
    return matrix.columns();
  }

  @Override
  public int dimension() {
    return encoder.dimension();
  }

  @Override
  public int[][] checks() {
    return IntStream.range(0, matrix.rows())
        .mapToObj(row -> Arrays.stream(matrix.row(row)).map(column -> positions[column]).toArray())
        .toArray(int[][]::new);
  }

  @Override
  public byte[] encode(byte[] data) {
    return encoder.encode(data);
  }

  @Override
  public Decoder decoder() {
    return decoder(Engine.best());
  }

  /** Returns a decoder on the given arithmetic. */
  public Decoder decoder(Engine engine) {
    return decoders.apply(engine);
  }
}
