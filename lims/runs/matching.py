"""Finding what an injection holds from the names that the instrument gave it. Nothing is guessed."""

import re
from dataclasses import dataclass
from datetime import datetime

from django.db.models import Q
from django.db.models.functions import Upper

from lims.cylinders.models import Cylinder
from lims.runs.times import TOLERANCE
from lims.samples.models import Sample
from lims.standards.models import Standard

Subject = Sample | Standard
_Span = tuple[int, int]

_SAMPLE_NUMBER = re.compile(r"(?<![A-Z\d])S\d\d-\d{5,}", re.IGNORECASE)
_WORD = re.compile(r"[^\W_]+")
_DECIMALS = re.compile(r"\d[.,]\d")
_BLANK = re.compile(r"(?<![a-z])blank(?![a-z])", re.IGNORECASE)
_EXTENSION = re.compile(r"(\.d)?\.[a-z][\w-]*\Z", re.IGNORECASE)
_MOST_WORDS = 8
_FEWEST_DIGITS = 5


@dataclass(frozen=True)
class Match:
    """With no `subject`, `doubt` says why a name that pointed somewhere was not followed."""

    subject: Subject | None = None
    doubt: str = ""


def match(*names: str, cylinders: bool = True) -> Subject | None:
    return find(*names, cylinders=cylinders).subject


def find(*names: str, at: datetime | None = None, cylinders: bool = True) -> Match:
    """The first telling name decides, unless a later one names another sample. `at` is the time of the injection."""
    found = Match()
    for name in dict.fromkeys(filter(None, map(str.strip, names))):
        this = _read(name[:255], at, cylinders)
        if found.doubt:
            break
        if found.subject is None:
            found = this
        elif isinstance(this.subject, Sample) and this.subject != found.subject:
            return Match(doubt=f"Its name points to {found.subject}, but its file's name to {this.subject}.")
    return found


def says_blank(name: str) -> bool:
    return bool(_BLANK.search(name))


def file_stem(path: str) -> str:
    """A file's or a run folder's name, without its folders and its extension."""
    return _EXTENSION.sub("", path.rpartition("/")[2])


def _read(name: str, at: datetime | None, by_cylinder: bool) -> Match:
    mentions = [(span, named) for span, named in _mentions(name) if by_cylinder or not isinstance(named, Cylinder)]
    subjects: dict[Subject, None] = {}
    cylinders: list[Cylinder] = []
    for span, named in mentions:
        if any(other != span and other[0] <= span[0] and span[1] <= other[1] for other, _ in mentions):
            continue  # STD-1 within STD-1-B.
        if named is None:
            return Match(doubt=f"Its name has the number {name[slice(*span)].upper()}, which no sample has.")
        if isinstance(named, Cylinder):
            cylinders.append(named)
        else:
            subjects[named] = None
    own = {subject.cylinder_id for subject in subjects if isinstance(subject, Sample)}
    for cylinder in (cylinder for cylinder in cylinders if cylinder.pk not in own):
        if (held := _held_by(cylinder, at)) is None:
            return Match(doubt=f"Its name points to the cylinder {cylinder}, which held no sample at that time.")
        subjects[held] = None
    if len(subjects) > 1:
        return Match(doubt=f"Its name points to {' and '.join(sorted(map(str, subjects)))}.")
    subject = next(iter(subjects), None)
    blanks = [word.start() for word in _BLANK.finditer(name)]
    if subject and any(all(not start <= blank < end for (start, end), _ in mentions) for blank in blanks):
        return Match(doubt=f"Its name points to {subject}, but also says that it is a blank.")
    return Match(subject)


def _spans(name: str) -> dict[_Span, str]:
    """The whole name, and each stretch of its words that is too distinctive to be a vial's number or an initial."""
    words = [word.span() for word in _WORD.finditer(name)]
    spans = {(0, len(name)): name}
    for index, (start, _) in enumerate(words):
        for _, end in words[index : index + _MOST_WORDS]:
            text = name[start:end]
            is_cut = _DECIMALS.match(name, end - 1) or (start > 1 and _DECIMALS.match(name, start - 2))
            if not is_cut and len(text) >= (2 if any(map(str.isalpha, text)) else _FEWEST_DIGITS):
                spans[start, end] = text
    return spans


def _mentions(name: str) -> list[tuple[_Span, Subject | Cylinder | None]]:
    """Where the name holds which record's code. None stands for a sample's number that does not exist."""
    spans = _spans(name)
    # SQLite raises the case of ASCII letters alone.
    wanted = {spelling for text in spans.values() for spelling in (text.upper(), text.encode().upper().decode())}
    standards = Standard.objects.alias(upper=Upper("code")).filter(upper__in=wanted)
    cylinders = Cylinder.objects.alias(upper_serial=Upper("serial"), upper_barcode=Upper("barcode"))
    coded: list[tuple[set[str], Standard | Cylinder]] = [({found.code.upper()}, found) for found in standards]
    for cylinder in cylinders.filter(Q(upper_serial__in=wanted) | Q(upper_barcode__in=wanted)):
        coded.append(({cylinder.serial.upper(), cylinder.barcode.upper()}, cylinder))
    numbers = {number.span(): number[0].upper() for number in _SAMPLE_NUMBER.finditer(name)}
    samples = Sample.objects.in_bulk(set(numbers.values()), field_name="number")
    return [
        *((span, samples.get(number)) for span, number in numbers.items()),
        *((span, record) for span, text in spans.items() for codes, record in coded if text.upper() in codes),
    ]


def _held_by(cylinder: Cylinder, at: datetime | None) -> Sample | None:
    """By the injection's own time, so that a file which comes late does not go to the cylinder's next filling."""
    if at is None:
        return cylinder.samples.filter(emptied_at=None).first()
    sample = cylinder.samples.filter(Q(emptied_at=None) | Q(emptied_at__gte=at)).order_by("pk").first()
    if sample is None:
        return None
    since = min(filter(None, (sample.created_at, sample.received_at, sample.sampled_at)))
    return sample if since <= at + TOLERANCE else None
