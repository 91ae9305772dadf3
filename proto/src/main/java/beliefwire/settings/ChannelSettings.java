package beliefwire.settings;

import static beliefwire.settings.Setting.Group.CHANNEL;

import beliefwire.settings.Type.Real;
import beliefwire.settings.Type.Whole;
import java.util.List;

/** The settings of the modelled channel. Their defaults give the paper's. */
public final class ChannelSettings {
  public static final Setting<Double> LOSS =
      new Setting<>("loss", CHANNEL, new Real(0, 1), "0", "The base loss rate.");
  public static final Setting<Integer> LATENCY =
      new Setting<>("latency", CHANNEL, new Whole(0, 100_000), "0", "The delay, in ticks.");

  static final List<Setting<?>> ALL = List.of(LOSS, LATENCY);

  private ChannelSettings() {}

  /** Refuses values that are each in range but cannot go together. */
  static void check(Condition condition) {
    ALL.forEach(condition::get);
  }
}
