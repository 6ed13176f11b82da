from discovery.models.patrons import (
    PatronAccount,
    PatronSession,
    SavedList,
    SavedSearch,
    SavedTitle,
    Submission,
)
from discovery.models.sample import SampleCard
from discovery.models.searches import SearchTally
from discovery.models.sign_ins import SignInFailure
from discovery.models.usage import UsageTally

__all__ = [
    "PatronAccount",
    "PatronSession",
    "SampleCard",
    "SavedList",
    "SavedSearch",
    "SavedTitle",
    "SearchTally",
    "SignInFailure",
    "Submission",
    "UsageTally",
]
