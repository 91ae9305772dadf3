package beliefwire.channel;

import static beliefwire.channel.Theory.LOST;
import static beliefwire.channel.Theory.assertShare;
import static org.assertj.core.api.Assertions.assertThat;

import beliefwire.v1.Fate;
import org.junit.jupiter.api.Test;

class PacedRelayTest {
  private final Bench bench = new Bench(2, "clock=paced");

  @Test
  void aSummaryIsRelayedAtOnceAndOnlyOnceWithoutCounts() {
    bench.tick(0, 0, 1);

    assertThat(bench.summary(0, 0, 0)).isTrue();
    assertThat(bench.summary(0, 0, 0)).isFalse();
    assertThat(bench.sent(0, 0, 1, 0)).isFalse();
    assertThat(bench.published).hasSize(3);
    assertThat(bench.announced).isEmpty();
    assertThat(bench.emulator.awaited()).isEmpty();
  }

  @Test
  void aSummaryThatOvertakesItsTickWaitsForIt() {
    bench.summary(0, 1, 0);
    bench.tick(0, 0, 1);
    assertThat(bench.published).isEmpty();

    bench.tick(1, 0, 1);
    assertThat(bench.published).hasSize(3);
  }

  @Test
  void aLateSummaryIsRelayedAndTheTraceShowsHowLate() {
    bench.play(3, (seat, tick) -> false).summary(0, 0, 0);

    assertThat(bench.copies())
        .hasSize(3)
        .allMatch(
            copy -> copy.getFate() == Fate.DELIVERED && copy.getDue() == 0 && copy.getTick() == 2);
  }

  @Test
  void aSummaryThatComesAfterItsEpisodeHasEndedStaysUnderWay() {
    bench.tick(0, 0, 1);
    bench.tick(1, 1);

    assertThat(bench.summary(0, 0, 0)).isTrue();
    assertThat(bench.summary(0, 1, 0)).as("a tick that it never played").isFalse();
    assertThat(bench.published).isEmpty();
    assertThat(bench.count(Fate.UNDER_WAY)).isEqualTo(3);
  }

  @Test
  void heldCopiesAreReleasedByTheTick() {
    Bench delayed = new Bench("clock=paced", "latency=2").play(2, (seat, tick) -> tick == 0);
    assertThat(delayed.published).isEmpty();

    delayed.tick(2, 0);
    assertThat(delayed.published).hasSize(12);
  }

  @Test
  void aTeamThatAlwaysSendsMeetsTheSameCongestionAsInLockStep() {
    Bench congested = new Bench("clock=paced", "steps=2000", "loss=0.1").play(2000);

    assertShare(congested.copies(), LOST, 0.3439);
  }
}
