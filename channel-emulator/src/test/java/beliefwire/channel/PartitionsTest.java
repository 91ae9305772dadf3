package beliefwire.channel;

import static org.assertj.core.api.Assertions.assertThat;

import beliefwire.v1.Fate;
import org.junit.jupiter.api.Test;

class PartitionsTest {
  @Test
  void aGroupIsCutOffBothWaysFromItsFirstTickToItsLast() {
    Bench bench = new Bench("agents=3", "partitions=0+1@2-3").play(6);

    assertThat(bench.names(Fate.PARTITIONED))
        .containsExactly("0>2@2", "1>2@2", "2>0@2", "2>1@2", "0>2@3", "1>2@3", "2>0@3", "2>1@3");
  }

  @Test
  void partitionsThatOverlapAllHold() {
    Bench bench = new Bench("partitions=0 1").play(1);

    assertThat(bench.names(Fate.DELIVERED)).containsExactly("2>3@0", "3>2@0");
  }
}
