package beliefwire.channel;

import beliefwire.numeric.Rng;
import beliefwire.v1.Fate;
import beliefwire.wire.Wire;

/** One recipient's copy of a summary. The stages that it passes decide its fate and its delay. */
final class Copy {
  private final Broadcast broadcast;
  private final int recipient;
  private final int link;
  private boolean duplicate;
  private Fate fate = Fate.UNDER_WAY;
  private int due;

  Copy(Broadcast broadcast, int recipient, int link) {
    this.broadcast = broadcast;
    this.recipient = recipient;
    this.link = link;
    this.due = broadcast.envelope().getTick();
  }

  /** A second copy that has come as far as this one. */
  Copy twin() {
    Copy twin = new Copy(broadcast, recipient, link);
    twin.duplicate = true;
    twin.due = due;
    return twin;
  }

  Broadcast broadcast() {
    return broadcast;
  }

  int sender() {
    return broadcast.envelope().getSender();
  }

  int recipient() {
    return recipient;
  }

  /** See {@link Network#link}. */
  int link() {
    return link;
  }

  int senderCell() {
    return broadcast.episode().cell(sender());
  }

  int recipientCell() {
    return broadcast.episode().cell(recipient);
  }

  int sentTick() {
    return broadcast.envelope().getTick();
  }

  int payloadBytes() {
    return broadcast.envelope().getPayload().size();
  }

  boolean isDuplicate() {
    return duplicate;
  }

  Fate fate() {
    return fate;
  }

  boolean underWay() {
    return fate == Fate.UNDER_WAY;
  }

  /** Ends the copy's way, unless it has ended already. */
  void meet(Fate end) {
    if (underWay()) {
      fate = end;
    }
  }

  /** The tick at which it is to be delivered. */
  int due() {
    return due;
  }

  void delay(long ticks) {
    due = (int) Math.min(Integer.MAX_VALUE, due + ticks);
  }

  /** The key of the draws for one purpose on this copy's link. A tick picks one of them. */
  long stream(long purpose) {
    int pair = sender() * Wire.MAX_AGENTS + recipient;
    return Rng.child(Rng.child(broadcast.episode().seed(), purpose), duplicate ? ~pair : pair);
  }

  /** This copy's own draw from [0, 1) for a purpose. */
  double draw(long purpose) {
    return Rng.uniform(stream(purpose), sentTick());
  }
}
