import hashlib
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest

from indexing.solr.errors import SolrUnavailable
from indexing.solr.jars import Jar, ensure_jars
from indexing.support.progress import SILENT

CONTENT = b"the bytes of a jar"
JAR = Jar(hashlib.sha256(CONTENT).hexdigest(), len(CONTENT), "org.example:otter:1.0")


@pytest.fixture
def served_jar(tmp_path, monkeypatch):
    path = tmp_path / "mirror/org/example/otter/1.0/otter-1.0.jar"
    path.parent.mkdir(parents=True)
    path.write_bytes(CONTENT)
    handler = partial(SimpleHTTPRequestHandler, directory=tmp_path / "mirror")
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as mirror:
        threading.Thread(target=mirror.serve_forever).start()
        monkeypatch.setenv("PRESSMARK_MAVEN_MIRROR", f"http://127.0.0.1:{mirror.server_port}")
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        yield path
        mirror.shutdown()


def test_a_jar_that_was_cut_off_is_fetched_again(served_jar, tmp_path):
    (fetched,) = ensure_jars([JAR], tmp_path / "jars", SILENT)
    fetched.write_bytes(CONTENT[:5])
    ensure_jars([JAR], tmp_path / "jars", SILENT)
    assert fetched.read_bytes() == CONTENT


def test_a_jar_with_another_checksum_is_never_kept(served_jar, tmp_path, monkeypatch):
    monkeypatch.setattr("indexing.solr.jars.ATTEMPTS", 1)
    served_jar.write_bytes(b"something else")
    with pytest.raises(SolrUnavailable, match="checksum"):
        ensure_jars([JAR], tmp_path / "jars", SILENT)
    assert not list((tmp_path / "jars").glob("*.jar"))
