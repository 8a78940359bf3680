import re
import time
from base64 import b32decode

import pytest
from django.test import Client
from django_otp.oath import totp
from django_otp.plugins.otp_totp.models import TOTPDevice

from lims.accounts.forms import SetPasswordForm
from lims.accounts.models import Token, User
from lims.core import records
from lims.core.models import Notification
from tests.support.lab import PASSWORD

NEW = "another long phrase"


def signs_in(username="analyst", password=PASSWORD, code="", client=None):
    credentials = {"username": username, "password": password, "code": code}
    return (client or Client()).post("/login/", credentials).status_code == 302


def is_signed_in(web):
    return web.get("/samples/").status_code == 200


def test_a_user_name_is_taken_in_any_letter_case(lab):
    assert signs_in("ANALYST")
    again = {"username": "Analyst", "full_name": "Second", "password": NEW}
    assert lab.api(lab.admin).post("/api/v1/users/", again).status_code == 400


def test_five_wrong_passwords_lock_the_account_and_tell_the_administrator(lab):
    for _ in range(4):
        signs_in(password="wrong")
    assert signs_in()
    for _ in range(5):
        signs_in(password="wrong")
    assert not signs_in()
    assert Notification.objects.get().user == lab.admin
    lab.api(lab.admin).post(f"/api/v1/users/{lab.analyst.pk}/unlock/")
    assert signs_in()


def test_wrong_passwords_in_signatures_count_towards_the_lock(lab):
    api, address = lab.api(), f"/api/v1/results/{lab.result().pk}/submit/"
    for _ in range(5):
        assert api.post(address, {"password": "wrong"}).status_code == 400
    assert "locked" in api.post(address, {"password": PASSWORD}).data["error"]["message"]
    assert not signs_in()


def test_a_disabled_users_sessions_and_tokens_end_at_once_and_for_good(lab):
    web, api, admin = lab.web(), lab.api(), lab.api(lab.admin)
    admin.patch(f"/api/v1/users/{lab.analyst.pk}/", {"is_active": False})
    assert api.get("/api/v1/samples/").status_code == 401
    admin.patch(f"/api/v1/users/{lab.analyst.pk}/", {"is_active": True})
    assert not is_signed_in(web)
    assert api.get("/api/v1/samples/").status_code == 401


def test_the_last_administrator_cannot_be_disabled(lab):
    assert lab.api(lab.admin).patch(f"/api/v1/users/{lab.admin.pk}/", {"role": "analyst"}).status_code == 409


@pytest.mark.parametrize(("headers", "stays"), [({}, True), ({"X-Unattended": "1"}, False)])
def test_an_idle_session_ends_even_if_its_page_refreshes_itself(lab, monkeypatch, headers, stays):
    web, start = lab.web(), time.time()
    assert is_signed_in(web)
    monkeypatch.setattr(time, "time", lambda: start + 20 * 60)
    web.get("/samples/", headers=headers)
    monkeypatch.setattr(time, "time", lambda: start + 40 * 60)
    assert is_signed_in(web) == stays


def test_a_password_that_an_administrator_set_signs_nothing_until_it_is_changed(lab):
    result, api = lab.result(), lab.api()
    lab.api(lab.admin).post(f"/api/v1/users/{lab.analyst.pk}/password/", {"password": NEW})
    assert api.post(f"/api/v1/results/{result.pk}/submit/", {"password": NEW}).status_code == 400
    web = Client()
    assert signs_in(password=NEW, client=web)
    assert web.get("/samples/").url == "/account/"
    web.post("/account/", {"current": NEW, "password": PASSWORD})
    assert is_signed_in(web)
    assert api.post(f"/api/v1/results/{result.pk}/submit/", {"password": PASSWORD}).status_code == 200


def test_an_authenticator_code_is_needed_once_set_up_and_works_once(lab):
    records.update(lab.record, by=None, requires_totp=True)
    web = lab.web()
    assert web.get("/samples/").url == "/account/"
    key = b32decode(web.get("/account/authenticator/").context["key"])
    web.post("/account/authenticator/", {"code": f"{totp(key):06}", "current": PASSWORD})
    assert is_signed_in(web)
    assert not signs_in()
    code = f"{totp(key, drift=1):06}"
    assert signs_in(code=code)
    assert not signs_in(code=code)


def test_a_key_that_was_seen_in_another_session_is_never_the_one_that_is_set_up(lab):
    earlier, web = lab.web(), lab.web()
    seen, key = (b32decode(each.get("/account/authenticator/").context["key"]) for each in (earlier, web))
    refused = web.post("/account/authenticator/", {"code": f"{totp(seen):06}", "current": PASSWORD})
    assert "not the app" in refused.text
    assert not TOTPDevice.objects.exists()
    web.post("/account/authenticator/", {"code": f"{totp(key):06}", "current": PASSWORD})
    assert (TOTPDevice.objects.get().bin_key, is_signed_in(earlier)) == (key, False)


def test_wrong_codes_lock_the_account_as_wrong_passwords_do(lab):
    TOTPDevice.objects.create(user=lab.analyst)
    assert not any(signs_in(code="not it") for _ in range(5))
    assert User.objects.get(username="analyst").is_locked


def test_removing_a_lost_phones_app_ends_its_session(lab):
    TOTPDevice.objects.create(user=lab.analyst)
    web = lab.web()
    lab.api(lab.admin).post(f"/api/v1/users/{lab.analyst.pk}/forget-app/", {"reason": "Lost"})
    assert not is_signed_in(web)
    assert signs_in()


@pytest.mark.parametrize(
    ("password", "is_taken"),
    [
        ("eleven char", False),
        ("wide        gap", False),
        ("qwerty123456", False),
        ("Password123!", False),
        ("Summer2026!!", False),
        ("abcabcabcabcabc", False),
        ("long phrase " * 10 + "past 128.", False),
        ("long phrase " * 10 + "just 128", True),
        ("गैस की जाँच 🔥 प्रयोगशाला", True),
        ("730918462057", True),
    ],
)
def test_a_new_password_is_long_and_not_obvious_whatever_its_characters(password, is_taken):
    assert SetPasswordForm({"password": password}, user=None).is_valid() == is_taken


def test_nobody_changes_their_own_password_without_the_current_one(lab):
    assert lab.api(lab.admin).post(f"/api/v1/users/{lab.admin.pk}/password/", {"password": NEW}).status_code == 409
    assert "not your password" in lab.web(lab.admin).post("/account/", {"current": "a guess", "password": NEW}).text
    assert signs_in("admin")


def test_a_user_sees_their_sign_ins_and_ends_the_other_sessions_with_their_password(lab):
    web, other = lab.web(lab.customer), Client()
    signs_in("customer", client=other)
    assert "signed in" in web.get("/account/").text
    web.post("/account/sign-out/", {"current": "a guess"})
    assert is_signed_in(other)
    web.post("/account/sign-out/", {"current": PASSWORD})
    assert (is_signed_in(web), is_signed_in(other)) == (True, False)


def test_a_user_is_told_of_a_new_password_and_at_the_old_address_of_a_new_one(lab, settings, mailoutbox):
    settings.EMAIL_IS_SET_UP = True
    admin, url = lab.api(lab.admin), f"/api/v1/users/{lab.analyst.pk}/"
    admin.patch(url, {"email": "old@example.org"})
    admin.post(f"{url}password/", {"password": NEW})
    admin.patch(url, {"email": "new@example.org"})
    lab.work()
    assert [(*mail.to, mail.body.splitlines()[0]) for mail in mailoutbox] == [
        ("old@example.org", "Your password was changed."),
        ("old@example.org", "Your email address was changed."),
    ]


def test_the_only_administrator_is_let_back_in_on_the_command_line(lab, gaslims, monkeypatch):
    monkeypatch.setattr("lims.cli.users.open_current_lab", lambda _: None)
    TOTPDevice.objects.create(user=lab.admin)
    password, web = re.search(r"with (\S+)", gaslims("recover", "admin").out)[1], Client()
    assert signs_in("admin", password, client=web)
    assert web.get("/samples/").url == "/account/"


def test_refusals_are_logged_with_their_address_and_nothing_that_was_typed(lab, caplog):
    signs_in(password="a guess")
    signs_in(username="a password in the wrong box")
    lab.api().get("/api/v1/users/")
    told = [(line.facts["user"], line.facts["address"]) for line in caplog.records if line.name.startswith("lims")]
    assert told == [("analyst", "127.0.0.1"), (None, "127.0.0.1"), ("analyst", "127.0.0.1")]
    assert "guess" not in caplog.text and "wrong box" not in caplog.text


def test_a_form_from_another_site_is_refused_in_plain_words(lab):
    web = Client(enforce_csrf_checks=True)
    web.force_login(lab.analyst)
    refused = web.post("/tokens/new/", {"name": "Forged"})
    assert (refused.status_code, "nothing was saved" in refused.text, Token.objects.count()) == (403, True, 0)


def test_a_reset_link_comes_by_one_email_works_once_and_ends_other_sessions(lab, settings, mailoutbox):
    settings.EMAIL_IS_SET_UP = True
    records.update(lab.analyst, by=None, email="analyst@example.org")
    web, stranger = lab.web(), Client()
    answers = [stranger.post("/password/", {"username": name}).url for name in ("analyst", "nobody", "analyst")]
    assert answers[0] == answers[1]
    lab.work()
    (mail,) = mailoutbox
    link = re.search(r"http://localhost(/\S+)", mail.body)[1]
    assert stranger.post(link, {"password": NEW}).status_code == 302
    assert stranger.get(link).status_code == 403
    assert signs_in(password=NEW)
    assert not is_signed_in(web)


def test_a_token_is_shown_once_and_stored_as_a_hash(lab):
    made = lab.api().post("/api/v1/tokens/", {"name": "ERP"}).data
    assert made["secret"] not in str(Token.objects.values().get(pk=made["id"]))
    assert Client().get("/api/v1/samples/", headers={"Authorization": f"Bearer {made['secret']}"}).status_code == 200


def test_a_new_lab_can_be_claimed_only_on_its_own_pc_or_with_the_printed_code(db):
    form = {"lab_name": "Lab", "time_zone": "UTC", "full_name": "First", "username": "first", "password": NEW}
    assert Client(REMOTE_ADDR="192.0.2.7").post("/setup/", form, headers={"Host": "localhost"}).status_code == 403
    assert Client().post("/setup/", form, headers={"Host": "localhost"}).url == "/"
    assert Client().post("/setup/", {**form, "username": "second"}, headers={"Host": "localhost"}).url == "/login/"
    assert User.objects.get().role == "administrator"


def test_pages_allow_no_foreign_or_inline_script_and_are_not_cached(lab):
    response = lab.web().get("/samples/")
    assert "default-src 'self'" in response["Content-Security-Policy"]
    assert "script-src" not in response["Content-Security-Policy"]
    assert response["Cache-Control"] == "no-store"


def test_an_uploaded_page_is_served_only_as_a_download(lab):
    run = lab.upload(lab.sample(), "<script>alert(1)</script>", 'a"\r\nb.html')
    response = lab.web().get(f"/runs/{run.pk}/file/")
    assert response["Content-Disposition"].startswith("attachment")
    assert (response["Content-Type"], response["X-Content-Type-Options"]) == ("application/octet-stream", "nosniff")


def test_json_that_python_cannot_hold_is_refused_at_its_field(lab):
    web, api = lab.web(), lab.api()
    for text in ("9" * 5000, "[" * 100_000, "[NaN]", r'["\ud800"]'):
        assert "valid JSON" in web.post("/runs/new/", {"paths": text}).text
        assert "paths" in api.post("/api/v1/runs/", {"paths": text}).data["error"]["fields"]


def test_a_second_reset_says_that_the_first_link_stands_and_comes_once_that_is_used(lab, settings, mailoutbox):
    settings.EMAIL_IS_SET_UP = True
    records.update(lab.analyst, by=None, email="analyst@example.org")

    def ask():
        page = Client().post("/password/", {"username": "analyst"}, follow=True).text
        lab.work()
        return page, [re.search(r"localhost(/\S+)", mail.body)[1] for mail in mailoutbox if "://" in mail.body]

    ask()
    page, (link,) = ask()
    assert "no second one is sent" in page
    assert Client().post(link, {"password": NEW}).status_code == 302
    assert Client().get(ask()[1][1]).status_code == 200


def test_signing_out_everywhere_names_the_tokens_that_stay_and_can_revoke_them(lab):
    program, web, url = lab.api(), lab.web(lab.admin), f"/users/{lab.analyst.pk}/sign-out/"
    assert "still work until they are revoked: “test”" in web.get(url).text
    assert "still work until they are revoked: “test”" in web.post(url, follow=True).text
    assert len(lab.api(lab.admin).post(f"/api/v1{url}").data["valid_tokens"]) == 1
    assert program.get("/api/v1/samples/").status_code == 200
    assert "still work" not in web.post(url, {"revoke_tokens": "on"}, follow=True).text
    assert program.get("/api/v1/samples/").status_code == 401
