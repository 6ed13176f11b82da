"""A two-node SolrCloud from the pinned jars, and a PostgreSQL, both on loopback."""

import os
import shutil
import subprocess
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil
import requests

from indexing.solr import launch
from indexing.solr.jars import ensure_jars, jar_folder, pinned_jars
from indexing.support.progress import SILENT
from tests.waiting import wait_for

SOLR_XML = """<solr>
  <int name="maxBooleanClauses">8192</int>
  <solrcloud>
    <str name="host">127.0.0.1</str>
    <int name="hostPort">${jetty.port}</int>
    <str name="hostContext">solr</str>
    <int name="zkClientTimeout">10000</int>
  </solrcloud>
</solr>"""
ZOO_CFG = "tickTime=2000\ninitLimit=10\nsyncLimit=5\nadmin.enableServer=false\n"


class Cloud:
    """All that it knows is in its folder, so the tests can reach the nodes that another process started."""

    def __init__(self, folder):
        self.folder = Path(folder)
        ports = self.folder / "ports"
        if not ports.exists():
            first = launch.free_port()
            while first > 64000 or launch.free_port(first + 1000) != first + 1000:
                first = launch.free_port()
            ports.write_text(f"{first} {launch.free_port()}")
        self.ports = [int(port) for port in ports.read_text().split()]
        self.urls = [f"http://127.0.0.1:{port}/solr" for port in self.ports]

    def start(self, node):
        home = self.folder / f"node{node}"
        shutil.copytree(launch.SERVER_FILES, home, dirs_exist_ok=True)
        (home / "solr.xml").write_text(SOLR_XML)
        (home / "zoo.cfg").write_text(ZOO_CFG)
        zookeeper = ["-DzkRun", "-Dsolr.zk.embedded.host=127.0.0.1"]
        if node:
            zookeeper = [f"-DzkHost=127.0.0.1:{self.ports[0] + 1000}"]
        jars = ensure_jars(pinned_jars(), jar_folder(), SILENT)
        options = ["-Dsolr.http1=true", "-XX:TieredStopAtLevel=1", *zookeeper]
        process = launch.launch(home, home / "logs", jars, self.ports[node], *options)
        (home / "pid").write_text(str(process.pid))
        wait_for(lambda: self.is_whole(node), f"node {node}")

    def status(self, node=0):
        address = f"{self.urls[node]}/admin/collections?action=CLUSTERSTATUS"
        with requests.Session() as session:
            session.trust_env = False
            return session.get(address, timeout=10).json()["cluster"]

    def is_whole(self, node):
        status = self.status(node)
        shards = [shard for each in status["collections"].values() for shard in each["shards"].values()]
        states = {replica["state"] for shard in shards for replica in shard["replicas"].values()}
        return len(status["live_nodes"]) > node and states <= {"active"}

    def kill(self, node):
        with suppress(FileNotFoundError, psutil.NoSuchProcess):
            pid_file = self.folder / f"node{node}" / "pid"
            psutil.Process(int(pid_file.read_text())).kill()
            pid_file.unlink()


@contextmanager
def running_cloud(folder):
    folder.mkdir()
    cloud = Cloud(folder)
    try:
        cloud.start(0)
        cloud.start(1)
        yield cloud
    finally:
        cloud.kill(1)
        cloud.kill(0)


@contextmanager
def running_postgres(folder):
    """Gives its address."""
    installed = [*Path("/usr/lib/postgresql").glob("*/bin/initdb"), *filter(None, [shutil.which("initdb")])]
    if not installed:
        raise SystemExit("These tests need PostgreSQL's initdb, and there is none on this machine.")
    programs, port = Path(installed[0]).parent, launch.free_port()
    # PostgreSQL refuses to run as root.
    user = "postgres" if os.geteuid() == 0 else None
    folder.mkdir()
    if user:
        shutil.chown(folder, user)

    def run(program, *arguments):
        command = [programs / program, "-D", folder / "data", *arguments]
        subprocess.run(command, user=user, cwd=folder, check=True, stdout=subprocess.DEVNULL)

    run("initdb", "--username=pressmark", "--auth=trust", "--encoding=UTF8", "--no-locale", "--no-sync")
    run("pg_ctl", "start", "-l", folder / "log", "-o", f"-h 127.0.0.1 -p {port} -k {folder} -c fsync=off")
    try:
        yield f"postgres://pressmark@127.0.0.1:{port}/postgres"
    finally:
        run("pg_ctl", "stop", "-m", "immediate")
