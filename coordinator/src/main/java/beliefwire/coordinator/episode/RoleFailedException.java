package beliefwire.coordinator.episode;

import beliefwire.wire.Topics;

/** One role is why the run cannot go on. The message opens with its name. */
public final class RoleFailedException extends RuntimeException {
  private final int role;

  public RoleFailedException(int role, String complaint) {
    super(Topics.nameOf(role) + " " + complaint);
    this.role = role;
  }

  /** A seat, or {@link Topics#CHANNEL}. */
  public int role() {
    return role;
  }
}
