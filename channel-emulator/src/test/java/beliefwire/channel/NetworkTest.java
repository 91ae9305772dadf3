package beliefwire.channel;

import static org.assertj.core.api.Assertions.assertThat;

import beliefwire.v1.CopyEvent;
import beliefwire.v1.Fate;
import org.junit.jupiter.api.Test;

class NetworkTest {
  @Test
  void anOverrideChangesOneDirectionOfOneLink() {
    Bench bench = new Bench("links=0>1:loss=1 2>3:latency=4").play(1);

    assertThat(bench.names(Fate.LOST)).containsExactly("0>1@0");
    assertThat(bench.names(Fate.UNDER_WAY)).containsExactly("2>3@0");
  }

  @Test
  void anOverrideCanSwitchAnImpairmentOffAndLeavesTheOthersOn() {
    Bench bench = new Bench("loss=1", "latency=2", "links=3>0:loss=0").play(3);

    assertThat(bench.names(Fate.DELIVERED)).containsExactly("3>0@0");
  }

  @Test
  void oneLinkCanBeTightWhileTheRestAreFree() {
    Bench bench = new Bench("links=1>2:bandwidth=5:queue=0").sending(10).play(2);

    assertThat(bench.names(Fate.QUEUE_FULL)).containsExactly("1>2@1");
    assertThat(bench.link(2, 1)).extracting(CopyEvent::getTick).containsExactly(0, 1);
  }
}
