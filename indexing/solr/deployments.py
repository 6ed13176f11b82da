"""Making, swapping and dropping indexes: cores on a standalone Solr, collections on SolrCloud."""

import os
import re
import time
from contextlib import suppress
from functools import cache

from django.conf import settings

from indexing.solr.configsets import cloud_configset_zip, configset_name
from indexing.solr.connection import Reply, post
from indexing.solr.errors import SolrProblem, SolrRejected, SolrUnavailable


class Standalone:
    """Manages the cores of a single Solr."""

    has_replicas = False

    def _admin(self, action: str, **params: str) -> Reply:
        return post("admin/cores", {"action": action, **params})

    def _status(self, name: str) -> dict[str, str]:
        return dict(self._admin("STATUS", core=name, indexInfo="false")["status"].get(name, {}))

    def names(self) -> list[str]:
        """The names of all cores, including those that failed to open."""
        reply = self._admin("STATUS", indexInfo="false")
        return [*reply["status"], *reply["initFailures"]]

    def opened_at(self, name: str) -> str | None:
        """When the index was opened. A change means that Solr has forgotten uncommitted updates."""
        return self._status(name).get("startTime")

    def built_as(self, name: str) -> str | None:
        """The name that the index was created with. None when it is missing or broken."""
        return re.split(r"[/\\]", self._status(name).get("instanceDir", "").rstrip("/\\"))[-1] or None

    def has_lost_its_files(self, name: str) -> bool:
        """Says whether an open index's folder was emptied. Solr still searches it, but cannot update it."""
        index = self._admin("STATUS", core=name)["status"].get(name, {}).get("index", {})
        return bool(index.get("sizeInBytes") == 0)

    def create(self, name: str) -> None:
        try:
            self._admin("CREATE", name=name, configSet=configset_name())
        except SolrRejected as error:
            if not settings.SOLR_URL or "configsets" not in str(error):
                raise
            raise SolrUnavailable(
                f"Solr lacks the configset {configset_name()}. Write it into the configsets folder of "
                "Solr's home with `pressmark solr configset FOLDER`."
            ) from error

    def drop(self, name: str) -> None:
        self._admin("UNLOAD", core=name, deleteInstanceDir="true")

    def go_live(self, name: str, live: str) -> None:
        """Gives an index the live name, and deletes the one that had it."""
        if self.opened_at(live):
            self._admin("SWAP", core=name, other=live)
            self.drop(name)
            return
        if live in self.names():
            self.drop(live)
        self._admin("RENAME", core=name, other=live)


class Cloud(Standalone):
    """Manages the collections of a SolrCloud, where the live name is an alias."""

    has_replicas = True
    ALIAS_SPREADS_SECONDS = 1

    def _admin(self, action: str, **params: str) -> Reply:
        return post("admin/collections", {"action": action, **params})

    def _aliases(self) -> dict[str, str]:
        return dict(self._admin("LISTALIASES")["aliases"])

    def names(self) -> list[str]:
        """The collections that no alias leads to. One that has an alias may be live, so it is left out."""
        in_use = set(self._aliases().values())
        return [name for name in self._admin("LIST")["collections"] if name not in in_use]

    def opened_at(self, name: str) -> str | None:
        return "replicas keep a log of updates, and so forget none"

    def built_as(self, name: str) -> str | None:
        return self._aliases().get(name)

    def has_lost_its_files(self, name: str) -> bool:
        """SolrCloud does not tell this of a collection. The loss shows when the node restarts."""
        return False

    def create(self, name: str) -> None:
        if configset_name() not in post("admin/configs", {"action": "LIST"})["configSets"]:
            upload = {"action": "UPLOAD", "name": configset_name(), "overwrite": "true"}
            post("admin/configs", upload, cloud_configset_zip(), "application/octet-stream")
        self._admin(
            "CREATE",
            name=name,
            numShards=os.environ.get("PRESSMARK_SOLR_SHARDS", "1"),
            replicationFactor=os.environ.get("PRESSMARK_SOLR_REPLICAS", "1"),
            waitForFinalState="true",
            **{"collection.configName": configset_name()},
        )

    def drop(self, name: str) -> None:
        self._admin("DELETE", name=name)

    def go_live(self, name: str, live: str) -> None:
        former = self.built_as(live)
        if live in self.names():
            self.drop(live)
        self._admin("CREATEALIAS", name=live, collections=name)
        if former:
            time.sleep(self.ALIAS_SPREADS_SECONDS)
            # With a node down this can fail; the next rebuild clears up.
            with suppress(SolrProblem):
                self.drop(former)


def deployment() -> Standalone:
    return _deployment_at(settings.SOLR_URL) if settings.SOLR_URL else Standalone()


@cache
def _deployment_at(_address: str) -> Standalone:
    return Cloud() if post("admin/info/system", {}).get("mode") == "solrcloud" else Standalone()
