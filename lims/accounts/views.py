from base64 import b32encode
from typing import Any

import segno
from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login, update_session_auth_hash
from django.contrib.auth.tokens import default_token_generator
from django.contrib.auth.views import LoginView
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.http.request import split_domain_port
from django.shortcuts import redirect, render
from django.utils.crypto import constant_time_compare, salted_hmac
from django_otp.plugins.otp_totp.models import TOTPDevice, default_key

from analysis.errors import InputError
from lims.accounts import forms, services, totp
from lims.accounts.events import UserEvent
from lims.accounts.jobs import MINUTES_BETWEEN_LINKS, offer_reset
from lims.accounts.models import User
from lims.accounts.selectors import tokens_left
from lims.core import audit
from lims.core.access import PageRequest, allow
from lims.core.documents.blocks import Table
from lims.core.roles import EVERYONE
from lims.core.web import history

_EVENTS_SHOWN = 10


def setup_code() -> str:
    """Printed at the first start, so that a stranger on the network cannot claim a new lab."""
    return salted_hmac("first start", "", algorithm="sha256").hexdigest()[:16]


def _is_on_this_pc(request: HttpRequest) -> bool:
    by_loopback_name = split_domain_port(request.get_host())[0] in settings.LOOPBACK_HOSTS
    return by_loopback_name and request.META.get("REMOTE_ADDR") in ("127.0.0.1", "::1") and not settings.HTTPS


def _ask(request: HttpRequest, form: Any, title: str, button: str, text: str = "") -> HttpResponse:
    return render(request, "accounts/form.html", {"form": form, "title": title, "button": button, "text": text})


def setup(request: HttpRequest) -> HttpResponseBase:
    if User.objects.exists():
        return redirect("login")
    if not _is_on_this_pc(request) and not constant_time_compare(request.GET.get("code", ""), setup_code()):
        raise PermissionDenied("This lab is not set up yet. Open the link that the server printed when it started.")
    form = forms.SetupForm(request.POST or None, user=User())
    if form.is_valid():
        login(request, services.set_up_lab(url=request.build_absolute_uri("/"), **form.cleaned_data))
        return redirect("home")
    text = "You will be its first administrator. All of this but your user name can be changed later."
    return _ask(request, form, "Set up your lab", "Create the lab", text)


class SignIn(LoginView):
    template_name = "accounts/login.html"
    form_class = forms.SignInForm

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> Any:
        return super().get(request, *args, **kwargs) if User.objects.exists() else redirect("setup")

    def form_valid(self, form: Any) -> HttpResponse:
        user = form.get_user()
        audit.record(UserEvent.SIGNED_IN, user, by=user)
        return super().form_valid(form)


def form_expired(request: HttpRequest, reason: str = "") -> HttpResponse:
    """In place of Django's own page for a failed check against cross-site requests."""
    advice = (
        "This form is out of date or came from another site, so nothing was saved. Reload it, with cookies allowed."
    )
    return render(request, "403.html", {"exception": advice}, status=403)


def forgot_password(request: HttpRequest) -> HttpResponseBase:
    if not settings.EMAIL_IS_SET_UP:
        return _ask(request, None, "Forgotten password", "", "Ask your lab's administrator to set a new one.")
    form = forms.ResetRequestForm(request.POST or None)
    if form.is_valid():
        offer_reset.enqueue(**form.cleaned_data)
        # The same words for everybody, or they would tell a stranger which users exist.
        messages.success(
            request,
            "If that user has an email address here, a link goes to it. If one was sent in the last "
            f"{MINUTES_BETWEEN_LINKS} minutes and still works, no second one is sent: use the first.",
        )
        return redirect("login")
    return _ask(request, form, "Forgotten password", "Send me a link")


def reset_password(request: HttpRequest, pk: int, token: str) -> HttpResponseBase:
    user = User.objects.filter(pk=pk, is_active=True).first()
    if user is None or not default_token_generator.check_token(user, token):
        raise PermissionDenied("This link has been used, or is more than an hour old. Ask for a new one.")
    form = forms.SetPasswordForm(request.POST or None, user=user)
    if form.is_valid():
        services.set_password(user, by=user, **form.cleaned_data)
        messages.success(request, "Your password is changed. Sign in with it.")
        return redirect("login")
    return _ask(request, form, "Choose a new password", "Change password")


@allow(EVERYONE)
def account(request: PageRequest) -> HttpResponseBase:
    user = request.user
    form = forms.ChangePasswordForm(request.POST or None, user=user)
    if form.is_valid():
        services.set_password(user, by=user, password=form.cleaned_data["password"])
        update_session_auth_hash(request, user)
        messages.success(request, f"Your password is changed, and your other sessions are ended. {tokens_left(user)}")
        return redirect("home")
    events = [(event.at, history.what(event)) for event in audit.latest(user, _EVENTS_SHOWN)]
    context = {"form": form, "enrolled": totp.is_enrolled(user), "events": [Table(("When", "What"), events)]}
    return render(request, "accounts/account.html", context)


@allow(EVERYONE)
def sign_out_elsewhere(request: PageRequest) -> HttpResponseBase:
    form = forms.OwnAccountForm(request.POST or None, user=request.user)
    if form.is_valid():
        update_session_auth_hash(request, services.end_sessions(request.user, by=request.user))
        messages.success(request, f"Your other sessions are ended. {tokens_left(request.user)}")
        return redirect("account")
    return render(request, "accounts/sign_out.html", {"form": form})


@allow(EVERYONE)
def authenticator(request: PageRequest) -> HttpResponseBase:
    user = request.user
    if totp.is_enrolled(user):
        return redirect("account")
    # The key is this session's own, so nobody who opened the page earlier has seen it.
    device = TOTPDevice(user=user, name="app", key=request.session.setdefault("app_key", default_key()))
    form = forms.EnrolForm(request.POST or None, user=user)
    if form.is_valid():
        try:
            totp.enrol(device, form.cleaned_data["code"])
        except InputError as error:
            form.add_error("code", str(error))
        else:
            del request.session["app_key"]
            update_session_auth_hash(request, user)
            messages.success(request, "From now on, signing in asks for the app's code.")
            return redirect("account")
    secret = {"qr": segno.make(device.config_url).svg_data_uri(scale=4), "key": b32encode(device.bin_key).decode()}
    return render(request, "accounts/authenticator.html", {"form": form, **secret})
