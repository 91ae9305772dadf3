package beliefwire.transport;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** A process's log: short lines on standard error, stamped in UTC. */
public final class Log {
  private Log() {}

  public static void line(String text) {
    System.err.writeBytes(stamped(oneLine(text)).getBytes(UTF_8));
  }

  /** A line as all logs of a run have it, so that they can be sorted together. */
  public static String stamped(String text) {
    return Instant.now().truncatedTo(ChronoUnit.MILLIS) + " " + text + "\n";
  }

  /** Keeps text from a user or the network from forging lines or steering a terminal. */
  static String oneLine(String text) {
    return text.replaceAll("\\p{Cc}+", " ");
  }
}
