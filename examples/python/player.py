"""The conversation of docs/protocol.md: joining a run, and playing its waves tick by tick."""

import os
import secrets
import socket
import time
from collections import defaultdict
from typing import NamedTuple

from google.protobuf.message import DecodeError

from beliefwire.v1.control_pb2 import (
    Command,
    Counts,
    Failure,
    Moves,
    Presence,
    Ready,
    Report,
    RollCall,
    Setup,
    Stamp,
    Tally,
    Tick,
)
from beliefwire.v1.data_pb2 import Envelope
from link import Link
from model import Rules, Searcher, UnsupportedError

VERSION = 1
EPISODES = 2**32


class Arrival(NamedTuple):
    """A copy. Arrivals sort in the order in which they are fused."""

    tick: int
    sender: int
    micros: int
    payload: bytes


class Wave:
    """Episodes played side by side, and the state of the tick that they share."""

    def __init__(self, link: Link, attempt: int, setup: Setup) -> None:
        rules = Rules.read(setup.settings, link.seat)
        self.link = link
        self.attempt = attempt
        self.qos = int(setup.settings["qos"])
        self.paced = setup.settings["clock"] == "paced"
        self.seats = len(setup.starts)
        self.searchers = [Searcher(rules, episode.seed) for episode in setup.episodes]
        self.next_tick = 0
        self.tick: Tick | None = None
        self.due: Counts | None = None
        self.sent: list[Stamp] = []
        self.arrivals: defaultdict[int, list[Arrival]] = defaultdict(list)

    def begin(self, tick: Tick) -> bool:
        """Observe and speak. Like the next two methods, return whether the message fitted."""
        if self.tick is not None or tick.tick != self.next_tick:
            return False
        self.tick, self.due, self.sent = tick, None, []
        self.next_tick += 1
        detections = {detection.slot: detection.cells for detection in tick.detections}
        counts = Counts(attempt=self.attempt, tick=tick.tick)
        for slot, cell in zip(tick.slots, tick.cells, strict=True):
            self.searchers[slot].observe(cell, detections.get(slot, []))
            payload = self.searchers[slot].speak()
            counts.counts.append(0 if payload is None else 1)
            if payload is not None:
                self._send(slot, tick.tick, payload)
        if not self.paced:
            self.link.publish_control("sent", counts)
        return True

    def expect(self, due: Counts) -> bool:
        tick = self.tick
        if tick is None or self.due is not None or self.paced:
            return False
        if (due.attempt, due.tick, len(due.counts)) != (self.attempt, tick.tick, len(tick.slots)):
            return False
        self.due = due
        return True

    def hear(self, copy: Envelope) -> bool:
        slot = (copy.episode - self.attempt) % EPISODES
        from_peer = copy.sender < self.seats and copy.sender != self.link.seat
        # Under the paced clock a quick peer's copy may overtake the Tick that it belongs to.
        latest = self.next_tick if self.paced else self.next_tick - 1
        if slot >= len(self.searchers) or not from_peer or copy.tick > latest:
            return False
        self.arrivals[slot].append(Arrival(copy.tick, copy.sender, micros(), copy.payload))
        return True

    def has_all_copies(self) -> bool:
        if self.tick is None or self.due is None:
            return False
        wanted = zip(self.tick.slots, self.due.counts, strict=True)
        return all(len(self.arrivals[slot]) >= count for slot, count in wanted)

    def end(self) -> Moves:
        """Fuse and move."""
        tick, self.tick = self.tick, None
        assert tick is not None
        moves = Moves(tick=tick.tick, sent=self.sent)
        for slot, cell in zip(tick.slots, tick.cells, strict=True):
            arrivals = sorted(self.arrivals[slot])
            self.searchers[slot].fuse([arrival.payload for arrival in arrivals])
            moves.cells.append(self.searchers[slot].move(cell))
            if self.paced:
                moves.fused.extend(
                    Stamp(slot=slot, sender=copy.sender, tick=copy.tick, micros=copy.micros)
                    for copy in arrivals
                )
        self.arrivals.clear()
        moves.snapshots.extend(self.searchers[slot].snapshot() for slot in tick.snapshots)
        return moves

    def tally(self) -> Tally:
        return Tally(
            snapshots=[searcher.snapshot() for searcher in self.searchers],
            malformed=[searcher.malformed for searcher in self.searchers],
        )

    def _send(self, slot: int, tick: int, payload: bytes) -> None:
        seat = self.link.seat
        if self.paced:
            self.sent.append(Stamp(slot=slot, sender=seat, tick=tick, micros=micros()))
        episode = (self.attempt + slot) % EPISODES
        envelope = Envelope(episode=episode, tick=tick, sender=seat, payload=payload)
        self.link.publish_summary(envelope, self.qos)


class Player:
    """One process in one seat."""

    def __init__(self, link: Link) -> None:
        self.link = link
        self.instance = 1 + secrets.randbelow(2**64 - 1)
        self.handled = 0
        self.wave: Wave | None = None
        self.dismissal: str | None = None

    def play(self) -> str:
        """Play until dismissed, and return the dismissal's error: empty after a complete run."""
        while self.dismissal is None:
            if self.link.ensure_connected():
                self.announce()
            for kind, payload in self.link.receive():
                try:
                    self._accept(kind, payload)
                except DecodeError:
                    continue
        return self.dismissal

    def announce(self, call: int = 0, *, leaving: bool = False) -> None:
        presence = Presence(
            version=VERSION,
            call=call,
            name=f"Python agent, process {os.getpid()} on {socket.gethostname()}",
            handled=self.handled,
            data=self.link.data.meter,
            control=self.link.control.meter,
            leaving=leaving,
        )
        self._report(Report(presence=presence))

    def _accept(self, kind: str, payload: bytes) -> None:
        if kind == "command":
            self._obey(Command.FromString(payload))
        elif (wave := self.wave) is not None:
            if kind == "due":
                self.handled += wave.expect(Counts.FromString(payload))
            else:
                self.handled += wave.hear(Envelope.FromString(payload))
            if wave.has_all_copies():
                self._report(Report(attempt=wave.attempt, moves=wave.end()))

    def _obey(self, command: Command) -> None:
        kind = command.WhichOneof("kind")
        if kind == "roll_call" and command.instance in (0, self.instance):
            self._answer(command.roll_call)
        elif command.instance != self.instance:
            return
        elif kind == "dismissal":
            self.dismissal = command.dismissal.error
        elif kind == "setup":
            self._set_up(command.attempt, command.setup)
        elif self.wave is not None and command.attempt == self.wave.attempt:
            self._advance(self.wave, command)

    def _answer(self, call: RollCall) -> None:
        if call.settle:
            if self.wave is not None:  # It has failed, perhaps through the data connection.
                self.wave = None
                self.link.data.verify()
            self.link.data.settle()
        if self.link.data.socket is not None:
            self.announce(call.call)

    def _set_up(self, attempt: int, setup: Setup) -> None:
        self.handled += 1
        self.wave = None
        try:
            self.wave = Wave(self.link, attempt, setup)
        except UnsupportedError as error:
            failure = Failure(message=f"the Python agent {error}")
            self._report(Report(attempt=attempt, failure=failure))
        else:
            self._report(Report(attempt=attempt, ready=Ready()))

    def _advance(self, wave: Wave, command: Command) -> None:
        if command.HasField("tick"):
            self.handled += wave.begin(command.tick)
        elif command.HasField("cutoff"):
            if wave.paced and wave.tick is not None and wave.tick.tick == command.cutoff.tick:
                self.handled += 1
                self._report(Report(attempt=wave.attempt, moves=wave.end()))
        elif command.HasField("finish"):
            self.handled += 1
            self.wave = None
            self._report(Report(attempt=wave.attempt, tally=wave.tally()))

    def _report(self, report: Report) -> None:
        report.instance = self.instance
        self.link.publish_control("report", report)


def micros() -> int:
    return time.time_ns() // 1000
