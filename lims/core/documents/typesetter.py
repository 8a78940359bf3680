"""Typst as a program: a job as JSON on standard input, and the PDF on standard output.

Typst keeps about 10 MB of each of its last ten documents, and never gives back the 300 MB that a long report takes.
A process for each PDF keeps that out of servers and workers. So that it starts quickly, it imports nothing of ours.
"""

import json
import sys
from collections.abc import Iterator
from itertools import islice
from typing import Any

REFUSED = 3
MOST_NAMED = 5
_ARCHIVAL = {"pdf_standards": ["a-2b"]}
_TRIAL = b"#text(font: json(bytes(sys.inputs.families)), sys.inputs.data)"


def _fonts(job: dict[str, Any], *, with_system: bool) -> Any:
    import typst

    return typst.Fonts(include_system_fonts=with_system, font_paths=job["fonts"])


def _compile(job: dict[str, Any], source: bytes, inputs: dict[str, str], **options: Any) -> bytes:
    import typst

    inputs = {**inputs, "families": json.dumps(job["families"])}
    return typst.compile(source, sys_inputs=inputs, pdf_tags=False, **options)


def _lacking(job: dict[str, Any], characters: str, fonts: Any) -> Iterator[str]:
    """PDF/A forbids a character that is in none of the fonts, so halving what it refuses finds each."""
    import typst

    try:
        _compile(job, _TRIAL, {"data": " ".join(characters)}, font_paths=fonts, **_ARCHIVAL)
    except typst.TypstError:
        if half := len(characters) // 2:
            yield from _lacking(job, characters[:half], fonts)
            yield from _lacking(job, characters[half:], fonts)
        else:
            yield characters


def _pdf(job: dict[str, Any]) -> bytes:
    """PDF/A if it can be. The system's fonts, which differ between machines, serve only where the lab's fall short."""
    import typst

    def attempt(fonts: Any, inputs: dict[str, str], **options: Any) -> bytes:
        inputs = {**inputs, "data": job["data"]}
        return _compile(job, job["source"].encode(), inputs, font_paths=fonts, timestamp=job["timestamp"], **options)

    for with_system in (False, True):
        fonts = _fonts(job, with_system=with_system)
        try:
            return attempt(fonts, {}, **_ARCHIVAL)
        except typst.TypstError as error:
            refusal = error.message
    sys.stderr.buffer.write(f"{refusal}\n".encode())
    try:
        return attempt(fonts, {"lacks-characters": "yes"})
    except typst.TypstError:
        sys.exit(REFUSED)


def main() -> None:
    """A job of `characters` is answered with the first few of them that no font has."""
    job = json.loads(sys.stdin.buffer.read())
    if "characters" in job:
        lacking = _lacking(job, job["characters"], _fonts(job, with_system=True))
        sys.stdout.buffer.write("".join(islice(lacking, MOST_NAMED)).encode())
    else:
        sys.stdout.buffer.write(_pdf(job))


if __name__ == "__main__":
    main()
