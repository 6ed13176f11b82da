"""The message catalogues of the pages that patrons see."""

from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SPANISH = ROOT / "discovery/locale/es/LC_MESSAGES/django.po"
