"""An on-line GC that answers Modbus TCP or RTU. It shares no code with the agent's client, so each checks the other."""

import struct
import threading
from collections.abc import Mapping

from instruments.simulator.blends import NATURAL_GAS
from instruments.simulator.links import Outlet

FLAG, CYCLE, STREAM, FIRST_AMOUNT = 0, 1, 2, 100

_READ_HOLDING, _READ_INPUT, _WRITE_ONE = 3, 4, 6
_READ_COILS, _WRITE_COIL = 1, 5
_NO_SUCH_FUNCTION, _NO_SUCH_ADDRESS = 1, 2

MODBUS_CONFIG = (
    f"""[[modbus]]
name = "on-line GC"
address = {{address}}
flag = {{ address = {FLAG}, clear = true }}
cycle = {{ address = {CYCLE} }}
stream = {{ address = {STREAM} }}
values = [
"""
    + "".join(
        f'  {{ name = "{name}", address = {FIRST_AMOUNT + 2 * index}, unit = "mol %" }},\n'
        for index, name in enumerate(NATURAL_GAS)
    )
    + "]\n"
)


def crc(frame: bytes) -> bytes:
    """CRC-16/MODBUS, low byte first. Its published check value is 0x4B37.

    >>> crc(b"123456789").hex()
    '374b'
    """
    value = 0xFFFF
    for byte in frame:
        value ^= byte
        for _ in range(8):
            value = value >> 1 ^ (0xA001 if value & 1 else 0)
    return value.to_bytes(2, "little")


class OnlineGc:
    """`registers` has the bytes at each address, whichever table is asked for."""

    def __init__(self) -> None:
        addresses = [FLAG, CYCLE, STREAM, *range(FIRST_AMOUNT, FIRST_AMOUNT + 2 * len(NATURAL_GAS))]
        self.registers = dict.fromkeys(addresses, bytes(2))
        self._lock = threading.RLock()

    def put(self, address: int, data: bytes) -> None:
        with self._lock:
            self.registers.update({address + at // 2: data[at : at + 2] for at in range(0, len(data), 2)})

    def finish_cycle(self, cycle: int, amounts: Mapping[str, float], stream: int = 1) -> None:
        with self._lock:
            self.put(FIRST_AMOUNT, b"".join(struct.pack(">f", amounts.get(name, 0)) for name in NATURAL_GAS))
            self.put(FLAG, struct.pack(">HHH", 1, cycle % 2**16, stream))

    def answer(self, request: bytes) -> bytes:
        """From a request's function code and data to the answer's."""
        function = request[0]
        if len(request) != 5 or not _READ_COILS <= function <= _WRITE_ONE:
            return bytes([function | 0x80, _NO_SUCH_FUNCTION])
        address, count = struct.unpack(">HH", request[1:])
        with self._lock:
            if function in (_WRITE_ONE, _WRITE_COIL) and address == FLAG:
                self.put(FLAG, request[3:])
                return request
            wanted = range(address, address + count)
            if function in (_WRITE_ONE, _WRITE_COIL) or count > 125 or not set(wanted) <= set(self.registers):
                return bytes([function | 0x80, _NO_SUCH_ADDRESS])
            words = [self.registers[at] for at in wanted]
        if function in (_READ_HOLDING, _READ_INPUT):
            data = b"".join(words)
        else:
            data = sum(any(word) << bit for bit, word in enumerate(words)).to_bytes((count + 7) // 8, "little")
        return bytes([function, len(data)]) + data

    def serve(self, outlet: Outlet, stop: threading.Event, *, rtu: bool) -> None:
        """Each request that is understood here has one length, and a pause ends anything else."""
        length, received = 8 if rtu else 12, b""
        while not stop.is_set():
            data = outlet.read()
            received = received + data if data else b""
            if len(received) < length:
                continue
            frame, received = received, b""
            if not rtu:
                answer = self.answer(frame[7:])
                outlet.write(frame[:4] + struct.pack(">H", len(answer) + 1) + frame[6:7] + answer)
            elif crc(frame[:-2]) == frame[-2:]:
                answer = frame[:1] + self.answer(frame[1:-2])
                outlet.write(answer + crc(answer))
