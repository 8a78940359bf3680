"""`gaslims simulate`, an instrument for trying the agent with no hardware."""

import json
import secrets
from collections.abc import Iterable
from contextlib import closing, suppress
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from analysis.errors import InputError


class Kind(StrEnum):
    FOLDER = "folder"
    LINES = "lines"
    STREAM = "stream"
    MODBUS = "modbus"


def simulate(
    kind: Annotated[Kind, typer.Argument(help="A GC's files, sulphur results, a detector, or an on-line GC.")],
    folder: Annotated[Path | None, typer.Argument(help="Where the kind `folder` writes.")] = None,
    port: Annotated[
        int, typer.Option(min=0, max=65_535, help="The TCP port to listen on, at 127.0.0.1; 0 is any.")
    ] = 5020,
    serial: Annotated[str, typer.Option(help="Use this serial port instead of TCP.")] = "",
    count: Annotated[int, typer.Option(min=0, help="How many analyses; 0 goes on until Ctrl+C.")] = 0,
    every: Annotated[float, typer.Option(min=0, max=86_400, help="Seconds between analyses.")] = 10,
    sample: Annotated[str, typer.Option(help="The sample's name; SIM-0001 and so on if none is given.")] = "",
    speed: Annotated[float, typer.Option(min=0.1, help="How many times faster than life a stream runs.")] = 20,
    write_config: Annotated[Path | None, typer.Option(help="Write the agent's configuration to this new file.")] = None,
) -> None:
    """Play an instrument for the agent: on a folder, a serial port, a TCP port or Modbus."""
    from instruments.simulator import links, links_play
    from instruments.simulator.links_modbus import MODBUS_CONFIG

    if (kind is Kind.FOLDER) != (folder is not None):
        raise typer.BadParameter("the kind `folder` takes a FOLDER, and the others take none.")
    schedule = links_play.Schedule(count, every, sample, speed, secrets.randbits(31))
    try:
        if folder:
            _tell(links_play.play_folder(folder, schedule))
            return
        with closing(links.SerialOutlet(serial) if serial else links.TcpOutlet(port)) as outlet:
            template, analyses = {
                Kind.LINES: (links.LINES_CONFIG, links_play.play_lines(outlet, schedule)),
                Kind.STREAM: (links.STREAM_CONFIG, links_play.play_stream(outlet, schedule)),
                Kind.MODBUS: (MODBUS_CONFIG, links_play.play_modbus(outlet, schedule, rtu=bool(serial))),
            }[kind]
            config = template.replace("{address}", json.dumps(outlet.address))
            if write_config:
                _write_config(write_config, config)
            typer.echo(f"# A simulated instrument. The agent's --config for it:\n{config}")
            _tell(analyses)
    except OSError as error:
        raise InputError(f"The simulator cannot use {folder or serial or f'port {port}'}: {error}.") from error


def _write_config(path: Path, config: str) -> None:
    try:
        if path.exists() and path.read_bytes() != config.encode():
            raise InputError(f"{path} holds something else, and is left as it is. Give another name.")
        path.write_bytes(config.encode())
    except OSError as error:
        raise InputError(f"{path} cannot be written ({error.strerror}).") from error


def _tell(analyses: Iterable[str]) -> None:
    with suppress(KeyboardInterrupt):
        for text in analyses:
            typer.echo(f"# {text}")
