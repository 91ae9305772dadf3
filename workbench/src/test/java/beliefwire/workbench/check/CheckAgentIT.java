package beliefwire.workbench.check;

import static org.assertj.core.api.Assertions.assertThat;

import beliefwire.workbench.Cli;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckAgentIT {
  private static final List<String> CHECK = List.of("check-agent", "--patience", "30");

  @Test
  void theJavaAgentAndThePythonAgentPassEveryRule(@TempDir Path dir) throws IOException {
    try (Cli python = Cli.start(CHECK, "--", PythonAgent.in(dir).command());
        Cli java = Cli.start(CHECK, "--seat", 6, "--", Cli.JAVA, "-jar", Cli.AGENT_JAR)) {
      for (Cli check : List.of(python, java)) {
        Cli.Exit exit = check.exit();
        assertThat(exit.out()).endsWith("Rules: " + Rule.values().length + " pass.\n");
        exit.succeeded();
      }
    }
  }

  @Test
  void anAgentThatDiesIsQuoted() {
    Cli.Exit exit = Cli.run(CHECK, "--", "sh", "-c", "echo no seat $BELIEFWIRE_SEAT >&2; exit 3");

    assertThat(exit.status()).isEqualTo(1);
    assertThat(exit.out()).contains("got an exit with status 3", "| no seat 1", "not reached");
  }

  @Test
  void aCommandThatCannotBeRunIsBadInput() {
    Cli.Exit exit = Cli.run(CHECK, "--", "python3 agent.py");

    assertThat(exit.status()).isEqualTo(2);
    assertThat(exit.err()).hasLineCount(1).contains("no such program", "separate words");
  }
}
