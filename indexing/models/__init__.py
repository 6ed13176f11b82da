from indexing.models.activity import Job, Load, LoadProblem
from indexing.models.alerts import Alert
from indexing.models.bookkeeping import FailedWork, IndexState, PendingWork, SourceReading, StaleRecord
from indexing.models.connections import ConnectionState
from indexing.models.decisions import FormatReview, LikelyDuplicate, WorkDecision
from indexing.models.harvests import Harvest, HarvestedRecord
from indexing.models.lookups import Among
from indexing.models.meaning import MeaningState, StaleText, TextVector, WorkText
from indexing.models.ordering import AppliedChange, OpenTransaction
from indexing.models.pushes import PushedStatus, WaitingPush, WaitingStatus
from indexing.models.records import FormerWork, Record, Withheld
from indexing.models.set_aside import SetAsideBatch
from indexing.models.structure import Component, CopyWords, KeyLink, RecordKey, SpellingUse
from indexing.models.supporting import CrossReference, HoldingsLink, SearchedForm, StaffWord, SupportingRecord

__all__ = [
    "Alert",
    "Among",
    "AppliedChange",
    "Component",
    "ConnectionState",
    "CopyWords",
    "CrossReference",
    "FailedWork",
    "FormatReview",
    "FormerWork",
    "Harvest",
    "HarvestedRecord",
    "HoldingsLink",
    "IndexState",
    "Job",
    "KeyLink",
    "LikelyDuplicate",
    "Load",
    "LoadProblem",
    "MeaningState",
    "OpenTransaction",
    "PendingWork",
    "PushedStatus",
    "Record",
    "RecordKey",
    "SearchedForm",
    "SetAsideBatch",
    "SourceReading",
    "SpellingUse",
    "StaffWord",
    "StaleRecord",
    "StaleText",
    "SupportingRecord",
    "TextVector",
    "WaitingPush",
    "WaitingStatus",
    "Withheld",
    "WorkDecision",
    "WorkText",
]
