"""Works out the text that stands for each work, and notes the works whose text has changed."""

from collections import defaultdict
from collections.abc import Collection

from django.db import transaction

from admin_config.database.current import current_snapshot
from indexing.documents.hidden import hidden_statuses
from indexing.documents.work import Edition, Work
from indexing.loading.rows import checksum
from indexing.meaning.vector_index import remove_works
from indexing.models import MeaningState, Record, StaleText, WorkText

BATCH_SIZE = 500
MOST_TOPICS = 12
LONGEST_TEXT = 2000


def text_of(work: Work) -> str:
    """Its title, summary and subjects. Empty if there is only a title, which words find well enough."""
    topics = dict.fromkeys(part for each in work.descriptions for parts in each.subjects for part in parts)
    if not (about := " ".join(filter(None, (work.summary, ", ".join(list(topics)[:MOST_TOPICS]))))):
        return ""
    return f"{work.lead.title}. {about}"[:LONGEST_TEXT].replace("\0", " ")


def refresh_some_texts(state: MeaningState) -> bool:
    """Checks a batch of the works that are marked. Says whether there were any."""
    if not (marks := dict(StaleText.objects.order_by("pk").values_list("pk", "work")[:BATCH_SIZE])):
        return False
    ids = set(marks.values())
    texts = {
        work.id: WorkText(
            work=work.id,
            digest=checksum(f"{state.model}\n{text}".encode(errors="replace")),
            text=text,
            has_summary=bool(work.summary),
        )
        for work in _public_works(ids)
        if (text := text_of(work))
    }
    known = dict(WorkText.objects.filter(work__in=ids).values_list("work", "digest"))
    changed = [each for each in texts.values() if known.get(each.work) != each.digest]
    if gone := [work for work in known if work not in texts]:
        remove_works(state.index, gone)
    with transaction.atomic():
        WorkText.objects.filter(work__in=[*gone, *(each.work for each in changed)]).delete()
        WorkText.objects.bulk_create(changed)
        StaleText.objects.filter(pk__in=marks).delete()
    return True


def _public_works(ids: Collection[str]) -> list[Work]:
    editions = defaultdict(list)
    for record in Record.objects.filter(work__in=ids, deleted=False):
        editions[record.work].append(
            Edition(record.source, record.number, record.first_seen, record.description())
        )
    hidden = hidden_statuses(current_snapshot())
    works = (Work(work_id, each) for work_id, each in editions.items())
    return [hidden.public_part(work) for work in works if work.editions]
