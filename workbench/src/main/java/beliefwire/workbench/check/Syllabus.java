package beliefwire.workbench.check;

import beliefwire.settings.Catalog;
import beliefwire.wire.Wire;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The waves that an agent is put through. It first plays each protocol plainly. One that it played
 * to the end is then repeated with one thing changed at a time, which is to blame if it goes wrong.
 */
final class Syllabus {
  /** The rules that only an agent that sends and hears can keep. */
  private static final List<Rule> OF_TALKERS =
      List.of(Rule.ENVELOPES, Rule.PAYLOADS, Rule.MALFORMED, Rule.FUSION, Rule.ADDITIVE_FUSION);

  /** The attempt whose slots run past 2^32 - 1. */
  private static final int WRAPPING_ATTEMPT = -2;

  private final Dialogue agent;
  private final Findings findings;
  private final int seat;
  private final Set<Integer> pastEpisodes = new HashSet<>();
  private final List<String> refusals = new ArrayList<>();
  private int lastAttempt = 1_000_000;

  Syllabus(Dialogue agent, Findings findings, int seat) {
    this.agent = agent;
    this.findings = findings;
    this.seat = seat;
  }

  void run() {
    List<String> played = new ArrayList<>();
    for (String protocol : Catalog.PAPER_PROTOCOLS) {
      Script script = new Script(seat, protocol, false);
      if (wave(script, nextAttempt(), rulesOf(protocol), trial -> trial.play(Mischief.NONE))) {
        played.add(protocol);
      }
    }
    if (refusals.size() == Catalog.PAPER_PROTOCOLS.size()) {
      findings.at("at Setup");
      findings.check(
          false, Rule.READY, "Ready for one of C0 to C3", "Failure for all: " + refusals.get(0));
    }
    Stream.of("C2", "C3", "C1", "C0").filter(played::contains).findFirst().ifPresent(this::vary);
  }

  private void vary(String protocol) {
    Script plain = new Script(seat, protocol, false);
    boolean talks = !protocol.equals("C0");
    if (talks) {
      variation(Rule.ENVELOPES, plain, WRAPPING_ATTEMPT, Mischief.NONE);
      variation(Rule.QOS, new Script(seat, protocol, false, "qos=1"));
      variation(Rule.QOS, new Script(seat, protocol, false, "qos=2"));
      variation(Rule.MALFORMED, new Script(seat, protocol, true));
    }
    if (!findings.failed(Rule.OBSERVATION)) {
      String[] noise = {"false_negative=0.2", "false_positive=0.1"};
      variation(Rule.NOISY_SENSOR, new Script(seat, protocol, false, noise));
      List<String> radii = new ArrayList<>(Collections.nCopies(Script.teamOf(seat), "1"));
      radii.set(seat, "4");
      variation(Rule.RADII, new Script(seat, protocol, false, "radii=" + String.join(" ", radii)));
      if (talks && !findings.failed(Rule.FUSION)) {
        variation(Rule.ADDITIVE_FUSION, new Script(seat, protocol, false, "fusion=additive"));
      }
    }
    if (!findings.failed(Rule.ROLL_CALLS)) {
      variation(Rule.PACED_CLOCK, new Script(seat, protocol, false, "clock=paced"));
    }
    if (wave(plain, nextAttempt(), List.of(), Trial::abandon)) {
      variation(Rule.NEW_SETUP, plain);
    }
    // These come last, because they are the likeliest to end the process.
    variation(Rule.STALE_ATTEMPTS, plain, nextAttempt(), Mischief.STALE_ATTEMPTS);
    variation(Rule.GARBAGE, plain, nextAttempt(), Mischief.UNPARSABLE);
    variation(Rule.OTHER_INSTANCES, plain, nextAttempt(), Mischief.OTHER_INSTANCES);
  }

  private void variation(Rule rule, Script script) {
    variation(rule, script, nextAttempt(), Mischief.NONE);
  }

  private void variation(Rule rule, Script script, int attempt, Mischief mischief) {
    findings.suspect(rule);
    if (wave(script, attempt, List.of(rule), trial -> trial.play(mischief))) {
      findings.pass(rule);
    }
    findings.suspect(null);
  }

  /** Whether the wave was played to its end. If it is declined, so are {@code rules}. */
  private boolean wave(Script script, int attempt, List<Rule> rules, Consumer<Trial> play) {
    if (!agent.canGoOn()) {
      return false;
    }
    Trial trial = new Trial(agent, findings, script, attempt, Set.copyOf(pastEpisodes));
    IntStream.range(0, Script.SLOTS).forEach(slot -> pastEpisodes.add(attempt + slot));
    try {
      Optional<String> refusal = trial.setUp();
      if (refusal.isPresent()) {
        refusals.add(refusal.get());
        rules.forEach(rule -> findings.decline(rule, script.title() + ": " + refusal.get()));
        return false;
      }
      play.accept(trial);
      return true;
    } catch (Violation violation) {
      findings.fail(violation);
      agent.recover();
      return false;
    }
  }

  private int nextAttempt() {
    lastAttempt += Wire.MAX_SLOTS;
    return lastAttempt;
  }

  private static List<Rule> rulesOf(String protocol) {
    return switch (protocol) {
      case "C0" -> List.of(Rule.C0_SILENCE);
      case "C1" -> withTalk(Rule.C1_SUMMARY);
      case "C2" -> withTalk(Rule.C2_SUMMARY);
      default -> withTalk(Rule.C3_SUMMARY, Rule.C3_GATE);
    };
  }

  private static List<Rule> withTalk(Rule... rules) {
    return Stream.concat(Stream.of(rules), OF_TALKERS.stream()).toList();
  }
}
