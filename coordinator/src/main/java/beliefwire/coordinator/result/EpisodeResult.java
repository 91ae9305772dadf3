package beliefwire.coordinator.result;

import beliefwire.v1.Replay;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One finished episode.
 *
 * @param metrics without those that are empty for this episode
 * @param curve a point for each tick played, or none if the episode was measured only at its end
 */
public record EpisodeResult(
    int episode, Map<Metric, Double> metrics, List<Point> curve, @Nullable Replay replay) {
  /**
   * The version of the model, raised by any release that changes an episode for the same seed.
   * Results of different versions are never mixed.
   */
  public static final int MODEL_VERSION = 1;

  /** The team's beliefs at one tick. The JSD of a team of one is NaN. */
  public record Point(float jsd, float alignment) {}
}
