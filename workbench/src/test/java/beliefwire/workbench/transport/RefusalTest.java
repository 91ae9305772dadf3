package beliefwire.workbench.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import beliefwire.transport.Connection;
import beliefwire.transport.Endpoint;
import beliefwire.transport.Plane;
import beliefwire.wire.RunFailedException;
import beliefwire.workbench.Authority;
import beliefwire.workbench.Client;
import beliefwire.workbench.Mosquitto;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Who gets into a Mosquitto, and what the others are told. */
class RefusalTest {
  @TempDir Path folder;

  @Test
  void onlyTheRightPasswordGetsIn() throws Exception {
    Path right = Files.writeString(folder.resolve("right"), "\uFEFFopen sesame\r\n");
    Path wrong = Files.writeString(folder.resolve("wrong"), "hunter2");
    try (Mosquitto broker =
        new Mosquitto(folder, Mosquitto.passwords(folder, "ali", "open sesame"))) {
      assertGetsIn(Client.endpoint(broker.uri(), "--user=ali", "--password-file=" + right));
      assertThat(refusal(Client.endpoint(broker.uri(), "--user=ali", "--password-file=" + wrong)))
          .contains("'ali' or the password")
          .doesNotContain("hunter2");
      assertThat(refusal(Endpoint.anonymous(broker.uri()))).contains("allow_anonymous true");
    }
  }

  @Test
  void theBrokersCertificateMustBeTrustedAndBearItsName() throws Exception {
    Authority authority = Authority.create(folder);
    String tls = authority.mosquittoSettings("DNS:localhost");
    try (Mosquitto broker = new Mosquitto(folder, tls, "allow_anonymous true")) {
      String byName = "mqtts://localhost:" + broker.port();
      assertGetsIn(Client.endpoint(byName, "--ca", authority.ca()));
      assertThat(refusal(Client.endpoint(byName, "--ca", Authority.create(folder).ca())))
          .contains("not trusted", "--ca");
      assertThat(refusal(Client.endpoint(byName))).contains("not trusted");
      assertThat(refusal(Client.endpoint(broker.uri(), "--ca", authority.ca())))
          .contains("not for the host name 127.0.0.1");
      assertThatThrownBy(() -> Client.connect("tcp://127.0.0.1:" + broker.port()))
          .hasMessageContaining("use ssl://");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "genrsa -out %s 2048",
        "genrsa -traditional -out %s 2048",
        "ecparam -genkey -name prime256v1 -out %s",
        "genpkey -algorithm ed25519 -out %s"
      })
  void aClientCertificateWorksWithEachKindOfKey(String keyCommand) throws Exception {
    Authority authority = Authority.create(folder);
    authority.issue("client", keyCommand, "DNS:client");
    String tls = authority.mosquittoSettings("IP:127.0.0.1");
    try (Mosquitto broker =
        new Mosquitto(folder, tls, "require_certificate true", "use_identity_as_username true")) {
      String ca = "--ca=" + authority.ca();
      String cert = "--cert=" + authority.certificate("client");
      assertGetsIn(Client.endpoint(broker.uri(), ca, cert, "--key=" + authority.key("client")));
      assertThatThrownBy(() -> Client.connect(Client.endpoint(broker.uri(), ca)))
          .hasMessageContaining("--cert and --key");
    }
  }

  @Test
  void aClosedPortAndAPlainPortAreToldApart() throws Exception {
    assertThatThrownBy(() -> Client.connect("tcp://127.0.0.1:" + Mosquitto.freePort()))
        .hasMessageContainingAll("Connection refused", "listener");
    try (Mosquitto broker = Mosquitto.open(folder)) {
      assertThatThrownBy(() -> Client.connect("ssl://127.0.0.1:" + broker.port()))
          .hasMessageContaining("use tcp://");
    }
  }

  private static void assertGetsIn(Endpoint endpoint) throws InterruptedException {
    try (Client client = Client.connect(endpoint, "t")) {
      client.connection.publish("t", new byte[3], 0);
      assertThat(client.next().payload()).hasSize(3);
    }
  }

  /** What a client is told that would wait a day for a broker that is merely not up yet. */
  private static String refusal(Endpoint endpoint) {
    Connection.Spec spec =
        new Connection.Spec("test", Plane.DATA, List.of(), 1, Duration.ofDays(1));
    try (Client client = new Client(endpoint, spec)) {
      client.connection.awaitConnected();
      return "let in";
    } catch (RunFailedException refused) {
      return refused.getMessage();
    }
  }
}
