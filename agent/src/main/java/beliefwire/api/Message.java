package beliefwire.api;

/** A copy of what another agent sent. */
public interface Message {
  int sender();

  /** The tick at which it was sent. */
  int tick();

  /** The sender's bytes, in a new array. */
  byte[] payload();

  /** Counts this message in the {@code malformed} column. The caller then ignores it. */
  void reject();
}
