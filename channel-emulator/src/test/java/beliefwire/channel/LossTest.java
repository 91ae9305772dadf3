package beliefwire.channel;

import static beliefwire.channel.Theory.LOST;
import static beliefwire.channel.Theory.assertShare;
import static org.assertj.core.api.Assertions.assertThat;

import beliefwire.v1.CopyEvent;
import beliefwire.v1.Fate;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LossTest {
  @Test
  void totalLossLosesEveryCopy() {
    Bench bench = new Bench("loss=1").play(10);

    assertThat(bench.count(Fate.LOST)).isEqualTo(10 * 4 * 3);
    assertThat(bench.published).isEmpty();
  }

  @Test
  void aCopysLossSaysNothingOfAnotherRecipientsOrOfTheNextTicks() {
    Bench bench = new Bench("loss=0.3", "congestion=false").play(6000);
    List<CopyEvent> link = bench.link(0, 1);
    List<CopyEvent> other = bench.link(0, 2);
    List<Integer> losses =
        IntStream.range(0, 5999).filter(tick -> LOST.test(link.get(tick))).boxed().toList();

    assertShare(losses.stream().map(other::get).toList(), LOST, 0.3);
    assertShare(losses.stream().map(tick -> link.get(tick + 1)).toList(), LOST, 0.3);
  }
}
