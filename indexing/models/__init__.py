from indexing.models.activity import Job, Load, LoadProblem
from indexing.models.bookkeeping import IndexState, PendingWork, SourceReading, StaleRecord
from indexing.models.decisions import FormatReview, WorkDecision
from indexing.models.harvests import Harvest, HarvestedRecord
from indexing.models.records import FormerWork, Record

__all__ = [
    "FormatReview",
    "FormerWork",
    "Harvest",
    "HarvestedRecord",
    "IndexState",
    "Job",
    "Load",
    "LoadProblem",
    "PendingWork",
    "Record",
    "SourceReading",
    "StaleRecord",
    "WorkDecision",
]
