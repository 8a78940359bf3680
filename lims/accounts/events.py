from lims.core.events import Event


class UserEvent(Event):
    PASSWORD_SET = "user.password_set"
    RESET_OFFERED = "user.reset_offered"
    WRONG_PASSWORD = "user.wrong_password"
    WRONG_CODE = "user.wrong_code"
    LOCKED = "user.locked"
    UNLOCKED = "user.unlocked"
    SIGNED_OUT_EVERYWHERE = "user.signed_out_everywhere"
    AUTHENTICATOR_ADDED = "user.authenticator_added"
    AUTHENTICATOR_REMOVED = "user.authenticator_removed"
    CHANGED = "user.changed"
    SIGNED_IN = "user.signed_in"


class TokenEvent(Event):
    REVOKED = "token.revoked"
