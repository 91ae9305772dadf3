package beliefwire.workbench.check;

import beliefwire.settings.BadInputException;
import beliefwire.settings.Spelling;
import beliefwire.v1.Command;
import beliefwire.v1.Dismissal;
import beliefwire.v1.Meter;
import beliefwire.v1.Presence;
import beliefwire.v1.RollCall;
import beliefwire.wire.Topics.Kind;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/**
 * Plays coordinator, emulator and peers to one agent, and holds it to each {@link Rule}.
 *
 * @param command starts the agent
 * @param patience how long the agent may take over one answer
 */
public record Examination(List<String> command, int seat, Duration patience) {
  private static final String REFUSAL = "check-agent refuses this process on purpose";

  public Examination {
    command = List.copyOf(command);
    if (Candidate.locate(command.get(0)).isEmpty()) {
      throw new BadInputException(
          ("cannot run " + Spelling.quote(command.get(0)) + ": no such program, or not executable.")
              + " Give the command as separate words, as in: -- python3 agent.py");
    }
  }

  /** Examines the agent on a broker that lets everybody in. It starts the command twice. */
  public Findings hold(String broker) {
    Findings findings = new Findings();
    String run = "check-" + UUID.randomUUID();
    Map<String, String> variables =
        Map.of("BROKER", broker, "RUN", run, "SEAT", Integer.toString(seat));
    try (Wiretap wiretap = new Wiretap(broker, run, seat)) {
      RollCall stale = RollCall.newBuilder().setCall(Dialogue.RETAINED_CALL).build();
      wiretap.retain(Kind.COMMAND, Command.newBuilder().setRollCall(stale).build().toByteArray());
      long instance;
      try (Candidate candidate = new Candidate(command, variables)) {
        Dialogue agent = new Dialogue(wiretap, candidate, findings, patience);
        agent.join();
        instance = agent.instance();
        play(agent, wiretap, findings);
        if (!agent.canGoOn() && !findings.passed()) {
          return findings;
        }
        findings.at("after Dismissal");
        candidate.watch();
        dismiss(agent, Rule.DISMISSAL, "", findings);
      }
      findings.at("in a second process");
      try (Candidate candidate = new Candidate(command, variables)) {
        Dialogue agent = new Dialogue(wiretap, candidate, findings, patience);
        agent.join();
        findings.check(agent.instance() != instance, Rule.JOINING, "a new instance", "the same");
        dismiss(agent, Rule.REFUSAL, REFUSAL, findings);
        boolean shown = candidate.output().contains(REFUSAL);
        findings.check(shown, Rule.REFUSAL, "the error in its output", candidate.lastLines());
      }
    } catch (Violation violation) {
      findings.fail(violation);
    }
    return findings;
  }

  private void play(Dialogue agent, Wiretap wiretap, Findings findings) {
    findings.at("before the first Setup");
    try {
      long first = agent.reading().getHandled();
      long second = agent.rollCall().getHandled();
      findings.check(first == second, Rule.ROLL_CALLS, "handled not to count roll calls", second);
    } catch (Violation violation) {
      findings.fail(violation);
    }
    new Syllabus(agent, findings, seat).run();
    if (!agent.canGoOn()) {
      return;
    }
    findings.at("after the last wave");
    wiretap.subscribe();
    agent.pause();
    findings.pass(Rule.RETAINED);
    if (!findings.failed(Rule.ROLL_CALLS)) {
      judge(agent.reading(), agent.envelopeBytes(), findings);
    }
  }

  private static void judge(Presence last, long envelopeBytes, Findings findings) {
    if (findings.verdict(Rule.READY) == Findings.Verdict.PASS) {
      findings.check(last.getHandled() > 0, Rule.ROLL_CALLS, "handled to count the waves", 0);
    }
    if (!last.hasData() || !last.hasControl()) {
      findings.decline(Rule.METERS, "They are optional. Without them measured bytes stay empty.");
      return;
    }
    for (Meter meter : List.of(last.getData(), last.getControl())) {
      findings.check(
          meter.getMqttReceived() > 0
              && meter.getSocketReceived() > 0
              && meter.getMqttSent() > 0
              && meter.getSocketSent() > 0,
          Rule.METERS,
          "four counts above 0 for each connection",
          Dialogue.show(meter));
    }
    findings.check(
        Math.min(last.getData().getMqttSent(), last.getData().getSocketSent()) > envelopeBytes,
        Rule.METERS,
        "more data sent than the " + envelopeBytes + " bytes of its envelopes",
        Dialogue.show(last.getData()));
  }

  private static void dismiss(Dialogue agent, Rule rule, String error, Findings findings) {
    agent.command(Command.newBuilder().setDismissal(Dismissal.newBuilder().setError(error)));
    int status = agent.awaitLeaving(rule);
    int expected = error.isEmpty() ? 0 : 1;
    findings.check(status == expected, rule, "exit status " + expected, status);
  }
}
