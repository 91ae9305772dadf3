package beliefwire.workbench.network;

import beliefwire.workbench.Cli;
import beliefwire.workbench.TcpRelay;
import java.io.IOException;
import java.time.Duration;
import java.util.stream.IntStream;

/**
 * A relay to a lab's broker that delays the data plane. It is a process, so as to be in the hub.
 */
final class SlowDoor {
  /** In each direction. */
  static final Duration DELAY = Duration.ofMillis(25);

  private SlowDoor() {}

  /** Starts one, and gives its URI. */
  static String openIn(Lab lab) {
    String classPath = System.getProperty("java.class.path");
    return lab.inHub(Cli.JAVA, "-cp", classPath, SlowDoor.class.getName())
        .awaitOutput("(tcp://\\S+)\\n");
  }

  public static void main(String[] args) throws IOException {
    try (TcpRelay relay = new TcpRelay(Lab.HUB_ADDRESS, Lab.BROKER)) {
      relay.delay(
          DELAY,
          flow ->
              IntStream.range(0, Lab.AGENTS).anyMatch(seat -> flow.is("agent-" + seat, "data")));
      System.out.println(relay.uri());
      System.in.readAllBytes(); // Until the test has gone.
    }
  }
}
