package beliefwire.channel;

import beliefwire.v1.Counts;
import beliefwire.v1.Envelope;
import beliefwire.v1.Tick;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Gathers one lock-step tick: its command, every seat's counts, and the summaries that those
 * announce. They come in any order, so counts are matched with slots only once both are here.
 */
final class Barrier {
  private final int slots;
  private final int agents;
  private final @Nullable Counts[] counts;

  /** By slot, then seat. Once a seat's counts are matched, only announced summaries are kept. */
  private final @Nullable Envelope[] summaries;

  private final boolean[] announced;

  /** For each seat whose counts are matched, how many of its summaries are still to come. */
  private final int[] missing;

  private @Nullable Tick tick;
  private int completeSeats;

  Barrier(int slots, int agents) {
    this.slots = slots;
    this.agents = agents;
    this.counts = new Counts[agents];
    this.summaries = new Envelope[slots * agents];
    this.announced = new boolean[slots * agents];
    this.missing = new int[agents];
  }

  boolean addTick(Tick command) {
    if (tick != null) {
      return false;
    }
    tick = command;
    for (int seat = 0; seat < agents; seat++) {
      Counts early = counts[seat];
      if (early != null) {
        counts[seat] = null;
        addCounts(seat, early);
      }
    }
    return true;
  }

  boolean addCounts(int seat, Counts sent) {
    int length = sent.getCountsCount();
    if (counts[seat] != null || (tick == null ? length > slots : length != tick.getSlotsCount())) {
      return false;
    }
    for (int place = 0; place < length; place++) {
      if (sent.getCounts(place) != 0 && sent.getCounts(place) != 1) {
        return false;
      }
    }
    counts[seat] = sent;
    if (tick != null) {
      match(tick, seat, sent);
    }
    return true;
  }

  boolean addSummary(int slot, Envelope summary) {
    int seat = summary.getSender();
    int index = slot * agents + seat;
    if (summaries[index] != null || (matched(seat) && !announced[index])) {
      return false;
    }
    summaries[index] = summary;
    if (matched(seat) && --missing[seat] == 0) {
      completeSeats++;
    }
    return true;
  }

  /** The tick's command if nothing is lacking, or else null. */
  @Nullable Tick completed() {
    return completeSeats == agents ? tick : null;
  }

  /** Whether the tick has started and lacks something from this seat. */
  boolean awaits(int seat) {
    return tick != null && (counts[seat] == null || missing[seat] > 0);
  }

  /** What a seat sent in a running episode of a completed tick, or null if it was silent. */
  @Nullable Envelope summary(int slot, int seat) {
    return summaries[slot * agents + seat];
  }

  /** Makes room for the next tick. */
  void reset() {
    tick = null;
    completeSeats = 0;
    Arrays.fill(counts, null);
    Arrays.fill(summaries, null);
    Arrays.fill(announced, false);
  }

  private boolean matched(int seat) {
    return tick != null && counts[seat] != null;
  }

  private void match(Tick command, int seat, Counts sent) {
    for (int place = 0; place < sent.getCountsCount(); place++) {
      int index = command.getSlots(place) * agents + seat;
      announced[index] = sent.getCounts(place) == 1;
      if (!announced[index]) {
        summaries[index] = null;
      } else if (summaries[index] == null) {
        missing[seat]++;
      }
    }
    if (missing[seat] == 0) {
      completeSeats++;
    }
  }
}
