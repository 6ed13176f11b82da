"""Runs the loading and facet tests on SolrCloud and PostgreSQL. Any arguments go to pytest instead."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.cluster.services import running_cloud, running_postgres

TESTS = [
    "tests/cluster",
    "tests/indexing/loading",
    "tests/commands/test_backup_and_doctor.py",
    "tests/discovery/content/test_portals.py",
    "tests/discovery/search/test_descriptions.py",
    "tests/discovery/staff/workbench/test_format_counts.py",
    "tests/discovery/search/test_random_consortia.py",
    *sorted(map(str, Path("tests/discovery/search").glob("test_facet*.py"))),
]

with tempfile.TemporaryDirectory(prefix="pressmark-cluster-") as name:
    folder = Path(name)
    folder.chmod(0o755)
    with running_postgres(folder / "postgres") as database, running_cloud(folder / "cloud") as cloud:
        environment = {
            "DATABASE_URL": database,
            "PRESSMARK_SOLR_URL": ",".join(reversed(cloud.urls)),
            "PRESSMARK_SOLR_SHARDS": "2",
            "PRESSMARK_SOLR_REPLICAS": "2",
            "PRESSMARK_CORPUS": "",
            "PRESSMARK_TEST_CLOUD": str(cloud.folder),
        }
        command = [sys.executable, "-m", "pytest", *(sys.argv[1:] or TESTS)]
        status = subprocess.call(command, env=os.environ | environment)
sys.exit(status)
