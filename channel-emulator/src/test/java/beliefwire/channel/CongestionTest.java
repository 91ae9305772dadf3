package beliefwire.channel;

import static beliefwire.channel.Theory.LOST;
import static beliefwire.channel.Theory.assertShare;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CongestionTest {
  @ParameterizedTest
  @CsvSource({"1, 0.1", "2, 0.19", "4, 0.3439"})
  void eachSenderOfATickAddsToTheLoss(int senders, double rate) {
    Bench bench = new Bench("loss=0.1").play(4000, (seat, tick) -> seat < senders);

    assertShare(bench.copies(), LOST, rate);
  }

  @Test
  void withoutCongestionLossIsThePlainRate() {
    assertShare(new Bench("loss=0.1", "congestion=false").play(4000).copies(), LOST, 0.1);
  }
}
