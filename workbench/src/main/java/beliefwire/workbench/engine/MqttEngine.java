package beliefwire.workbench.engine;

import beliefwire.coordinator.episode.RoleFailedException;
import beliefwire.coordinator.result.WireRow;
import beliefwire.coordinator.run.CoordinatorShell;
import beliefwire.coordinator.run.CoordinatorShell.Venue;
import beliefwire.coordinator.run.Observer;
import beliefwire.coordinator.run.Plan;
import beliefwire.settings.Condition;
import beliefwire.transport.ConnectionOptions;
import beliefwire.transport.Endpoint;
import beliefwire.transport.Meters;
import beliefwire.wire.RunFailedException;
import beliefwire.wire.Topics;
import beliefwire.workbench.launch.Sizing;
import beliefwire.workbench.launch.Team;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Plays over a broker, with the coordinator in this process.
 *
 * @param brokerWait how long to wait for the broker to come up
 * @param patience how long a role that has joined may stay silent
 * @param children what to start, or null if all roles are started elsewhere
 */
public record MqttEngine(
    ConnectionOptions connection,
    String runName,
    Duration brokerWait,
    Duration patience,
    Capacity capacity,
    @Nullable Children children)
    implements Engine {

  /** The emulator, an agent for each seat that is not open, and a broker unless one was named. */
  public record Children(Set<Integer> openSeats, List<Path> plugins, Sizing sizing) {}

  @Override
  public String name() {
    return "mqtt";
  }

  @Override
  public int waveSize(Condition condition) {
    return capacity.waveOverMqtt(condition);
  }

  @Override
  public void play(Plan plan, Path logs, Observer observer, Consumer<List<WireRow>> wire) {
    if (children != null && !plan.waves().hasNext()) {
      return;
    }
    Endpoint named = connection.endpoint();
    try (Team team = children == null ? null : Team.start(teamPlan(children, plan, logs, named));
        Meters meters = connection.meters()) {
      Endpoint endpoint = team == null ? named : connection.endpointAt(team.brokerUri());
      if (endpoint == null) {
        throw new IllegalStateException("a coordinator on its own needs a broker");
      }
      announce(endpoint, observer);
      Venue venue = new Venue(endpoint, runName, brokerWait, patience, meters);
      coordinate(new CoordinatorShell(plan, venue, observer), team, wire);
    }
  }

  private static void coordinate(
      CoordinatorShell shell, @Nullable Team team, Consumer<List<WireRow>> wire) {
    List<WireRow> exact = List.of();
    try (shell) {
      shell.run(team == null ? () -> {} : team::check);
      exact = team == null ? exact : team.finish();
    } catch (RoleFailedException failure) {
      String log = team == null ? "" : team.logTail(failure.role());
      throw new RunFailedException((failure.getMessage() + " " + log).strip(), failure);
    } finally {
      wire.accept(shell.wire(exact));
    }
  }

  private void announce(Endpoint endpoint, Observer observer) {
    observer.log("Run " + runName + " (" + new Topics(runName).runId() + ") at " + endpoint + ".");
    for (int seat : children == null ? Set.<Integer>of() : children.openSeats()) {
      observer.notice(
          "Waiting for an outside agent: --broker %s --run %s --seat %s"
              .formatted(endpoint, forShell(runName), seat));
    }
  }

  private Team.Plan teamPlan(Children wanted, Plan plan, Path logs, @Nullable Endpoint broker) {
    return new Team.Plan(
        logs,
        runName,
        broker == null ? null : broker.toString(),
        connection.environment(),
        IntStream.range(0, plan.agents())
            .boxed()
            .filter(seat -> !wanted.openSeats().contains(seat))
            .toList(),
        wanted.plugins().stream().map(jar -> "--plugin=" + jar.toAbsolutePath()).toList(),
        wanted.sizing());
  }

  /** People paste this line into a shell. */
  private static String forShell(String word) {
    return word.matches("[\\w.-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
