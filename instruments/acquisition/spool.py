"""What waits for the lab, known by its content. Bytes stay here until the lab has confirmed them."""

import hashlib
import logging
import re
import threading
from dataclasses import dataclass
from pathlib import Path

from instruments.acquisition.record import Record, encode
from instruments.acquisition.state import State

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Upload:
    sha256: str
    name: str
    supersedes: str | None


class Spool:
    def __init__(self, state: State) -> None:
        self.state = state
        self.arrived = threading.Event()

    def add(self, data: bytes, name: str, supersedes: str | None = None) -> bool:
        """Whether these bytes were new."""
        sha256 = hashlib.sha256(data).hexdigest()
        with self.state.transaction():
            if self._status(sha256):
                return False
            self.state.sql("INSERT INTO uploads (sha256, name, supersedes) VALUES (?, ?, ?)", sha256, name, supersedes)
            self.state.sql("INSERT INTO contents VALUES (?, ?)", sha256, data)
        self.arrived.set()
        return True

    def add_record(self, record: Record) -> bool:
        return self.add(encode(record), record.file_name)

    def waiting(self) -> list[Upload]:
        rows = self.state.sql("SELECT sha256, name, supersedes FROM uploads WHERE status = 'waiting' ORDER BY id")
        return [Upload(*row) for row in rows]

    def backlog(self) -> int:
        return int(self.state.sql("SELECT count(*) FROM uploads WHERE status = 'waiting'")[0][0])

    def content(self, upload: Upload) -> bytes:
        return bytes(self.state.sql("SELECT data FROM contents WHERE sha256 = ?", upload.sha256)[0][0])

    def forerunner(self, upload: Upload) -> tuple[str | None, bool]:
        """The latest earlier form of an upload that was not refused, and whether that is still waiting."""
        sha256, passed = upload.supersedes, {upload.sha256}
        while sha256 and sha256 not in passed:
            status = self._status(sha256)
            if status not in ("refused", "refused for good", "dismissed"):
                return sha256, status == "waiting"
            passed.add(sha256)
            sha256 = self.state.sql("SELECT supersedes FROM uploads WHERE sha256 = ?", sha256)[0][0]
        return None, False

    def mark_sent(self, upload: Upload) -> None:
        self._copy(upload).unlink(missing_ok=True)
        self._settle(upload, "sent")

    def mark_refused(self, upload: Upload, reason: str, *, for_good: bool = False) -> None:
        """Keep a copy where a person can open it."""
        copy = self._copy(upload)
        copy.parent.mkdir(exist_ok=True)
        copy.write_bytes(self.content(upload))
        status = "refused for good" if for_good else "refused"
        self.state.sql("UPDATE uploads SET status = ?, reason = ? WHERE sha256 = ?", status, reason, upload.sha256)
        log.warning("The lab refused %s: %s A copy is kept as %s.", upload.name, reason, copy)

    def refusals(self) -> list[str]:
        """Deleting a refused file's copy is how a person says that it has been dealt with."""
        texts = []
        for *row, reason in self.state.sql(
            "SELECT sha256, name, supersedes, reason FROM uploads "
            "WHERE status IN ('refused', 'refused for good') ORDER BY id DESC"
        ):
            upload = Upload(*row)
            copy = self._copy(upload)
            if copy.exists():
                texts.append(f"The lab refused {upload.name}: {reason} A copy is kept as refused/{copy.name}.")
            else:
                log.info("The copy of the refused file %s was deleted, so it is given up.", upload.name)
                self._settle(upload, "dismissed")
        return texts

    def retry_refused(self) -> None:
        self.refusals()
        self.state.sql("UPDATE uploads SET status = 'waiting' WHERE status = 'refused'")

    def address_to(self, url: str) -> None:
        """A new address may be a new lab, which has none of the files. If it is the same lab, it knows the bytes."""
        with self.state.transaction():
            if self.state.recall("url", str) not in (None, url):
                self.state.sql("DELETE FROM uploads WHERE status = 'sent'")
                self.state.sql("UPDATE uploads SET status = 'refused' WHERE status = 'refused for good'")
                self.state.sql("UPDATE files SET stamp = ''")
            self.state.remember("url", url)

    def _status(self, sha256: str) -> str | None:
        rows = self.state.sql("SELECT status FROM uploads WHERE sha256 = ?", sha256)
        return rows[0][0] if rows else None

    def _settle(self, upload: Upload, status: str) -> None:
        with self.state.transaction():
            self.state.sql("UPDATE uploads SET status = ? WHERE sha256 = ?", status, upload.sha256)
            self.state.sql("DELETE FROM contents WHERE sha256 = ?", upload.sha256)

    def _copy(self, upload: Upload) -> Path:
        name = re.sub(r"[^\w.-]+", "_", upload.name, flags=re.ASCII)[-80:]
        return self.state.folder / "refused" / f"{upload.sha256[:12]}-{name}"
