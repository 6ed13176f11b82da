"""Runs the loading and facet tests on SolrCloud and PostgreSQL. Any arguments go to pytest instead."""

import os
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from pathlib import Path

from tests.cluster.services import running_cloud, running_postgres

FILES = [
    "cluster/test_*.py",
    "indexing/loading/test_*.py",
    "commands/test_backup_and_doctor.py",
    "discovery/content/test_portals.py",
    "discovery/search/test_descriptions.py",
    "discovery/search/test_facet*.py",
    "discovery/search/test_random_consortia.py",
    "discovery/staff/workbench/test_format_counts.py",
]
CLUSTERS = 2
"""The tests spend half their time waiting for Solr. Some kill a node, so processes cannot share a cluster."""


@contextmanager
def running_cluster():
    """Gives the environment in which tests use it."""
    with tempfile.TemporaryDirectory(prefix="pressmark-cluster-") as name:
        folder = Path(name)
        folder.chmod(0o755)
        with running_postgres(folder / "postgres") as database, running_cloud(folder / "cloud") as cloud:
            yield os.environ | {
                "DATABASE_URL": database,
                "PRESSMARK_SOLR_URL": ",".join(reversed(cloud.urls)),
                "PRESSMARK_SOLR_SHARDS": "2",
                "PRESSMARK_SOLR_REPLICAS": "2",
                "PRESSMARK_CORPUS": "",
                "PRESSMARK_TEST_CLOUD": str(cloud.folder),
            }


def run_pytest(arguments, environment):
    """Prints the report in one piece, so that two do not mingle."""
    command = [sys.executable, "-m", "pytest", *arguments]
    done = subprocess.run(command, env=environment, capture_output=True, text=True, check=False)
    print(done.stdout + done.stderr, flush=True)
    return done.returncode


def main():
    files = [path for pattern in FILES for path in sorted(Path("tests").glob(pattern))]
    shares = [sys.argv[1:]] if sys.argv[1:] else [files[n::CLUSTERS] for n in range(CLUSTERS)]
    with ExitStack() as running, ThreadPoolExecutor() as pool:
        environments = [running.enter_context(running_cluster()) for _ in shares]
        return any(list(pool.map(run_pytest, shares, environments)))


if __name__ == "__main__":
    sys.exit(main())
