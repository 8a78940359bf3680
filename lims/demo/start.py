"""Starting the demo: seeding it the first time, and giving its users the password each time."""

from django.contrib.auth.hashers import make_password

from analysis.errors import InputError
from lims.accounts.events import UserEvent
from lims.accounts.models import User
from lims.core import records
from lims.core.models import Lab
from lims.demo import seed
from lims.demo.lab import USERS


def start_demo(password: str, url: str) -> None:
    lab = Lab.objects.first()
    if lab is None:
        print("Simulating a lab…", flush=True)
        seed(password, url)
        return
    if not lab.is_demo:
        raise InputError(f"This is the real lab “{lab}”, and the demo does not mix with it. Give another --data-dir.")
    records.update(lab, by=None, url=url)
    hashed = make_password(password)
    for user in User.objects.filter(username__in=USERS):
        records.update(user, by=None, action=UserEvent.PASSWORD_SET, password=hashed)
