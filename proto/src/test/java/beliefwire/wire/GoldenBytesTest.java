package beliefwire.wire;

import static org.assertj.core.api.Assertions.assertThat;

import beliefwire.v1.Command;
import beliefwire.v1.Counts;
import beliefwire.v1.Envelope;
import beliefwire.v1.Report;
import beliefwire.v1.Summary;
import com.google.protobuf.Message;
import com.google.protobuf.TextFormat;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;

/** Others' programs depend on these bytes. They are worked out from protobuf's encoding rules. */
class GoldenBytesTest {
  @Test
  void aTopKSummary() throws Exception {
    assertBytes(
        Summary.class,
        "cells: [5, 300] probabilities: [0.5, 0.25] entropy: 2",
        "0a03 05 ac02", // cells, packed
        "1208 0000003f 0000803e", // probabilities, packed
        "1d 00000040"); // entropy
  }

  @Test
  void aPointSummaryCarriesItsEntropyEvenAtZero() throws Exception {
    assertBytes(Summary.class, "cells: 5 entropy: 0", "0a01 05", "1d 00000000");
  }

  @Test
  void anEnvelope() throws Exception {
    assertBytes(
        Envelope.class,
        "episode: 258 tick: 130 sender: 3 payload: 'hi'",
        "0d 02010000", // episode
        "10 8201", // tick
        "18 03", // sender
        "2202 6869"); // payload
  }

  @Test
  void counts() throws Exception {
    assertBytes(
        Counts.class, "attempt: 1 tick: 2 counts: [0, 3]", "0d 01000000", "10 02", "1a02 0003");
  }

  @Test
  void aRollCallAndItsAnswer() throws Exception {
    assertBytes(Command.class, "roll_call {call: 9 settle: true}", "1a07", "0d 09000000", "10 01");
    assertBytes(
        Report.class,
        """
        instance: 7
        presence {
          version: 1 call: 9 name: 'a' handled: 4 awaited: 2 control {} leaving: true
          data {mqtt_sent: 1 mqtt_received: 2 socket_sent: 3 socket_received: 4}
        }""",
        "09 0700000000000000", // instance
        "1a1d", // presence
        "08 01  15 09000000  1a01 61  20 04  2a01 02", // version, call, name, handled, awaited
        "3208 0801 1002 1803 2004", // data
        "3a00  40 01"); // control, leaving
  }

  @Test
  void aSetup() throws Exception {
    assertBytes(
        Command.class,
        """
        instance: 7 attempt: 1
        setup {
          settings {key: 'k' value: 'v'} episodes {seed: 2 blocked: 6 traced: true}
          starts: [0, 4]
        }""",
        "09 0700000000000000  15 01000000", // instance, attempt
        "2a1c", // setup
        "0a06 0a016b 120176", // settings
        "120e 090200000000000000 120106 1801", // episodes
        "1a02 0004"); // starts
  }

  @Test
  void aTickAndItsMoves() throws Exception {
    assertBytes(
        Command.class,
        "tick {tick: 3 slots: 1 cells: 8 detections {slot: 1 cells: 9} snapshots: 1}",
        "3212", // tick
        "08 03  1201 01  1a01 08", // tick, slots, cells
        "2205 0801 120109", // detections
        "2a01 01"); // snapshots
    assertBytes(
        Report.class,
        """
        attempt: 1
        moves {
          tick: 3 cells: 9 snapshots {cells: 9 probabilities: 0.5 rest: 0.25}
          sent {slot: 1 sender: 2 tick: 3 micros: 4} fused {}
        }""",
        "15 01000000  3221", // attempt, moves
        "08 03  1201 09", // tick, cells
        "1a0e 0a0109 12040000003f 1d0000803e", // snapshots
        "2208 0801 1002 1803 2004  2a00"); // sent, fused
  }

  @Test
  void theShortCommandsAndReports() throws Exception {
    assertBytes(Command.class, "dismissal {error: 'x'}", "2203 0a0178");
    assertBytes(Command.class, "cutoff {tick: 3}", "3a02 0803");
    assertBytes(Command.class, "finish {}", "4200");
    assertBytes(Report.class, "failure {message: 'x'}", "2203 0a0178");
    assertBytes(Report.class, "ready {}", "2a00");
  }

  @Test
  void aTraceAndATally() throws Exception {
    assertBytes(
        Report.class,
        """
        trace {
          sends {slot: 1 sender: 2 tick: 3 payload: 'x'}
          copies {
            slot: 1 sender: 2 recipient: 3 sent_tick: 4 fate: LOST tick: 5 due: 6 duplicate: true
          }
        }""",
        "3a1d", // trace
        "0a09 0801 1002 1803 220178", // sends
        "1210 0801 1002 1803 2004 2802 3005 3806 4001"); // copies
    assertBytes(
        Report.class,
        """
        tally {
          snapshots {} malformed: 2 traces: 1
          traffic {copies: 3 payload_bytes: 9 duplicates: 1 fates: [0, 4]}
        }""",
        "4213", // tally
        "0a00  1201 02", // snapshots, malformed
        "1a0a 0803 1009 1801 22020004", // traffic
        "20 01"); // traces
  }

  private static void assertBytes(Class<? extends Message> type, String text, String... hex)
      throws Exception {
    assertThat(HexFormat.of().formatHex(TextFormat.parse(text, type).toByteArray()))
        .isEqualTo(String.join("", hex).replace(" ", ""));
  }
}
