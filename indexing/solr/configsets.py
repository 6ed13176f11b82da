"""The shipped configset. Its name follows its content, so an old index keeps its old schema."""

import hashlib
import io
import shutil
import zipfile
from functools import cache
from pathlib import Path

FOLDER = Path(__file__).with_name("configset")

# SolrCloud's replicas need a log of updates. A lone Solr is quicker without one.
_FOR_CLOUD = {
    "schema.xml": (
        "</schema>",
        """<fieldType name="version" class="solr.LongPointField" docValues="true"/>
        <field name="_version_" type="version" indexed="false" stored="false"/></schema>""",
    ),
    "solrconfig.xml": (
        '<updateHandler class="solr.DirectUpdateHandler2"/>',
        """<updateHandler class="solr.DirectUpdateHandler2"><updateLog/>
        <autoCommit><maxTime>60000</maxTime><openSearcher>false</openSearcher></autoCommit></updateHandler>""",
    ),
}


@cache
def configset_name() -> str:
    digest = hashlib.sha256()
    for path in sorted(FOLDER.iterdir()):
        digest.update(path.read_bytes())
    return f"pressmark-{digest.hexdigest()[:10]}"


def write_configset(configsets: Path) -> Path:
    target = configsets / configset_name()
    shutil.copytree(FOLDER, target / "conf", dirs_exist_ok=True, copy_function=shutil.copyfile)
    return target


def cloud_configset_zip() -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for path in sorted(FOLDER.iterdir()):
            archive.writestr(path.name, path.read_text("utf-8").replace(*_FOR_CLOUD.get(path.name, ("", ""))))
    return packed.getvalue()
