package beliefwire.workbench.check;

import static java.lang.Integer.toUnsignedString;

import beliefwire.grid.Grid;
import beliefwire.settings.Settings;
import beliefwire.v1.Command;
import beliefwire.v1.Detection;
import beliefwire.v1.Finish;
import beliefwire.v1.Moves;
import beliefwire.v1.Report;
import beliefwire.v1.Summary;
import beliefwire.v1.Tally;
import beliefwire.v1.Tick;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** One wave with the agent: the coordinator's part, from Setup to Tally. */
final class Trial {
  /** The tick that {@link Mischief} disturbs, and that {@link #abandon} leaves unfinished. */
  private static final int EVENTFUL_TICK = 2;

  private final Dialogue agent;
  private final Findings findings;
  private final Script script;
  private final Grid grid;
  private final int attempt;
  private final Exchange exchange;
  private final Shadow[] shadows = new Shadow[Script.SLOTS];
  private final int[] cells = new int[Script.SLOTS];
  private final int[] malformed = new int[Script.SLOTS];
  private final double[][] lastBeliefs = new double[Script.SLOTS][];

  Trial(Dialogue agent, Findings findings, Script script, int attempt, Set<Integer> pastEpisodes) {
    this.agent = agent;
    this.findings = findings;
    this.script = script;
    this.grid = script.grid;
    this.attempt = attempt;
    exchange = new Exchange(agent, findings, script, attempt, pastEpisodes);
    Arrays.setAll(shadows, slot -> new Shadow(script, findings));
    Arrays.fill(cells, script.start());
  }

  /** Sends the Setup, and returns the agent's reason if it declines. */
  Optional<String> setUp() {
    findings.at(script.title() + ", at Setup");
    // What is left of a wave that ended badly has arrived once a roll call is answered.
    agent.pause();
    agent.reports.clear();
    agent.counts.clear();
    agent.command(Command.newBuilder().setAttempt(attempt).setSetup(script.setup(attempt)));
    String expected = "Ready or Failure with attempt " + toUnsignedString(attempt);
    agent.await(Rule.READY, expected, () -> !agent.reports.isEmpty());
    Report report = agent.reports.remove();
    Violation.unless(
        report.getAttempt() == attempt && (report.hasReady() || report.hasFailure()),
        Rule.READY,
        expected,
        Dialogue.show(report.toBuilder().clearInstance()));
    if (report.hasFailure()) {
      return Optional.of(report.getFailure().getMessage());
    }
    findings.pass(Rule.READY);
    return Optional.empty();
  }

  void play(Mischief mischief) {
    for (int number = 0; number < Script.TICKS; number++) {
      playTick(number, number == EVENTFUL_TICK ? mischief : Mischief.NONE);
    }
    findings.at(script.title() + ", at Finish");
    agent.command(Command.newBuilder().setAttempt(attempt).setFinish(Finish.getDefaultInstance()));
    judge(agent.expect(Rule.TALLY, Report.KindCase.TALLY, attempt, "after Finish").getTally());
  }

  /** Plays into the middle of a tick, and leaves the agent there with a copy in hand. */
  void abandon() {
    for (int number = 0; number < EVENTFUL_TICK; number++) {
      playTick(number, Mischief.NONE);
    }
    exchange.open(tick(EVENTFUL_TICK));
    script.copies(EVENTFUL_TICK).stream().limit(1).forEach(exchange::deliver);
  }

  private void playTick(int number, Mischief mischief) {
    Tick tick = tick(number);
    Moves moves;
    if (Settings.paced(script.condition)) {
      moves = exchange.pace(tick);
    } else {
      disturb(mischief, tick);
      List<Integer> speaking = exchange.open(tick);
      disturb(mischief, tick);
      moves = exchange.close(tick, speaking);
    }
    Violation.unless(
        moves.getTick() == number && moves.getCellsCount() == tick.getSlotsCount(),
        Rule.MOVES,
        "Moves of tick " + number + " with a cell for each of slots " + tick.getSlotsList(),
        "tick " + moves.getTick() + " and cells " + moves.getCellsList());
    Violation.unless(
        moves.getSnapshotsCount() == tick.getSnapshotsCount(),
        Rule.SNAPSHOTS,
        "a snapshot for each of slots " + tick.getSnapshotsList(),
        moves.getSnapshotsCount() + " snapshots");
    for (int i = 0; i < tick.getSlotsCount(); i++) {
      judge(tick, tick.getSlots(i), moves.getCells(i), moves);
    }
  }

  private void disturb(Mischief mischief, Tick tick) {
    if (mischief != Mischief.NONE) {
      mischief.make(agent, script, attempt, tick);
      agent.pause();
      Violation.unless(
          agent.reports.isEmpty() && agent.counts.isEmpty(),
          Rule.TOPICS,
          "no answer to what it should ignore",
          agent.reports.isEmpty() ? "Counts" : Dialogue.show(agent.reports.element()));
    }
  }

  private Tick tick(int number) {
    findings.at(script.title() + ", tick " + number);
    Tick.Builder tick = Tick.newBuilder().setTick(number).addAllSnapshots(script.snapshots(number));
    for (int slot : script.running(number)) {
      tick.addSlots(slot).addCells(cells[slot]);
      List<Integer> detected = script.detections(slot, cells[slot]);
      if (!detected.isEmpty()) {
        tick.addDetections(Detection.newBuilder().setSlot(slot).addAllCells(detected));
      }
    }
    return tick.build();
  }

  private void judge(Tick tick, int slot, int to, Moves moves) {
    findings.at(script.title() + ", tick " + tick.getTick() + ", slot " + slot);
    int from = cells[slot];
    Violation.unless(
        grid.contains(to) && grid.steps(from, to) <= 1,
        Rule.MOVES,
        "cell " + from + " or one that shares a side with it, on a grid of " + grid.side(),
        "cell " + toUnsignedString(to));
    findings.pass(Rule.MOVES);
    List<Summary> heard = new ArrayList<>();
    for (Script.Copy copy : script.copies(tick.getTick())) {
      if (copy.slot() == slot && copy.summary() == null) {
        malformed[slot]++;
      } else if (copy.slot() == slot) {
        heard.add(copy.summary());
      }
    }
    Shadow shadow = shadows[slot];
    shadow.advance(from, script.detections(slot, from), heard);
    int asked = tick.getSnapshotsList().indexOf(slot);
    if (asked >= 0) {
      lastBeliefs[slot] = Shapes.belief(moves.getSnapshots(asked), grid, Rule.SNAPSHOTS);
      findings.pass(Rule.SNAPSHOTS);
      shadow.judgeBelief(lastBeliefs[slot]);
      shadow.judgeMove(from, to, lastBeliefs[slot]);
    }
    shadow.judgeSpeech(exchange.sent(slot, tick.getTick()));
    cells[slot] = to;
  }

  private void judge(Tally tally) {
    Violation.unless(
        tally.getSnapshotsCount() == Script.SLOTS && tally.getMalformedCount() == Script.SLOTS,
        Rule.TALLY,
        "a snapshot and a malformed count for each of " + Script.SLOTS + " slots",
        tally.getSnapshotsCount() + " and " + tally.getMalformedCount());
    for (int slot = 0; slot < Script.SLOTS; slot++) {
      double[] last = lastBeliefs[slot];
      double[] told = Shapes.belief(tally.getSnapshots(slot), grid, Rule.TALLY);
      int cell = Shadow.difference(each -> last[each], told);
      int shown = Math.max(0, cell);
      findings.check(
          cell < 0,
          Rule.TALLY,
          "in slot " + slot + " its last belief, with " + (float) last[shown] + " in cell " + shown,
          (float) told[shown]);
    }
    List<Integer> expected = Arrays.stream(malformed).boxed().toList();
    if (!expected.equals(tally.getMalformedList())) {
      findings.check(false, Rule.MALFORMED, "malformed " + expected, tally.getMalformedList());
    }
  }
}
