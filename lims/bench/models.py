from django.db import models

from lims.core.base import Record
from lims.core.fields import DocumentField


class Worksheet(Record):
    """Samples and QC materials against tests. It only gathers them: each cell is a result like any other.

    `tests` holds codes, and `samples` and `materials` ids, each in the order of the grid.
    """

    FROZEN = ("number",)
    CODES = ("number",)
    WATCHED = ("tests", "samples", "materials")

    number = models.CharField(max_length=20, unique=True, editable=False)
    tests = DocumentField()
    samples = DocumentField(default=list)
    materials = DocumentField(default=list)

    def __str__(self) -> str:
        return self.number
