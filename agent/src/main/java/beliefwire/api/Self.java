package beliefwire.api;

/** All that one agent knows in one episode. Cells are numbered row · {@link #side} + column. */
public interface Self {
  /** This agent's number, from 0. */
  int seat();

  /** The size of the team. */
  int agents();

  /** Cells along a side of the grid. */
  int side();

  /** The present tick, from 0. */
  int tick();

  /** The cell where this agent stands and observes in this tick. */
  int position();

  /** The visible cells that read "detected" in this tick, in rising order. */
  int[] detections();

  Belief belief();

  /** The cells that a seat sees when it stands on {@code cell}, in rising order. */
  int[] view(int seat, int cell);

  /** How far a seat sees, by Chebyshev distance. */
  int radius(int seat);

  /** What one reading multiplies a cell's probability by, given the sensor's error rates. */
  double likelihood(boolean detected);

  /** Whether a cell holds an obstacle. Agents know the map. */
  boolean blocked(int cell);

  /** The cell where a seat started. */
  int start(int seat);

  /** Where a seat was last known to be: its start, until {@link #locate} says otherwise. */
  int lastKnownCell(int seat);

  /** Lets a protocol tell the movement rule where a peer was. Older news than it has is ignored. */
  void locate(int seat, int cell, int tick);

  /** A numeric setting: a plug-in's own, or one of the world or the agents, such as theta. */
  double number(String key);

  /** Any such setting, as text. */
  String text(String key);

  /** The next seeded draw from [0, 1). */
  double random();
}
