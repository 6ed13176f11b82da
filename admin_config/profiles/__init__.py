"""A source's profile: where its export keeps record numbers, items and orders.

The admin form and the settings file are both derived from these classes, so every option is a `str`, a
`Literal` of strings, a `bool`, an `int` or a `tuple[str, ...]`, and carries a title and a help text.
A section's docstring introduces it in the admin.
"""

from admin_config.profiles.problems import profile_problems
from admin_config.profiles.sections import (
    EContentLayout,
    FormatChoice,
    HoldingsLayout,
    HoldLimits,
    ItemLayout,
    OrderLayout,
    Section,
    SourceProfile,
    Suppression,
)

__all__ = [
    "EContentLayout",
    "FormatChoice",
    "HoldLimits",
    "HoldingsLayout",
    "ItemLayout",
    "OrderLayout",
    "Section",
    "SourceProfile",
    "Suppression",
    "profile_problems",
]
