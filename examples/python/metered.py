"""A socket that counts its bytes on both sides of TLS. An agent without meters needs none."""

import contextlib
import socket
import ssl

from beliefwire.v1.control_pb2 import Meter

CHUNK = 65536


class MeteredSocket:
    """As much of a socket as Paho uses. Writes block, and reads never do.

    TLS runs in memory, since an ssl.SSLSocket would hide how many bytes its records take.
    """

    def __init__(
        self, host: str, port: int, tls: ssl.SSLContext | None, meter: Meter, timeout: float
    ) -> None:
        self._meter = meter
        self._timeout = timeout
        self._unread = bytearray()
        self._incoming, self._outgoing = ssl.MemoryBIO(), ssl.MemoryBIO()
        self._tls = tls.wrap_bio(self._incoming, self._outgoing, False, host) if tls else None
        self._socket = socket.create_connection((host, port), timeout)
        self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        if self._tls is not None:
            self._shake_hands(self._tls)

    def send(self, packet: bytes) -> int:
        if self._tls is None:
            self._write(packet)
        else:
            self._tls.write(packet)
            self._write(self._outgoing.read())
        self._meter.mqtt_sent += len(packet)
        return len(packet)

    def recv(self, size: int) -> bytes:
        if not self._unread:
            chunk = self._read(0)
            self._unread += chunk if self._tls is None else self._decrypt(self._tls, chunk)
        if not self._unread:
            raise BlockingIOError
        taken = bytes(self._unread[:size])
        del self._unread[:size]
        self._meter.mqtt_received += len(taken)
        return taken

    def pending(self) -> int:
        """Return how many bytes can be read although select() sees none."""
        return len(self._unread)

    def fileno(self) -> int:
        return self._socket.fileno()

    def setblocking(self, _blocking: bool) -> None:
        """Do nothing: each read and write sets its own timeout."""

    def close(self) -> None:
        self._socket.close()

    def _shake_hands(self, tls: ssl.SSLObject) -> None:
        while True:
            try:
                tls.do_handshake()
            except ssl.SSLWantReadError:
                self._write(self._outgoing.read())
                self._incoming.write(self._read(self._timeout))
            else:
                self._write(self._outgoing.read())
                return

    def _decrypt(self, tls: ssl.SSLObject, chunk: bytes) -> bytearray:
        self._incoming.write(chunk)
        plain = bytearray()
        with contextlib.suppress(ssl.SSLWantReadError):
            while record := tls.read(CHUNK):
                plain += record
        return plain

    def _write(self, chunk: bytes) -> None:
        self._socket.settimeout(self._timeout)
        self._socket.sendall(chunk)
        self._meter.socket_sent += len(chunk)

    def _read(self, timeout: float) -> bytes:
        self._socket.settimeout(timeout)
        chunk = self._socket.recv(CHUNK)
        if not chunk:
            raise ConnectionResetError("the broker closed the connection")
        self._meter.socket_received += len(chunk)
        return chunk
