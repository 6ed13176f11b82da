"""Keeps the vectors in step with the catalogue, a batch at a time, so that it can stop anywhere."""

import logging
import os
import secrets
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress

from django.db import close_old_connections, transaction

from admin_config.database.current import current_snapshot
from indexing.jobs.locks import Lock, is_loading
from indexing.loading.pending import mark_texts
from indexing.meaning import vector_index
from indexing.meaning.model import Embedder, ModelUnavailable, load_model, model_name
from indexing.meaning.texts import refresh_some_texts
from indexing.models import MeaningState, StaleText, TextVector, WorkText
from indexing.solr.errors import SolrProblem
from indexing.support.progress import SILENT, Progress

MOST_COMPUTED_AT_ONCE = 200
MOST_SENT_AT_ONCE = 900
POLL_SECONDS = 2
RETRY_SECONDS = 30
INDEX_CHECK_SECONDS = 60


def update_vectors(progress: Progress = SILENT, *, should_pause: Callable[[], bool] = lambda: False) -> None:
    """Does all that is waiting. Raises `ModelUnavailable`, having noted why for staff."""
    with Lock("meaning").held(progress, "Another worker is computing vectors; waiting for it…"):
        if not (state := _present_state()).model:
            return
        embedder = _model_for(state)
        _mend_index(state)

        def may_go_on() -> bool:
            return current_snapshot().catalogue.search_by_meaning and not should_pause()

        while may_go_on() and refresh_some_texts(state):
            pass
        if waiting := WorkText.objects.filter(is_sent=False).count():
            progress.begin("Computing vectors", waiting, "works")
        while may_go_on() and (sent := _send_some(state, embedder)):
            progress.advance(sent, sent)
        if not _is_behind():
            MeaningState.objects.update(is_ready=True)


def _is_behind() -> bool:
    return StaleText.objects.exists() or WorkText.objects.filter(is_sent=False).exists()


def _wanted_model() -> str:
    return model_name() if current_snapshot().catalogue.search_by_meaning else ""


def _present_state() -> MeaningState:
    """Starts afresh when the model is switched on, off or changed. Computed vectors outlast a switch."""
    state, wanted = MeaningState.get(), _wanted_model()
    if state.model != wanted:
        vector_index.drop_indexes()
        with transaction.atomic():
            WorkText.objects.all().delete()
            StaleText.objects.all().delete()
            (state := MeaningState(pk=1, model=wanted)).save()
            mark_texts(every_work=True)
    return state


def _model_for(state: MeaningState) -> Embedder:
    try:
        embedder = load_model(state.model, may_download=True)
    except ModelUnavailable as error:
        MeaningState.objects.update(problem=str(error))
        raise
    MeaningState.objects.exclude(problem="").update(problem="")
    return embedder


def _mend_index(state: MeaningState) -> None:
    """Replaces an index that is missing or differs. It is filled from the vectors in the database."""
    if not vector_index.holds(state.index, WorkText.objects.filter(is_sent=True).count()):
        MeaningState.objects.update(is_ready=False)
        vector_index.drop_indexes()
        WorkText.objects.update(is_sent=False)
        state.index = vector_index.create_index()
        MeaningState.objects.update(index=state.index)


def _send_some(state: MeaningState, embedder: Embedder) -> int:
    """Sends the next works, those with summaries first. Returns how many."""
    waiting = list(
        WorkText.objects.filter(is_sent=False).order_by("-has_summary", "work")[:MOST_SENT_AT_ONCE]
    )
    stored = TextVector.objects.filter(digest__in={each.digest for each in waiting})
    vectors = {digest: bytes(vector) for digest, vector in stored.values_list("digest", "vector")}
    texts = {each.digest: each.text for each in waiting if each.digest not in vectors}
    computed = {digest: embedder.vector(texts[digest]) for digest in list(texts)[:MOST_COMPUTED_AT_ONCE]}
    TextVector.objects.bulk_create(TextVector(digest=key, vector=each) for key, each in computed.items())
    vectors |= computed
    if ready := {each.work: vectors[each.digest] for each in waiting if each.digest in vectors}:
        vector_index.add_works(state.index, ready)
        WorkText.objects.filter(work__in=ready).update(is_sent=True, text="")
        MeaningState.objects.update(revision=secrets.token_hex(8))
    return len(ready)


def keep_vectors(stop: threading.Event) -> None:
    """The worker's thread for vectors. It gives way to every load."""
    if sys.platform == "linux":  # Elsewhere this would lower the whole process.
        with suppress(OSError):
            os.setpriority(os.PRIO_PROCESS, threading.get_native_id(), 19)
    checked_at, pause = 0.0, 0.0
    while not stop.wait(pause):
        pause = POLL_SECONDS
        try:
            close_old_connections()
            state = MeaningState.get()
            is_check_due = not state.is_ready or time.monotonic() - checked_at > INDEX_CHECK_SECONDS
            is_due = state.model != _wanted_model() or (state.model and (is_check_due or _is_behind()))
            if is_due and not is_loading():
                checked_at = time.monotonic()
                update_vectors(should_pause=lambda: stop.is_set() or is_loading())
        except (ModelUnavailable, SolrProblem):
            pause = RETRY_SECONDS
        except Exception:
            logging.getLogger(__name__).exception("Computing vectors failed, and will be tried again.")
            pause = RETRY_SECONDS
