package org.fibair.code.ldpc;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.fibair.api.code.Code;
import org.fibair.api.code.Decoder;
import org.fibair.api.settings.Settings;
import org.fibair.code.ParityChecks;
import org.fibair.code.ldpc.decoder.LayeredDecoder.Engine;
import org.fibair.code.ldpc.family.RepeatAccumulate;
import org.junit.jupiter.api.Test;

class LdpcCodeTest {
  private final Random random = new Random(14);

  @Test
  void anyMatrixEncodesWithTheDimensionThatItsRankLeaves() {
    for (int round = 0; round < 60; round++) {
      int rows = 4 + random.nextInt(70);
      ParityChecks matrix =
          Matrices.random(rows + 1 + random.nextInt(90), rows, 1 + round % 4, random);
      Code code = new LdpcCode(matrix, 1);
      assertThat(code.dimension()).isEqualTo(matrix.columns() - rank(matrix));
      byte[] data = Matrices.bits(code.dimension(), random);
      byte[] word = code.encode(data);
      assertThat(word).startsWith(data);
      assertThat(Arrays.stream(code.checks()))
          .allMatch(check -> Arrays.stream(check).map(at -> word[at]).sum() % 2 == 0);
    }
  }

  private static int rank(ParityChecks matrix) {
    List<BigInteger> basis = new ArrayList<>();
    for (int row = 0; row < matrix.rows(); row++) {
      BigInteger rest = BigInteger.ZERO;
      for (int column : matrix.row(row)) {
        rest = rest.setBit(column);
      }
      for (BigInteger vector : basis) {
        rest = rest.min(rest.xor(vector));
      }
      if (rest.signum() > 0) {
        basis.add(rest);
      }
    }
    return basis.size();
  }

  @Test
  void vectorAndScalarDecodersGiveTheSameBitsAlsoWhenTheyFail() {
    List<ParityChecks> matrices = new ArrayList<>(List.of(Matrices.random(301, 150, 3, random)));
    for (int size : new int[] {13, 32, 45, 97}) {
      // With three layers, a column of weight 5 puts two circulants into one block.
      matrices.add(RepeatAccumulate.construct(size, 3, new int[] {5, 3, 3}, size));
    }
    for (ParityChecks matrix : matrices) {
      LdpcCode code = new LdpcCode(matrix, 4);
      Decoder scalar = code.decoder(Engine.SCALAR);
      Decoder vector = code.decoder(Engine.VECTOR);
      byte[] word = code.encode(Matrices.bits(code.dimension(), random));
      for (double snrDb : new double[] {-4, -1, 4}) {
        float[] llrs = Matrices.llrs(word, snrDb, random);
        byte[] decided = scalar.decode(llrs);
        assertThat(vector.decode(llrs)).isEqualTo(decided);
        if (snrDb != -1) {
          assertThat(Arrays.equals(decided, word)).isEqualTo(snrDb > 0);
        }
      }
    }
  }

  @Test
  void fixedPointDecodingFailsAboutAsOftenAsExactSumProduct() {
    for (ParityChecks matrix :
        List.of(
            RepeatAccumulate.construct(24, 6, new int[] {6, 6, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3}, 1),
            Matrices.random(432, 144, 3, random))) {
      LdpcCode code = new LdpcCode(matrix, 20);
      Decoder decoder = code.decoder(Engine.SCALAR);
      int[][] checks = code.checks();
      int exact = 0;
      int fixed = 0;
      for (int frame = 0; frame < 150; frame++) {
        byte[] word = code.encode(Matrices.bits(code.dimension(), random));
        float[] llrs = Matrices.llrs(word, 0, random);
        exact += exactlyDecodes(checks, llrs, word) ? 0 : 1;
        fixed += Arrays.equals(word, decoder.decode(llrs)) ? 0 : 1;
      }
      // On this slope 0.1 dB changes the count by about 12.
      assertThat(exact).isBetween(30, 120);
      assertThat(fixed).isBetween(exact - 8, exact + 8);
    }
  }

  /** The tanh rule, one check after another. */
  private static boolean exactlyDecodes(int[][] checks, float[] llrs, byte[] word) {
    double[] odds = IntStream.range(0, llrs.length).mapToDouble(i -> Math.exp(llrs[i])).toArray();
    double[][] messages = new double[checks.length][];
    Arrays.setAll(messages, row -> Arrays.stream(checks[row]).mapToDouble(at -> 1).toArray());
    for (int iteration = 0; iteration < 20; iteration++) {
      for (int row = 0; row < checks.length; row++) {
        int[] check = checks[row];
        double product = 1 - 1e-9;
        for (int k = 0; k < check.length; k++) {
          odds[check[k]] /= messages[row][k];
          product *= (odds[check[k]] - 1) / (odds[check[k]] + 1);
        }
        for (int k = 0; k < check.length; k++) {
          double others = product * (odds[check[k]] + 1) / (odds[check[k]] - 1);
          messages[row][k] = (1 + others) / (1 - others);
          odds[check[k]] *= messages[row][k];
        }
      }
      if (IntStream.range(0, word.length).allMatch(i -> odds[i] < 1 == (word[i] == 1))) {
        return true;
      }
    }
    return false;
  }

  @Test
  void theHeaviestColumnDoesNotOverflowWithCertainBits() {
    int[][] rows = new int[58][];
    Arrays.setAll(rows, row -> new int[] {0, row + 1});
    float[] llrs = new float[59];
    Arrays.fill(llrs, Float.NEGATIVE_INFINITY);
    llrs[58] = 1;
    for (Engine engine : Engine.values()) {
      assertThat(new LdpcCode(new ParityChecks(59, rows), 9).decoder(engine).decode(llrs))
          .containsOnly(1);
    }
  }

  @Test
  void theBuiltInFamilyCoversItsRatesInFineSteps() {
    List<Code> codes = builtIn("");
    assertThat(codes).allMatch(code -> code.length() == 64_800);
    assertThat(codes.get(0).dimension()).isEqualTo(25_920);
    assertThat(codes.get(codes.size() - 1).dimension()).isEqualTo(62_208);
    assertThat(codes).hasSize((62_208 - 25_920) / 96 + 1);
  }

  @Test
  void aBuiltInCodeHasNoCycleOfFourAndDependsOnItsSeedAlone() {
    int[][] checks = builtIn("length = 8000, rate = 0.75").get(0).checks();
    Set<Long> pairs = new HashSet<>();
    int repeated = 0;
    for (int[] check : checks) {
      for (int i = 0; i < check.length; i++) {
        for (int j = 0; j < i; j++) {
          repeated += pairs.add(check[i] * 8000L + check[j]) ? 0 : 1;
        }
      }
    }
    assertThat(repeated).isZero();
    assertThat(Arrays.deepHashCode(checks))
        .as("published results name this code")
        .isEqualTo(-1474663214);
    assertThat(builtIn("length = 8000, rate = 0.75, seed = 2").get(0).checks())
        .isNotEqualTo(checks);
  }

  private static List<Code> builtIn(String block) {
    LdpcPlugin plugin = new LdpcPlugin();
    return plugin.create(Settings.parse(plugin.settings(), block)).codes();
  }
}
