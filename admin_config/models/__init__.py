from admin_config.models.accounts import AccountLimit
from admin_config.models.catalogue import Catalogue, SettingsFile
from admin_config.models.connections import Connection
from admin_config.models.content import Content, LibraryContent, Link, Notice, Promotion, UploadedCover
from admin_config.models.deleted_sources import DeletedSource
from admin_config.models.formats import Format, FormatRule
from admin_config.models.history import SettingsChange
from admin_config.models.hours import OpeningHours
from admin_config.models.maps import HeadingSpelling, MapEntry, SeenCode, TranslationMap
from admin_config.models.portals import Portal
from admin_config.models.protection import Protection
from admin_config.models.scopes import Library, Location, Scope
from admin_config.models.search_tuning import RequestWord, SearchCheck
from admin_config.models.searching import FacetSetting, LocalFacet, Reserve, SynonymGroup
from admin_config.models.shelves import Shelf
from admin_config.models.shipped_groups import ShippedGroup
from admin_config.models.sources import Source
from admin_config.models.tokens import PushToken
from admin_config.models.version import Setting, SettingsVersion

__all__ = [
    "AccountLimit",
    "Catalogue",
    "Connection",
    "Content",
    "DeletedSource",
    "FacetSetting",
    "Format",
    "FormatRule",
    "HeadingSpelling",
    "Library",
    "LibraryContent",
    "Link",
    "LocalFacet",
    "Location",
    "MapEntry",
    "Notice",
    "OpeningHours",
    "Portal",
    "Promotion",
    "Protection",
    "PushToken",
    "RequestWord",
    "Reserve",
    "Scope",
    "SearchCheck",
    "SeenCode",
    "Setting",
    "SettingsChange",
    "SettingsFile",
    "SettingsVersion",
    "Shelf",
    "ShippedGroup",
    "Source",
    "SynonymGroup",
    "TranslationMap",
    "UploadedCover",
]
