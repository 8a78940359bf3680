"""Django's settings. With no environment variables this is a complete lab on one PC."""

import socket
from importlib.util import find_spec
from pathlib import Path

import django
from csp.constants import NONE, SELF, UNSAFE_INLINE

from analysis import __version__
from lims import environment, home

DATA_DIR = home.data_dir()
DATA_DIR.mkdir(mode=0o700, parents=True, exist_ok=True)
PACKAGE_DIR = Path(__file__).resolve().parent
# A wheel carries templates/ and static/ inside the package; a checkout has them beside it.
ASSETS_DIR = PACKAGE_DIR if (PACKAGE_DIR / "templates").is_dir() else PACKAGE_DIR.parent

SECRET_KEY = environment.text("GASLIMS_SECRET_KEY") or home.secret_key(DATA_DIR)
DEBUG = False
LOOPBACK_HOSTS = ["localhost", "127.0.0.1", "[::1]"]
ALLOWED_HOSTS = [*LOOPBACK_HOSTS, *environment.text("GASLIMS_HOSTS", socket.gethostname()).replace(",", " ").split()]

# True where a proxy in front takes every request over TLS.
HTTPS = environment.switch("GASLIMS_HTTPS")
SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = HTTPS
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = HTTPS
SECURE_HSTS_SECONDS = 365 * 86_400 if HTTPS else 0
SESSION_COOKIE_NAME = "__Host-gaslims" if HTTPS else "gaslims"
CSRF_COOKIE_NAME = "__Host-csrftoken" if HTTPS else "csrftoken"
CSRF_FAILURE_VIEW = "lims.accounts.views.form_expired"
SESSION_COOKIE_AGE = 12 * 3600
SESSION_EXPIRE_AT_BROWSER_CLOSE = CSRF_COOKIE_HTTPONLY = True

# Prepared queries lean on Django's internals, so they run only on the release that they were tested with.
PLAIN_QUERIES = environment.switch("GASLIMS_PLAIN_QUERIES") or django.VERSION[:2] != (5, 2)

# Modules with a `TECHNIQUE`: see lims/results/technique.py.
TECHNIQUES = [
    "lims.pipeline.technique",
    "lims.sulphur.technique",
    "lims.results.typed.technique",
    "lims.bench.technique",
]

# Each app uses only those before it.
LAB_APPS = [
    "lims.core",
    "lims.accounts",
    "lims.equipment",
    "lims.methods",
    "lims.clients",
    "lims.cylinders",
    "lims.standards",
    "lims.samples",
    "lims.runs",
    "lims.calibrations",
    "lims.results",
    "lims.qc",
    "lims.reports",
    "lims.approvals",
    "lims.competence",
    "lims.proficiency",
    "lims.sulphur",
    "lims.evaluations",
    "lims.pipeline",
    "lims.bench",
    "lims.impact",
    "lims.integrations",
    "lims.operations",
    "lims.dashboard",
]
INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.forms",
    "bootstrap",
    "django_filters",
    "django_htmx",
    "django_otp",
    "django_otp.plugins.otp_totp",
    "rest_framework",
    "drf_spectacular",
    "drf_spectacular_sidecar",
    *LAB_APPS,
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "lims.operations.middleware.observe",
    "csp.middleware.CSPMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "lims.core.middleware.lab_middleware",
    "lims.core.middleware.DamagedFileMiddleware",
    "lims.accounts.middleware.session_rules",
]
ROOT_URLCONF = "lims.urls"
FORM_RENDERER = "django.forms.renderers.TemplatesSetting"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ASSETS_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "builtins": ["lims.core.templatetags.lab", "django.templatetags.static"],
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "lims.dashboard.menu.frame",
            ],
        },
    }
]

if _server := environment.database():
    DATABASES = {"default": {**_server, "CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}}
    DATABASES["default"].setdefault("OPTIONS", {}).setdefault("connect_timeout", 5)
else:
    DATABASES = {
        "default": {
            "ENGINE": "django.db.backends.sqlite3",
            "NAME": DATA_DIR / home.DATABASE_FILE,
            "CONN_MAX_AGE": 600,
            "OPTIONS": {
                "transaction_mode": "IMMEDIATE",
                "timeout": 30,
                # Without recursive triggers, INSERT OR REPLACE gets past the append-only ones.
                "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL; PRAGMA recursive_triggers=ON",
            },
        }
    }
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
REDIS_URL = environment.text("REDIS_URL")

STORAGES = {
    "default": {"BACKEND": "lims.core.storage.DurableStorage", "OPTIONS": {"location": DATA_DIR / "files"}},
    "staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"},
}
if _bucket := environment.text("GASLIMS_S3_BUCKET"):
    STORAGES["default"] = {
        "BACKEND": "lims.core.bucket.BucketStorage",
        "OPTIONS": {
            "bucket_name": _bucket,
            "endpoint_url": environment.text("GASLIMS_S3_ENDPOINT") or None,
            "location": environment.text("GASLIMS_S3_PREFIX").strip("/"),
        },
    }
STATIC_URL = "/static/"
_plotly = find_spec("plotly")
assert _plotly and _plotly.origin
STATICFILES_DIRS = [ASSETS_DIR / "static", ("plotly", Path(_plotly.origin).parent / "package_data")]
WHITENOISE_USE_FINDERS = True
WHITENOISE_ALLOW_ALL_ORIGINS = False
WHITENOISE_MAX_AGE = 3600
DATA_UPLOAD_MAX_NUMBER_FIELDS = 20_000
DATA_UPLOAD_MAX_NUMBER_FILES = 2_000

AUTH_USER_MODEL = "accounts.User"
AUTHENTICATION_BACKENDS = ["lims.accounts.lockout.LockoutBackend"]
PASSWORD_RESET_TIMEOUT = 3600
OTP_TOTP_ISSUER = "gaslims"
AUTH_PASSWORD_VALIDATORS = [{"NAME": "lims.accounts.passwords.PasswordRules"}]
LOGIN_URL = "login"
LOGIN_REDIRECT_URL = "home"
LOGOUT_REDIRECT_URL = "login"
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": [SELF],
        "style-src": [SELF, UNSAFE_INLINE],  # Plotly styles its plots inline.
        "img-src": [SELF, "data:", "blob:"],
        "object-src": [NONE],
        "base-uri": [NONE],
        "form-action": [SELF],
        "frame-ancestors": [NONE],
    }
}

vars().update(environment.mail_server())
EMAIL_IS_SET_UP = bool(environment.text("EMAIL_URL"))
EMAIL_TIMEOUT = 20
DEFAULT_FROM_EMAIL = environment.text("GASLIMS_FROM_EMAIL", "gaslims@localhost")

LANGUAGE_CODE = "en-gb"
USE_I18N = False
TIME_ZONE = "UTC"
USE_TZ = True

# Requests a second for each token in each web process. 0 is no limit.
API_RATE = environment.whole_number("GASLIMS_API_RATE", 100)
REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": ["lims.accounts.authentication.BearerAuthentication"],
    "DEFAULT_PERMISSION_CLASSES": ["lims.core.api.permissions.HasRole"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_PAGINATION_CLASS": "lims.core.pagination.KeysetPagination",
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
    "EXCEPTION_HANDLER": "lims.core.api.errors.handle",
    "URL_FORMAT_OVERRIDE": None,
}
SPECTACULAR_SETTINGS = {
    "TITLE": "gaslims",
    "VERSION": __version__,
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "DESCRIPTION": "Press Authorize and give an API token to try these calls. They act on the lab, as you.",
    "COMPONENT_SPLIT_REQUEST": True,
    "POSTPROCESSING_HOOKS": ["lims.core.api.schema.add_conventions"],
}

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "plain": {"()": "lims.operations.logs.PlainFormatter"},
        "json": {"()": "lims.operations.logs.JsonFormatter"},
    },
    "handlers": {
        "console": {
            "class": "logging.StreamHandler",
            "formatter": environment.choice("GASLIMS_LOG_FORMAT", "plain", "json"),
        }
    },
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {
        "lims": {"level": environment.choice("GASLIMS_LOG_LEVEL", "warning", "error", "info", "debug").upper()},
        "django.request": {"level": "ERROR"},
        "waitress.queue": {"level": "ERROR"},
    },
}
