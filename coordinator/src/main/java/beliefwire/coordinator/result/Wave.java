package beliefwire.coordinator.result;

import beliefwire.settings.Condition;
import java.util.List;

/**
 * Episodes of one condition that are in flight together. They start together, share each tick's
 * control messages, and are stored or played again as one.
 *
 * @param conditionIndex the condition's place in its experiment
 * @param episodes their numbers, by slot
 * @param replays episodes numbered below this are recorded, if they are measured at every tick
 */
public record Wave(int conditionIndex, Condition condition, List<Integer> episodes, int replays) {
  public int size() {
    return episodes.size();
  }

  /** The episodes in slots {@code from} to {@code to} − 1, as a wave of their own. */
  public Wave part(int from, int to) {
    return new Wave(conditionIndex, condition, List.copyOf(episodes.subList(from, to)), replays);
  }
}
