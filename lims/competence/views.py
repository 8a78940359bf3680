from django.http import HttpResponseBase
from django.shortcuts import render

from lims.competence import display, selectors
from lims.competence.resources import AUTHORISATIONS, ENFORCE, GRANT, RELAX
from lims.core.access import PageRequest, allow
from lims.core.documents.blocks import Buttons, Link, Table, Text
from lims.core.once import drawing_a_page
from lims.core.roles import STAFF

_STATES = {
    True: Text("Enforced: only those who are authorised can enter, submit and approve results."),
    False: Text("Not enforced: these records stop nobody until a supervisor turns enforcement on."),
}


@allow(STAFF)
@drawing_a_page()
def competence_page(request: PageRequest) -> HttpResponseBase:
    enforced = selectors.is_enforced()
    actions = [action for action in (GRANT, RELAX if enforced else ENFORCE) if action.is_offered(None, request.user)]
    everything = Buttons([Link("All authorisations", AUTHORISATIONS.url())])
    panels = [
        {"blocks": [_STATES[enforced], display.matrix(request.user), everything]},
        {"title": "Who is stopped" if enforced else "Who would be stopped", "blocks": display.preview()},
    ]
    turns = [(s.created_at, str(s.created_by), "On" if s.enforced else "Off", s.reason) for s in selectors.switches()]
    if turns:
        panels.append({"title": "Enforcement", "blocks": [Table(("When", "Who", "Turned", "Reason"), turns)]})
    buttons = [{"action": action, "url": AUTHORISATIONS.url(action.name)} for action in actions]
    return render(request, "core/page.html", {"title": "Competence", "buttons": buttons, "panels": panels})
