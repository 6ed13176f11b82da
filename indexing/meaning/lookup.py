"""What searches and staff ask of the vectors. Without them, each answer is empty and search uses words."""

from admin_config.snapshot import Snapshot
from indexing.meaning.model import ModelUnavailable, load_model, model_name
from indexing.meaning.vector_index import nearest_works
from indexing.models import MeaningState, StaleText, TextVector, WorkText
from indexing.solr.errors import SolrProblem


def ready_state(snapshot: Snapshot) -> MeaningState | None:
    state = MeaningState.get() if snapshot.catalogue.search_by_meaning else None
    return state if state and state.is_ready else None


def works_like_text(state: MeaningState, text: str, most: int) -> dict[str, float]:
    try:
        return nearest_works(state.index, load_model(state.model, may_download=False).vector(text), most)
    except (ModelUnavailable, SolrProblem):
        return {}


def works_like_work(state: MeaningState, work_id: str, most: int) -> dict[str, float]:
    digests = WorkText.objects.filter(work=work_id).values("digest")
    if not (stored := TextVector.objects.filter(digest__in=digests).first()):
        return {}
    try:
        return nearest_works(state.index, bytes(stored.vector), most)
    except SolrProblem:
        return {}


def meaning_report(snapshot: Snapshot) -> tuple[bool, str]:
    """Whether searching by meaning is in use, and a sentence for staff. None is due while it is off."""
    if not snapshot.catalogue.search_by_meaning:
        return False, ""
    state, meanwhile = MeaningState.get(), "Meanwhile, descriptions are matched by their words."
    if state.problem:
        return False, f"{state.problem} {meanwhile}"
    if not state.model:
        return False, f"The background worker has yet to load the model “{model_name()}”. {meanwhile}"
    done = WorkText.objects.filter(is_sent=True).count()
    if state.is_ready:
        return True, f"It is in use for the {done:,} works that have a summary or subjects."
    total = WorkText.objects.count() + StaleText.objects.count()
    return False, f"The model has read {done:,} of about {total:,} works. {meanwhile}"
