"""Typst as a program: a job as JSON on standard input, and the PDF on standard output.

Typst keeps about 10 MB of each of its last ten documents, and never gives back the 300 MB that a long report takes.
A process for each PDF keeps that out of servers and workers. So that it starts quickly, it imports nothing of ours.
"""

import json
import sys
from typing import Any

REFUSED = 3


def main() -> None:
    """The result is PDF/A, unless some character is in none of the fonts, which PDF/A forbids."""
    import typst

    job = json.loads(sys.stdin.buffer.read())
    source = job["source"].encode()
    options: dict[str, Any] = {"sys_inputs": {"data": job["data"]}, "timestamp": job["timestamp"]}
    options |= {"font_paths": typst.Fonts(include_system_fonts=False, font_paths=job["fonts"]), "pdf_tags": False}
    for standard in ({"pdf_standards": ["a-2b"]}, {}):
        try:
            sys.stdout.buffer.write(typst.compile(source, **options | standard))
            return
        except typst.TypstError as error:
            sys.stderr.buffer.write(f"{error.message}\n".encode())
    sys.exit(REFUSED)


if __name__ == "__main__":
    main()
