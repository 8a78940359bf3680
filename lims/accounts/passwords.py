"""What a new password must be like (OWASP ASVS 4.0.3, V2.1): long and not obvious, with no rule on its characters."""

from typing import Any

from django.contrib.auth.password_validation import CommonPasswordValidator
from django.core.exceptions import ValidationError

MIN_LENGTH, MAX_LENGTH = 12, 128
_FEWEST_DIFFERENT = 5
_LONGEST_PADDING = 6


class PasswordRules(CommonPasswordValidator):
    """Few on Django's list of breached passwords are long enough, and people pad the others, as in Password123!"""

    def validate(self, password: str, user: Any = None) -> None:
        text = " ".join(password.lower().split())
        if len(text) < MIN_LENGTH:
            raise ValidationError(f"A password needs at least {MIN_LENGTH} characters.")
        ends = range(len(text) - _LONGEST_PADDING, len(text) + 1)
        stems = {text[:end] for end in ends if not any(map(str.isalpha, text[end:]))}
        if stems & self.passwords or len(set(text)) < _FEWEST_DIFFERENT:
            raise ValidationError("This password is too easy to guess. Three or four unrelated words make a good one.")

    def get_help_text(self) -> str:
        return f"At least {MIN_LENGTH} characters."
