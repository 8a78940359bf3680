"""Who may use which route. It is written out here, and never derived from the code, so that a slip there shows.

A new route needs a line here. `#` stands for a record's id, `*` for another key and `.` for the list itself. An
entry holds for the page and for its twin under /api/v1/, where POST on a list is `new` and PATCH on a record `edit`.
"""

CLIENT = frozenset({"client"})
SUPERVISOR = frozenset({"supervisor"})
ADMINISTRATOR = frozenset({"administrator"})
MANAGERS = SUPERVISOR | ADMINISTRATOR
STAFF = MANAGERS | {"analyst"}
USERS = STAFF | CLIENT
PUBLIC = USERS | {"nobody"}

_TABLE = {
    # The door
    "healthz": {PUBLIC: "."},
    "setup": {PUBLIC: "."},
    "login": {PUBLIC: "."},
    "logout": {PUBLIC: "."},
    "password": {PUBLIC: ". #/*"},
    "c": {PUBLIC: "*"},
    "schema": {PUBLIC: "."},
    "docs": {PUBLIC: "."},
    # What clients use too
    "": {USERS: "."},
    "today": {USERS: "."},
    "search": {USERS: "."},
    "results-table": {USERS: "."},
    "changes": {USERS: "."},
    "account": {USERS: ". authenticator sign-out"},
    "tokens": {USERS: ". # new #/revoke"},
    "sampling-points": {USERS: ". # #/trend #/trend-table #/plot", STAFF: "#/cycles #/on-line", MANAGERS: "new #/edit"},
    "cylinders": {USERS: ". #", STAFF: "new scan #/move #/requalify #/edit #/label labels move-many"},
    "cylinder-requests": {USERS: ". # new #/cancel"},
    "samples": {
        USERS: ". # new import labels #/label #/verdict #/certificate",
        STAFF: "#/receive #/edit #/reject #/cancel #/add-tests #/cancel-test #/record-condition "
        "#/correct-cylinder #/measured-elsewhere #/state-conditions #/type-results #/recorder "
        "receive-many cancel-many #/enter",
        CLIENT: "#/withdraw withdraw-many",
    },
    "results": {
        USERS: ". #",
        STAFF: "#/submit #/retest #/recalculate #/calculation #/verdict #/curve submit-many",
        SUPERVISOR: "#/approve #/reject approve-many",
    },
    "certificates": {USERS: ". # #/pdf #/verdict", STAFF: "#/email #/audit-pack", SUPERVISOR: "#/amend #/withdraw"},
    # The bench
    "scan": {STAFF: "."},
    "notifications": {STAFF: ". # read"},
    "movements": {STAFF: ". #"},
    "runs": {STAFF: ". # new #/retry #/map-columns #/assign #/file"},
    "injections": {
        STAFF: ". # #/assign #/move #/exclude #/restore #/trace #/overlays #/andi #/not-a-blank assign-suggested "
        "exclude-many",
        SUPERVISOR: "#/correct-time",
    },
    "integrations": {STAFF: ". # #/name #/edit-peaks #/signal #/preview #/propose #/peaks #/andi #/live"},
    "injection-conditions": {STAFF: ". #"},
    "sample-facts": {STAFF: ". #"},
    "reprocessing": {STAFF: ". # new #/apply #/cancel #/results"},
    "sulphur-sequences": {
        STAFF: ". # new import #/finish #/edit #/add-files #/assign #/matrix #/use-calibration #/exclude #/restore "
        "#/recalculate #/sheet #/curves",
        SUPERVISOR: "#/void #/correct-time",
    },
    "sulphur-sequence-versions": {STAFF: ". #"},
    "worklists": {STAFF: ". # new #/edit #/close #/sequence #/progress"},
    "worksheets": {STAFF: ". # new #/edit #/enter #/preview #/submit #/cells #/live"},
    "cycles": {STAFF: ". #"},
    "stream-routes": {STAFF: ". # #/end #/take-cycles"},
    "emails": {STAFF: ". #"},
    # Set-up
    "clients": {STAFF: ". #", MANAGERS: "new #/edit #/users"},
    "products": {STAFF: ". #", MANAGERS: "new #/edit"},
    "instruments": {
        STAFF: ". # #/read-options #/log-maintenance #/agent #/route */heartbeat */live",
        MANAGERS: "new #/edit",
    },
    "maintenance": {STAFF: ". #", SUPERVISOR: "#/withdraw"},
    "equipment": {
        STAFF: ". # #/log-calibration #/log-maintenance #/take-out #/put-back #/install",
        MANAGERS: "new #/edit",
        SUPERVISOR: "#/out-of-tolerance #/retire #/restore",
    },
    "equipment-log": {STAFF: ". # #/attach #/file", SUPERVISOR: "#/withdraw"},
    "consumables": {
        STAFF: ". # new #/install #/attach #/use-up #/file",
        MANAGERS: "#/edit",
        SUPERVISOR: "#/recall #/restore",
    },
    "installations": {STAFF: ". # #/end", SUPERVISOR: "#/withdraw"},
    "faults": {STAFF: ". #", SUPERVISOR: "#/withdraw"},
    "item-uses": {STAFF: ". #"},
    "method-setups": {STAFF: ". # #/propose #/injection-conditions", MANAGERS: "new", SUPERVISOR: "#/qc-frequency"},
    "test-definitions": {
        STAFF: ". # #/propose",
        MANAGERS: "new adopt #/retire #/offer-again",
        SUPERVISOR: "#/accept #/reject",
    },
    "method-versions": {STAFF: ". #", SUPERVISOR: "#/accept #/reject"},
    "specifications": {STAFF: ". # built-in #/propose", MANAGERS: "new adopt #/edit", SUPERVISOR: "#/confirm"},
    "specification-versions": {STAFF: ". #", SUPERVISOR: "#/accept #/reject"},
    "tables": {STAFF: ". *"},
    "table-confirmations": {STAFF: ". #", SUPERVISOR: "new"},
    # Quality
    "standards": {
        STAFF: ". # new #/log-pressure #/propose #/use-up #/enter",
        MANAGERS: "#/edit",
        SUPERVISOR: "#/recall",
    },
    "standard-certificates": {STAFF: ". # #/file", SUPERVISOR: "#/accept #/reject"},
    "pressure-readings": {STAFF: ". #"},
    "calibrations": {STAFF: ". # new #/fit-again #/fit", SUPERVISOR: "#/accept #/reject #/void"},
    "qc": {STAFF: ". report"},
    "control-charts": {
        STAFF: ". # #/enter #/propose #/statistics",
        SUPERVISOR: "new #/import #/change-batch #/edit #/retire",
    },
    "control-limits": {STAFF: ". #", SUPERVISOR: "#/accept #/reject"},
    "qc-imports": {STAFF: ". # #/file", SUPERVISOR: "#/withdraw"},
    "qc-points": {STAFF: ". # #/record-condition", SUPERVISOR: "#/exclude #/restore"},
    "standard-verifications": {STAFF: ". #"},
    "qc-investigations": {STAFF: ". # #/findings", SUPERVISOR: "#/return-to-service"},
    "doubts": {STAFF: ". #", SUPERVISOR: "#/clear"},
    "recalls": {STAFF: ". # #/submit #/preview", SUPERVISOR: "#/recalculate #/clear-unchanged #/let-stand"},
    "affected-results": {STAFF: ". #"},
    "competence": {STAFF: "."},
    "authorisations": {STAFF: ". # #/file", SUPERVISOR: "grant enforce stop-enforcing #/end"},
    "proficiency-rounds": {STAFF: ". # new #/edit #/book-in #/add-sample #/remove-sample", MANAGERS: "#/assign"},
    "proficiency-scores": {STAFF: ". # #/file #/investigate", MANAGERS: "#/correct #/use-version #/withdraw"},
    "proficiency-investigations": {STAFF: ". # #/findings", SUPERVISOR: "#/close"},
    "evaluations": {
        STAFF: ". # new #/gc #/verification-gc #/gas #/add-cylinder #/test #/remove #/preset #/criteria #/properties "
        "#/facility #/verifications #/blanks #/edit #/import #/add-runs #/follow #/stop-following #/exclude "
        "#/restore #/recalculate #/copy #/blank-table #/draft #/report #/workbook #/readiness #/schedule #/progress "
        "#/analyses #/findings #/outcome #/overview #/tests/* #/verification-blend #/remove-verification-blend "
        "#/disturbances",
        SUPERVISOR: "#/lock #/sign #/reopen #/void",
    },
    "evaluation-data": {STAFF: ". # #/withdraw #/file"},
    "evaluation-reports": {STAFF: ". # #/pdf #/workbook"},
    # Administration
    "audit": {STAFF: ". #"},
    "qualification": {MANAGERS: ". pdf"},
    "jobs": {ADMINISTRATOR: ". # #/retry #/dismiss retry-failed"},
    "metrics": {ADMINISTRATOR: "."},
    "webhook-hosts": {ADMINISTRATOR: ". # new #/edit"},
    "webhooks": {ADMINISTRATOR: ". # new #/edit #/test #/redeliver #/new-secret"},
    "deliveries": {ADMINISTRATOR: ". # #/redeliver"},
    "lab": {ADMINISTRATOR: ". # #/edit"},
    "users": {ADMINISTRATOR: ". # new #/edit #/password #/unlock #/sign-out #/forget-app"},
}

WHO_MAY = {
    f"{head}/{tail}".removesuffix("/."): roles
    for head, entries in _TABLE.items()
    for roles, tails in entries.items()
    for tail in tails.split()
}
