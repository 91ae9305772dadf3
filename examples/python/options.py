"""The flags and BELIEFWIRE_* variables that this agent shares with `beliefwire agent`."""

import argparse
import os
import ssl
from pathlib import Path
from urllib.parse import urlsplit

from link import Broker, Link

PORTS = {"tcp": 1883, "mqtt": 1883, "ssl": 8883, "mqtts": 8883}
MOST_SEATS = 64

FLAGS = [
    ("broker", "URI", "MQTT broker: tcp://host:1883, or ssl://host:8883 for TLS"),
    ("run", "NAME", "the run's name, the same for all of its roles"),
    ("seat", "N", "the agent's number, from 0"),
    ("ca", "FILE", "PEM certificates to trust in place of the system's"),
    ("cert", "FILE", "PEM client certificate"),
    ("key", "FILE", "PEM private key of the client certificate"),
    ("user", "NAME", "user name"),
    ("password-file", "FILE", "file that holds the password, unless BELIEFWIRE_PASSWORD does"),
    ("wait", "SECONDS", "how long to wait for the broker to come up, by default 10"),
]


def link_from_command_line() -> Link:
    """Exit with status 2 and one line on bad input."""
    parser = argparse.ArgumentParser(description="Take a seat in a Beliefwire run.")
    for flag, value, meaning in FLAGS:
        variable = "BELIEFWIRE_" + flag.upper().replace("-", "_")
        default = os.environ.get(variable) or None
        parser.add_argument(
            f"--{flag}", metavar=value, default=default, help=f"{meaning} ({variable})"
        )
    options = parser.parse_args()
    try:
        for flag in ("broker", "run", "seat"):
            if not getattr(options, flag):
                raise ValueError(f"give --{flag}, or set BELIEFWIRE_{flag.upper()}")
        seat = whole_number("--seat", options.seat, MOST_SEATS - 1)
        wait = whole_number("--wait", options.wait or "10", 86400)
        return Link(broker(options), options.run, seat, wait)
    except (ValueError, OSError) as error:
        parser.exit(2, f"{parser.prog}: {error}\n")


def whole_number(flag: str, text: str, most: int) -> int:
    if not text.strip().isdecimal() or int(text) > most:
        raise ValueError(f"{flag} must be a whole number between 0 and {most}, got {text}")
    return int(text)


def broker(options: argparse.Namespace) -> Broker:
    uri = urlsplit(options.broker.strip())
    if "@" in options.broker:
        raise ValueError("keep credentials out of --broker: use --user and --password-file")
    if uri.scheme not in PORTS or not uri.hostname:
        raise ValueError(f"--broker must be like tcp://host:1883, got {options.broker}")
    secure = uri.scheme in ("ssl", "mqtts")
    if not secure and (options.ca or options.cert or options.key):
        raise ValueError("--ca, --cert and --key need an ssl:// broker")
    password = os.environ.get("BELIEFWIRE_PASSWORD") or None
    if options.password_file:
        password = Path(options.password_file).read_text("utf-8-sig").rstrip("\r\n")
    if password and not options.user:
        raise ValueError("a password needs --user")
    port = uri.port or PORTS[uri.scheme]
    return Broker(uri.hostname, port, tls(options) if secure else None, options.user, password)


def tls(options: argparse.Namespace) -> ssl.SSLContext:
    if bool(options.cert) != bool(options.key):
        raise ValueError("--cert and --key go together")
    try:
        context = ssl.create_default_context(cafile=options.ca)
    except OSError as error:
        raise ValueError(f"cannot use --ca {options.ca}: {error}") from error
    try:
        if options.cert:
            context.load_cert_chain(options.cert, options.key)
    except OSError as error:
        raise ValueError(f"cannot use {options.cert} with {options.key}: {error}") from error
    return context
