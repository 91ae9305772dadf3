package beliefwire.transport;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** A process's log: short lines on standard error, stamped in UTC. */
public final class Log {
  private Log() {}

  public static void line(String text) {
    String line = Instant.now().truncatedTo(ChronoUnit.MILLIS) + " " + oneLine(text) + "\n";
    System.err.writeBytes(line.getBytes(UTF_8));
  }

  /** Keeps text from a user or the network from forging lines or steering a terminal. */
  static String oneLine(String text) {
    return text.replaceAll("\\p{Cc}+", " ");
  }
}
