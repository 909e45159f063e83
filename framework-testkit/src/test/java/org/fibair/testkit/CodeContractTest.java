package org.fibair.testkit;

import static org.fibair.testkit.Faults.assertCaught;

import java.util.List;
import java.util.function.Supplier;
import org.fibair.api.code.Code;
import org.fibair.api.code.CodeFamily;
import org.fibair.api.code.CodePlugin;
import org.fibair.api.code.Decoder;
import org.fibair.api.settings.Settings;
import org.junit.jupiter.api.Test;

class CodeContractTest extends CodeContract {
  /** Sends each of eight bits twice. */
  static class Twice implements Code {
    @Override
    public int length() {
      return 16;
    }

    @Override
    public int dimension() {
      return 8;
    }

    @Override
    public int[][] checks() {
      return new int[][] {{0, 8}, {1, 9}, {2, 10}, {3, 11}, {4, 12}, {5, 13}, {6, 14}, {7, 15}};
    }

    @Override
    public byte[] encode(byte[] data) {
      byte[] word = new byte[16];
      System.arraycopy(data, 0, word, 0, 8);
      System.arraycopy(data, 0, word, 8, 8);
      return word;
    }

    @Override
    public Decoder decoder() {
      return llrs -> {
        byte[] word = new byte[16];
        for (int i = 0; i < 16; i++) {
          word[i] = (byte) (llrs[i] + llrs[i ^ 8] < 0 ? 1 : 0);
        }
        return word;
      };
    }
  }

  /** Provides {@link Twice}. */
  public static class Sound extends Faults.Plain implements CodePlugin {
    @Override
    public CodeFamily create(Settings settings) {
      return () -> List.of(new Twice());
    }
  }

  @Override
  protected CodePlugin plugin() {
    return new Sound();
  }

  private static CodeContract of(Supplier<List<Code>> codes) {
    return new CodeContract() {
      @Override
      protected CodePlugin plugin() {
        return new Sound() {
          @Override
          public CodeFamily create(Settings settings) {
            return codes::get;
          }
        };
      }
    };
  }

  @Test
  void catchesRatesThatDoNotAscend() {
    assertCaught(
        of(() -> List.of(new Twice(), new Twice()))::codesShareALengthAndAscendInRate, "ascend");
  }

  @Test
  void catchesAnEncoderThatMissesACheck() {
    Code flipped =
        new Twice() {
          @Override
          public byte[] encode(byte[] data) {
            byte[] word = super.encode(data);
            word[15] ^= 1;
            return word;
          }
        };
    assertCaught(
        of(() -> List.of(flipped))::codewordsStartWithTheirDataAndMeetEveryCheck, "parity check");
  }

  @Test
  void catchesADecoderThatIgnoresItsLlrs() {
    Code deaf =
        new Twice() {
          @Override
          public Decoder decoder() {
            return llrs -> new byte[16];
          }
        };
    assertCaught(
        of(() -> List.of(deaf))::theDecoderOverrulesADoubtfulBitAndLeavesItsInput, "missed");
  }

  @Test
  void catchesADecoderThatRemembersTheEncodersWord() {
    Code cheat =
        new Twice() {
          private byte[] last = new byte[16];

          @Override
          public byte[] encode(byte[] data) {
            last = super.encode(data);
            return last;
          }

          @Override
          public Decoder decoder() {
            return llrs -> last;
          }
        };
    assertCaught(of(() -> List.of(cheat))::theDecoderKnowsNothingButItsLlrs, "other bits");
  }
}
