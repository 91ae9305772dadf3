package beliefwire.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;

/** {@code beliefwire broker}, alone. */
final class BrokerProcess implements AutoCloseable {
  static final String LAUNCHER = "./beliefwire";

  private final Process process;
  private final String uri;

  /** Returns when it listens. */
  BrokerProcess() throws IOException {
    process =
        new ProcessBuilder(LAUNCHER, "broker", "--port", "0")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    String line = process.inputReader(UTF_8).readLine();
    if (line == null) {
      throw new IOException("the broker did not start");
    }
    uri = line;
  }

  String uri() {
    return uri;
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }
}
