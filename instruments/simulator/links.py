"""An instrument's end of a serial line or a TCP port, and what simulated instruments print there."""

import select
import socket
import time
from collections.abc import Iterator
from datetime import datetime
from pathlib import Path
from typing import Protocol

import serial

from instruments.injection import Signal

_HOST = "127.0.0.1"
_WAIT_S = 0.05

LINES_CONFIG = r"""[[lines]]
name = "sulphur"
address = {address}
pattern = 'RESULT,(?P<cycle>\d+),(?P<time>[^,]+),(?P<sample>[^,]+),(?P<response>[^,]+),(?P<furnace>[^,]+),END'
time_format = "%Y-%m-%d %H:%M:%S"
values.response = { kind = "response", unit = "counts" }
values.furnace = { kind = "condition", unit = "degC" }
"""

STREAM_CONFIG = r"""[[stream]]
name = "detector"
address = {address}
begin = 'START,(?P<time>[^,]+),(?P<sample>.+)'
pattern = '(?P<time_s>[\d.]+),(?P<value>[^,]+)'
end = 'STOP'
signal = "FID"
unit = "pA"
"""


class Outlet(Protocol):
    address: str

    def ready(self) -> bool:
        """Whether anyone can hear, after a short wait."""

    def read(self) -> bytes:
        """What has come, after a short wait."""

    def write(self, data: bytes) -> None:
        """As on a real line, what nobody hears is lost."""

    def close(self) -> None: ...


class TcpOutlet:
    """Serves one connection at a time, as a serial device server does. Port 0 is any free one."""

    def __init__(self, port: int = 0) -> None:
        self._server = socket.create_server((_HOST, port))
        self._peer: socket.socket | None = None
        self.address = f"tcp://{_HOST}:{self._server.getsockname()[1]}"

    def ready(self) -> bool:
        if select.select([self._server], [], [], 0 if self._peer else _WAIT_S)[0]:
            self.drop()
            self._peer, _ = self._server.accept()
        return self._peer is not None

    def read(self) -> bytes:
        if not (self.ready() and self._peer and select.select([self._peer], [], [], _WAIT_S)[0]):
            return b""
        try:
            data = self._peer.recv(4096)
        except OSError:
            data = b""
        if not data:
            self.drop()
        return data

    def write(self, data: bytes) -> None:
        try:
            if self.ready() and self._peer:
                self._peer.sendall(data)
        except OSError:
            self.drop()

    def drop(self) -> None:
        if self._peer:
            self._peer.close()
        self._peer = None

    def close(self) -> None:
        self.drop()
        self._server.close()


class SerialOutlet:
    """One end of a null-modem cable, at 9600 baud, 8N1."""

    def __init__(self, port: str) -> None:
        self._port = serial.Serial(port, 9600, timeout=_WAIT_S)
        self.address = "THE PORT AT THE CABLE'S OTHER END"

    def ready(self) -> bool:
        return True

    def read(self) -> bytes:
        return bytes(self._port.read(self._port.in_waiting or 1))

    def write(self, data: bytes) -> None:
        self._port.write(data)

    def close(self) -> None:
        self._port.close()


def result_line(cycle: int, at: datetime, sample: str, response: float) -> bytes:
    """One injection on a sulphur analyser, to suit `LINES_CONFIG`."""
    return f"RESULT,{cycle},{at:%Y-%m-%d %H:%M:%S},{sample},{response:.1f},1075,END\r\n".encode()


def stream_lines(signal: Signal, at: datetime, sample: str) -> Iterator[tuple[float, bytes]]:
    """A detector's run to suit `STREAM_CONFIG`, each line with the time at which it is due."""
    yield 0.0, f"START,{at:%Y-%m-%dT%H:%M:%S},{sample}\r\n".encode()
    for time_s, value in zip(signal.time_s.tolist(), signal.values.tolist(), strict=True):
        yield time_s, f"{time_s:.3f},{value:.10g}\r\n".encode()
    yield float(signal.time_s[-1]), b"STOP\r\n"


def write_in_pieces(path: Path, data: bytes, pieces: int = 5, pause_s: float = 0.2) -> None:
    """As a data system does. It never overwrites a file."""
    size = -(-len(data) // pieces)
    with path.open("xb") as file:
        for start in range(0, len(data), size):
            time.sleep(pause_s if start else 0)
            file.write(data[start : start + size])
            file.flush()
