package beliefwire.workbench.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import beliefwire.workbench.Cli;
import beliefwire.workbench.Mosquitto;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each role is started by hand, with a user of its own under the access rules that we ship. */
class SeparateRolesIT {
  private final List<Cli> roles = new ArrayList<>();
  @TempDir Path folder;

  @AfterEach
  void stop() {
    roles.forEach(Cli::close);
  }

  @Test
  void theAgentJarPlaysTheDefaultRunIn64MegabytesThoughStartedBeforeTheBroker() throws IOException {
    assertThat(Files.size(Cli.AGENT_JAR)).isLessThan(8_000_000);
    Path out = folder.resolve("out");
    try (Mosquitto broker = AccessRulesTest.guarded(folder)) {
      broker.close();
      for (int seat = 0; seat < 4; seat++) {
        List<Object> java = List.of(Cli.JAVA, "-Xmx64m", "-XX:TieredStopAtLevel=1");
        start(broker, "" + seat, java, "-jar", Cli.AGENT_JAR, "--seat", seat, "--metrics-port=0");
      }
      Cli agent = roles.get(0);
      agent.awaitOutput("waiting for the broker");
      broker.start();
      start(broker, "coordinator", Cli.command("coordinator", "--out", out));

      agent.awaitOutput("joined run");
      try (InputStream page = URI.create(agent.awaitOutput("http://\\S+")).toURL().openStream()) {
        assertThat(new String(page.readAllBytes(), StandardCharsets.UTF_8))
            .contains("beliefwire_connected{plane=\"data\",role=\"agent-0\"} 1");
      }
      start(broker, "channel", Cli.command("channel"));
      roles.forEach(role -> role.exit().succeeded());
    }
    Runs.assertSameAsInMemory(out, List.of());
  }

  private void start(Mosquitto broker, String user, Object... command) {
    roles.add(
        Cli.exec(
            Map.of(
                "BELIEFWIRE_BROKER",
                broker.uri(),
                "BELIEFWIRE_RUN",
                "by hand",
                "BELIEFWIRE_WAIT",
                "300",
                "BELIEFWIRE_USER",
                user,
                "BELIEFWIRE_PASSWORD",
                AccessRulesTest.passwordOf(user)),
            command));
  }
}
