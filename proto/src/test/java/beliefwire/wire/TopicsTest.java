package beliefwire.wire;

import static org.assertj.core.api.Assertions.assertThat;

import beliefwire.wire.Topics.Kind;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TopicsTest {
  private final Topics demo = new Topics("demo");

  @Test
  void topicsAreThoseOfTheProtocolPage() {
    assertThat(Arrays.stream(Kind.values()).map(kind -> demo.of(kind, 3)))
        .containsExactly(
            "2a97516c/s/3",
            "2a97516c/c/3",
            "2a97516c/sent/3",
            "2a97516c/due/3",
            "2a97516c/command/3",
            "2a97516c/report/3");
    assertThat(demo.of(Kind.REPORT, Topics.CHANNEL)).isEqualTo("2a97516c/report/channel");
  }

  @ParameterizedTest
  @ValueSource(strings = {"+", "#", "a/b", "$SYS", "", "ü\0"})
  void noRunNameCanWidenASubscription(String name) {
    assertThat(new Topics(name).all(Kind.REPORT)).matches("[0-9a-f]{8}/report/\\+");
  }

  @ParameterizedTest
  @ValueSource(strings = {"report/03", "report/-1", "report/64", "report/x", "sent/3", "report/"})
  void onlyTheExactTopicNamesARole(String rest) {
    assertThat(demo.roleOf(Kind.REPORT, "2a97516c/" + rest)).isEqualTo(Topics.NOBODY);
    assertThat(demo.roleOf(Kind.REPORT, "2a97516c/report/3")).isEqualTo(3);
  }
}
