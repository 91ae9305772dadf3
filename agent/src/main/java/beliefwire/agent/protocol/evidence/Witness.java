package beliefwire.agent.protocol.evidence;

import beliefwire.agent.protocol.Alarm;
import beliefwire.api.Message;
import beliefwire.api.Protocol.Speaker;
import beliefwire.api.Self;
import beliefwire.v1.Trails;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One agent's side of {@link Evidence} for one episode. */
final class Witness implements Speaker {
  /** The limit of {@link Speaker#send}. */
  private static final int MOST_BYTES = 1 << 20;

  private final Self self;
  private final int period;
  private final int window;
  private final boolean relays;
  private final Alarm alarm;
  private final Ledger ledger;
  private final Journal journal;
  private final TrailReader reader;

  /** The first tick of the stretch from before the window that the next report repeats. */
  private int backlog;

  Witness(Self self) {
    this.self = self;
    period = (int) self.number(Evidence.PERIOD.key());
    window = Math.max(period, (int) self.number(Evidence.WINDOW.key()));
    relays = self.number(Evidence.RELAY.key()) == 1;
    alarm = new Alarm(self);
    ledger = new Ledger(self);
    journal = new Journal(self);
    reader = new TrailReader(self, (window + 2 * period) * self.agents());
  }

  @Override
  public byte @Nullable [] send() {
    Look look = new Look(self.seat(), self.tick(), self.position(), self.detections());
    ledger.add(look);
    journal.add(look);
    boolean rings = alarm.rings();
    // Seats take turns, because agents that send in the same tick congest the channel.
    boolean due = (self.tick() + 1 + self.seat() * period / self.agents()) % period == 0;
    if (!due && !rings) {
      return null;
    }
    Trails.Builder trails = latest(due ? window : period);
    if (due) {
      addBacklog(trails);
    }
    // Only a wide and very noisy sensor has this much to tell.
    for (int ticks = window / 2; trails.build().getSerializedSize() > MOST_BYTES; ticks /= 2) {
      trails = latest(ticks);
    }
    return trails.getTrailsCount() == 0 ? null : trails.build().toByteArray();
  }

  @Override
  public void fuse(List<Message> arrivals) {
    boolean news = false;
    for (Message arrival : arrivals) {
      List<Look> looks = reader.read(arrival);
      if (looks == null) {
        arrival.reject();
        continue;
      }
      for (Look look : looks) {
        news |= learn(look);
      }
    }
    if (news) {
      ledger.rebuildBelief();
    }
  }

  /** Nobody knows better than the agent what it saw itself. */
  private boolean learn(Look look) {
    if (look.origin == self.seat() || !ledger.add(look)) {
      return false;
    }
    self.locate(look.origin, look.cell, look.tick);
    if (relays) {
      journal.add(look);
    }
    return true;
  }

  private Trails.Builder latest(int ticks) {
    Trails.Builder trails = Trails.newBuilder();
    journal.write(self.tick() + 1 - ticks, self.tick() + 1, trails);
    return trails;
  }

  /** Goes round the ticks before the window twice as fast as they grow, so any loss heals. */
  private void addBacklog(Trails.Builder trails) {
    int windowStart = self.tick() + 1 - window;
    if (windowStart > 0) {
      int until = Math.min(backlog + 2 * period, windowStart);
      journal.write(backlog, until, trails);
      backlog = until == windowStart ? 0 : until;
    }
  }
}
