"""Django's settings. What an operator may change comes from the environment; librarians use the admin."""

import hashlib
import os
import sys
from pathlib import Path
from typing import Any

import django_stubs_ext
import environ

from admin_config.files.atomic import lasting_secret
from discovery.project.environment import flag, load_environment

django_stubs_ext.monkeypatch()

ROOT = Path(__file__).resolve().parents[2]
ASSETS = (
    ROOT if (ROOT / "manage.py").exists() and (ROOT / "templates").is_dir() else ROOT / "pressmark_assets"
)
HOME = load_environment()
# Not through `environ.Env`, which takes a value that starts with $ for the name of another variable.
SOLR_URL = os.environ.get("PRESSMARK_SOLR_URL", "")
SOLR_INDEX = os.environ.get("PRESSMARK_SOLR_INDEX") or "pressmark"

try:
    HOME.mkdir(mode=0o700, parents=True, exist_ok=True)
    (HOME / "logs").mkdir(exist_ok=True)
    SECRET_KEY = os.environ.get("PRESSMARK_SECRET_KEY") or lasting_secret(HOME / "secret_key")
except OSError as error:
    sys.exit(f"Pressmark cannot use {HOME} as its home: {error.strerror}. PRESSMARK_HOME names another.")

DEBUG = flag("PRESSMARK_DEBUG")
# Librarians give libraries their own host names in the admin, so no list here could be complete.
ALLOWED_HOSTS = os.environ.get("PRESSMARK_ALLOWED_HOSTS", "").replace(",", " ").split() or ["*"]

# Says that a proxy in front ends TLS. Only then is its word on the protocol believed.
if flag("PRESSMARK_HTTPS"):
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = LANGUAGE_COOKIE_SECURE = True
    SECURE_REDIRECT_EXEMPT = ["^healthz$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True
# Browsers share cookies between the ports of a host. Servers of one catalogue have one key, and so one name.
SESSION_COOKIE_NAME = f"pressmark_session_{hashlib.sha256(f'cookie {SECRET_KEY}'.encode()).hexdigest()[:8]}"
CSRF_FAILURE_VIEW = "discovery.web.protection.forgery.refuse_form"

DATABASES: dict[str, dict[str, Any]] = {
    "default": {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": HOME / "pressmark.sqlite3",
        "OPTIONS": {
            # Large pages waste less room around stored records, and the cache holds a load's indexes.
            "init_command": "PRAGMA page_size=16384; PRAGMA cache_size=-64000; PRAGMA temp_store=MEMORY;"
            "PRAGMA journal_mode=WAL; PRAGMA synchronous=NORMAL; PRAGMA journal_size_limit=16000000;",
            # A writer that starts as a reader fails at once on a busy database; this one waits its turn.
            "transaction_mode": "IMMEDIATE",
            "timeout": 60,
        },
    }
}
if os.environ.get("DATABASE_URL"):
    DATABASES["default"] = environ.Env.db_url_config(os.environ["DATABASE_URL"])
DATABASES["default"] |= {"CONN_MAX_AGE": None, "CONN_HEALTH_CHECKS": True}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

INSTALLED_APPS = [
    "discovery",
    "indexing",
    "admin_config",
    "django.contrib.admin",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.humanize",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django_htmx",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "discovery.web.protection.static_files.StaticFilesMiddleware",
    "discovery.web.protection.content_security.policy_middleware",
    "django.middleware.locale.LocaleMiddleware",
    "discovery.web.protection.inputs.address_middleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "discovery.web.middleware.CatalogueMiddleware",
    "discovery.web.protection.limiting.LimitingMiddleware",
    "discovery.web.protection.inputs.form_middleware",
    "discovery.web.patrons.session_middleware",
]
JOB_HANDLERS = {
    "catch_up": "indexing.worker.apply_changes",
    "load_upload": "discovery.staff.loads.job.load_upload",
    "format_preview": "discovery.staff.workbench.preview.run_preview",
}
# What the worker calls now and then, with the seconds between.
WORKER_TASKS = {
    "indexing.alerts.send_alerts": 60,
    "discovery.staff.reports.collection.count_collections": 6 * 3600,
}
ILS_CONNECTORS = {
    "folio": "indexing.ils.connectors.folio.Folio",
    "koha": "indexing.ils.connectors.koha.Koha",
    "sierra": "indexing.ils.connectors.sierra.Sierra",
    "sip2": "indexing.ils.connectors.sip2.Sip2",
    "sample": "discovery.sample.library_system.SampleSystem",
}
EMAIL_HOST = os.environ.get("EMAIL_HOST") or "localhost"
EMAIL_USE_TLS, EMAIL_USE_SSL = flag("EMAIL_USE_TLS"), flag("EMAIL_USE_SSL")
if not (_port := os.environ.get("EMAIL_PORT") or "25").isdecimal():
    sys.exit("EMAIL_PORT must be a number, such as 587.")
EMAIL_PORT = int(_port)
EMAIL_HOST_USER = os.environ.get("EMAIL_HOST_USER", "")
EMAIL_HOST_PASSWORD = os.environ.get("EMAIL_HOST_PASSWORD", "")
DEFAULT_FROM_EMAIL = os.environ.get("DEFAULT_FROM_EMAIL") or "pressmark@localhost"
EMAIL_TIMEOUT = 15

ROOT_URLCONF = "discovery.project.urls"
LOGIN_URL = "admin:login"
LOGIN_REDIRECT_URL = "admin:index"
AUTHENTICATION_BACKENDS = [
    "admin_config.permissions.LibraryLimitBackend",
    "django.contrib.auth.backends.ModelBackend",
]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
# A translation map is edited on one page, and can have thousands of rows.
DATA_UPLOAD_MAX_NUMBER_FIELDS = 20_000

TEMPLATES: list[dict[str, Any]] = [
    {
        "BACKEND": "django.template.backends.jinja2.Jinja2",
        "DIRS": [ASSETS / "templates"],
        "OPTIONS": {
            "environment": "discovery.pages.jinja.environment",
            "context_processors": [
                "discovery.pages.jinja.site",
                "django.contrib.auth.context_processors.auth",
            ],
        },
    },
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ASSETS / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ]
        },
    },
]

STATIC_URL = "/static/"
STATICFILES_DIRS = [ASSETS / "static"]
# Served from where they are installed, so there is no collecting step.
WHITENOISE_USE_FINDERS = True
STORAGES = {
    "default": {"BACKEND": "django.core.files.storage.FileSystemStorage"},
    "staticfiles": {"BACKEND": "discovery.web.protection.static_files.VersionedStorage"},
}

LANGUAGE_CODE = "en"
LANGUAGES = [("en", "English"), ("es", "Español")]
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600
LANGUAGE_COOKIE_SAMESITE = "Lax"
TIME_ZONE = "UTC"

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "plain": {
            "class": "discovery.web.protection.redaction.RedactingFormatter",
            "format": "%(asctime)s %(levelname)s %(name)s: %(message)s",
        }
    },
    "handlers": {
        "file": {
            # Several processes write the log, so the one that rotates it must lock the others out.
            "class": "concurrent_log_handler.ConcurrentRotatingFileHandler",
            "maxBytes": 8 * 2**20,
            "backupCount": 4,
            "filename": HOME / "logs" / "pressmark.log",
            "encoding": "utf-8",
            "formatter": "plain",
        }
    },
    "root": {"handlers": ["file"], "level": "WARNING"},
    "loggers": {
        "django.request": {"level": "ERROR"},
        # pysolr logs each failed request whole, with a patron's words; its errors are raised anyway.
        "pysolr": {"level": "CRITICAL"},
    },
}
