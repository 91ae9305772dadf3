package beliefwire.wire;

import beliefwire.v1.Counts;
import beliefwire.v1.Envelope;
import beliefwire.v1.Report;

/** Where a {@link Role}'s messages go. No method calls back into the role that called it. */
public interface Outbox {
  /** To the coordinator. The role sets the attempt, the outbox the instance. */
  void report(Report.Builder report);

  /** From agent {@code seat} to the emulator, or from the emulator to agent {@code seat}. */
  void counts(int seat, Counts counts);

  /** Likewise, on the data plane. */
  void envelope(int seat, Envelope envelope, int qos);
}
