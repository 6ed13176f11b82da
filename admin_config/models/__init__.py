from admin_config.models.catalogue import Catalogue, SettingsFile
from admin_config.models.formats import Format, FormatRule
from admin_config.models.history import SettingsChange
from admin_config.models.maps import MapEntry, SeenCode, TranslationMap
from admin_config.models.scopes import Library, Location, Scope
from admin_config.models.shipped_groups import ShippedGroup
from admin_config.models.sources import Source
from admin_config.models.version import Setting, SettingsVersion

__all__ = [
    "Catalogue",
    "Format",
    "FormatRule",
    "Library",
    "Location",
    "MapEntry",
    "Scope",
    "SeenCode",
    "Setting",
    "SettingsChange",
    "SettingsFile",
    "SettingsVersion",
    "ShippedGroup",
    "Source",
    "TranslationMap",
]
