"""Lets pushed statuses through to searches between the batches of long work."""

import logging
import time

from django.utils import timezone

from admin_config.database.current import current_snapshot
from indexing.loading.publish.comparison import index_contents
from indexing.loading.publish.rebuild import index_is_sound
from indexing.loading.publish.send import send_works
from indexing.models import IndexState, PushedStatus, Record
from indexing.solr.client import live_index
from indexing.solr.errors import SolrProblem
from indexing.support.progress import SILENT

LOOK_EVERY_SECONDS = 0.3


class StatusPublisher:
    """Sends the works whose statuses were pushed while a load or a rebuild holds the load lock.

    The holder must be sending nothing else to the live index. The works stay marked as pending, so a failure
    here only delays them.
    """

    def __init__(self) -> None:
        self._published_up_to = timezone.now()
        self._looked_at = time.monotonic()

    def publish_if_due(self) -> None:
        if time.monotonic() - self._looked_at >= LOOK_EVERY_SECONDS:
            try:
                self._publish()
            except SolrProblem as error:
                logging.getLogger(__name__).warning("Pushed statuses must wait for the load: %s", error)
            self._looked_at = time.monotonic()

    def _publish(self) -> None:
        new = PushedStatus.objects.filter(pushed_at__gt=self._published_up_to)
        if not (latest := new.order_by("-pushed_at").values_list("pushed_at", flat=True).first()):
            return
        works = Record.objects.filter(pk__in=new.values("record")).values_list("work", flat=True)
        if index_is_sound():
            send_works(live_index(), works, current_snapshot(), SILENT, replace=True)
            IndexState.objects.update(contents=index_contents())
            IndexState.start_new_generation()
        self._published_up_to = latest
