"""Tells whoever imports a file in a legacy code page which one was guessed."""

from django.utils.translation import gettext as _

from admin_config.files.text import is_mostly_utf8, non_western_code_page, wide_encoding


def encoding_caution(data: bytes) -> str:
    """A sentence to add to an import's outcome, or nothing."""
    if wide_encoding(data) or is_mostly_utf8(data) or not (page := non_western_code_page(data)):
        return ""
    return " " + _("The file was read as %s. If its text looks wrong, save it as UTF-8.") % page
