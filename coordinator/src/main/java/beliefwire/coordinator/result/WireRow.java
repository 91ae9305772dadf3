package beliefwire.coordinator.result;

import beliefwire.v1.Meter;

/**
 * One connection over its whole life.
 *
 * @param role {@code coordinator}, {@code channel} or {@code agent-0}
 * @param plane {@code data} or {@code control}
 */
public record WireRow(String role, String plane, Meter meter) {}
