"""Blocks as a PDF, through Typst. All content reaches the template as JSON, so users' text stays text."""

import logging
import re
import subprocess
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import lru_cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import msgspec
import segno
from django.conf import settings
from django.utils import timezone

from lims.core import files
from lims.core.documents import typesetter
from lims.core.documents.blocks import Badge, Block, Contents, Facts, Folded, Heading, PageBreak, Table, Text
from lims.core.documents.cells import cell_text, figure_columns
from lims.core.documents.figures import Figure
from lims.core.documents.svg import draw
from lims.core.models import Lab

logger = logging.getLogger(__name__)
# Each package with its family, in the order in which they are asked for a character.
_FONTS = {
    "fontpkg_noto_sans": "Noto Sans",
    "fontpkg_noto_sans_devanagari": "Noto Sans Devanagari",
    "fontpkg_noto_sans_thai": "Noto Sans Thai",
    "fontpkg_noto_sans_arabic": "Noto Sans Arabic",
    "noto_cjk_sans_otc": "Noto Sans CJK SC",
}
# Latin, modern Greek, Russian and the signs that results are written with: no need to ask Typst about these.
_ALWAYS_PRINTABLE = re.compile(r"[\s!-~¡-ſΑ-ΡΣ-ώЀ-џ–—‘’“”…−≤≥₀-₉]")


@dataclass(frozen=True)
class Document:
    """Every page carries the lab, `number` and "page n of m", and the last one a marked end."""

    title: str
    number: str
    issued_at: datetime
    blocks: Sequence[Block]
    qr_url: str = ""


class Unprintable(Exception):
    """Typst refuses the document, as it does one with a damaged picture."""


def _font_folders() -> list[str]:
    specs = [find_spec(name) for name in _FONTS]
    folders = [Path(spec.origin).parent for spec in specs if spec and spec.origin]
    return [str(folder) for folder in (*folders, settings.DATA_DIR / "fonts")]


def _run_typesetter(job: dict[str, Any]) -> bytes:
    job = {**job, "fonts": _font_folders(), "families": list(_FONTS.values())}
    done = subprocess.run(
        [sys.executable, "-P", typesetter.__file__], input=msgspec.json.encode(job), capture_output=True
    )
    said = done.stderr.decode(errors="replace").strip()
    if done.returncode == typesetter.REFUSED:
        raise Unprintable(said)
    if done.returncode:
        raise OSError(f"The PDF could not be made, as its process ended with status {done.returncode}. {said[-500:]}")
    if said:
        logger.warning("Not PDF/A (%s). Put a font with that character in the lab's fonts folder.", said)
    return done.stdout


def typeset(template: str, data: dict[str, Any], at: datetime) -> bytes:
    """Compile a template under templates/ with `data` as `sys.inputs.data`."""
    source = (settings.ASSETS_DIR / "templates" / template).read_text("utf-8")
    return _run_typesetter(
        {"source": source, "data": msgspec.json.encode(data).decode(), "timestamp": int(at.timestamp())}
    )


@lru_cache(256)
def _lacking(characters: str) -> str:
    return _run_typesetter({"characters": characters}).decode()


def unprintable(text: str) -> str:
    """The first few of its characters that no font has, which a PDF would show as empty boxes."""
    unusual = "".join(sorted(set(_ALWAYS_PRINTABLE.sub("", text))))
    return _lacking(unusual) if unusual else ""


def qr_svg(text: str) -> str:
    return segno.make(text, micro=False).svg_inline(border=0).replace("<svg", '<svg xmlns="http://www.w3.org/2000/svg"')


def _cell(value: Any) -> dict[str, str | None]:
    return {"text": cell_text(value), "tone": value.tone if isinstance(value, Badge) else None}


def _printable(blocks: Sequence[Block]) -> Iterator[dict[str, Any]]:
    for block in blocks:
        match block:
            case Heading(text, level):
                yield {"kind": "heading", "text": text, "level": level}
            case Text(text, tone, small) if text:
                yield {"kind": "text", "text": text, "tone": tone, "small": small}
            case Facts(rows):
                yield {"kind": "facts", "rows": [(label, _cell(value)) for label, value in rows if cell_text(value)]}
            case Table(columns, rows, _, groups) if rows and groups:
                cells = [[_cell(value) for value in row] for row in rows]
                yield {"kind": "grouped", "groups": groups, "columns": columns, "rows": cells}
            case Table(columns, rows) if rows:
                cells = [[_cell(value) for value in row] for row in rows]
                longest = [max(len(row[n]["text"] or "") for row in cells) for n in range(len(columns))]
                # A heading may wrap, but not inside a word.
                longest = [max([n, *map(len, name.split())]) for n, name in zip(longest, columns, strict=True)]
                right = figure_columns(len(columns), rows)
                yield {"kind": "table", "columns": columns, "rows": cells, "right": right, "longest": longest}
            case Table(empty=empty):
                yield from _printable([Text(empty)])
            case Figure():
                yield {"kind": "figure", "svg": draw(block), "text": block.title}
            case Folded(title, inner):
                yield from _printable([Heading(title, 3), *inner])
            case Contents():
                yield {"kind": "contents"}
            case PageBreak():
                yield {"kind": "break"}


def render_pdf(document: Document, lab: Lab) -> bytes:
    with timezone.override(lab.zone):
        data = {
            "title": document.title,
            "number": document.number,
            "lab": {"name": lab.name, "address": lab.address, "accreditation": lab.accreditation},
            "logo": list(files.load(lab.logo_id)) if lab.logo_id else None,
            "demo": lab.is_demo,
            "qr": qr_svg(document.qr_url) if document.qr_url else None,
            "blocks": list(_printable(document.blocks)),
        }
    return typeset("core/document.typ", data, document.issued_at)
