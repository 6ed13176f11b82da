"""TOML, CSV and text, in and out."""

from admin_config.files.atomic import lasting_secret, write_atomically

__all__ = ["lasting_secret", "write_atomically"]
