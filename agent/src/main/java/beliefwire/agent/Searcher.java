package beliefwire.agent;

import beliefwire.api.Message;
import beliefwire.api.Movement.Walker;
import beliefwire.api.Plugin;
import beliefwire.api.Protocol.Speaker;
import beliefwire.numeric.Rng;
import beliefwire.v1.Envelope;
import beliefwire.v1.EpisodeSetup;
import beliefwire.v1.Snapshot;
import beliefwire.wire.Wire;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One agent in one episode. Its methods are the steps of a tick, in order. */
final class Searcher {
  private static final Comparator<Message> BY_TICK_THEN_SENDER =
      (a, b) -> a.tick() != b.tick() ? a.tick() - b.tick() : a.sender() - b.sender();

  private final Briefing briefing;
  private final Terrain terrain;
  private final Mind mind;
  private final Speaker speaker;
  private final Walker walker;
  private final @Nullable Liar liar;
  private List<Message> arrivals = new ArrayList<>();
  private int malformed;

  Searcher(Briefing briefing, EpisodeSetup episode) {
    this.briefing = briefing;
    terrain = new Terrain(briefing.grid, episode.getBlockedList());
    mind = new Mind(briefing, terrain, episode.getSeed());
    speaker = call(briefing.protocol, 0, () -> briefing.protocol.start(mind));
    walker = call(briefing.movement, 0, () -> briefing.movement.start(mind));
    if (briefing.lies) {
      Mind voice = new Mind(briefing, terrain, Rng.child(episode.getSeed(), 2));
      liar = call(briefing.protocol, 0, () -> new Liar(briefing, voice));
    } else {
      liar = null;
    }
  }

  void observe(int tick, int position, int[] detections) {
    mind.observe(tick, position, detections);
  }

  byte @Nullable [] send() {
    byte[] payload;
    try {
      // A liar's honest side still takes its turn, unheard, since it goes on listening.
      payload = speaker.send();
      payload = liar == null ? payload : liar.send(mind);
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      throw new PluginException(briefing.protocol, mind.tick(), e);
    }
    if (payload != null && payload.length > Wire.MAX_PAYLOAD) {
      throw new PluginException(
          briefing.protocol, mind.tick(), "sent " + payload.length + " bytes; the limit is 1 MiB");
    }
    return payload;
  }

  void receive(Envelope copy) {
    arrivals.add(new Arrival(copy));
  }

  /** How many copies wait to be fused. */
  int received() {
    return arrivals.size();
  }

  void fuse() {
    if (arrivals.isEmpty()) {
      return;
    }
    List<Message> heard = arrivals;
    arrivals = new ArrayList<>(heard.size());
    heard.sort(BY_TICK_THEN_SENDER);
    call(
        briefing.protocol,
        mind.tick(),
        () -> {
          speaker.fuse(heard);
          return heard;
        });
    mind.ruleOutObstacles();
  }

  /** The cell to step to. */
  int move() {
    int goal = call(briefing.movement, mind.tick(), () -> walker.goal());
    if (!briefing.grid.contains(goal)) {
      throw new PluginException(
          briefing.movement, mind.tick(), "chose cell " + goal + ", which is off the grid");
    }
    return terrain.stepToward(mind.position(), goal);
  }

  Snapshot snapshot() {
    return mind.belief().snapshot();
  }

  int malformed() {
    return malformed;
  }

  private static <T> T call(Plugin plugin, int tick, Supplier<T> step) {
    try {
      return step.get();
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      throw new PluginException(plugin, tick, e);
    }
  }

  private final class Arrival implements Message {
    private final Envelope copy;
    private boolean rejected;

    Arrival(Envelope copy) {
      this.copy = copy;
    }

    @Override
    public int sender() {
      return copy.getSender();
    }

    @Override
    public int tick() {
      return copy.getTick();
    }

    @Override
    public byte[] payload() {
      return copy.getPayload().toByteArray();
    }

    @Override
    public void reject() {
      malformed += rejected ? 0 : 1;
      rejected = true;
    }
  }
}
