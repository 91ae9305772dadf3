package beliefwire.channel;

import beliefwire.v1.Counts;
import beliefwire.v1.Envelope;
import beliefwire.v1.Tally;
import beliefwire.v1.Tick;
import java.util.List;

/**
 * Feeds a wave's {@link Channel} by the rules of one clock. The attempt, the seat and the slot of a
 * message have been checked. Each method says whether it accepted the message.
 */
sealed interface Relay permits LockStepRelay, PacedRelay {
  boolean onTick(Tick tick);

  boolean onCounts(int seat, Counts counts);

  boolean onSummary(int slot, Envelope summary);

  /** The seats that keep the present tick open. */
  List<Integer> awaited();

  Tally finish();
}
