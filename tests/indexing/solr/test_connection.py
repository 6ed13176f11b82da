"""PRESSMARK_SOLR_URL: its spellings, credentials, TLS and failover."""

import select
import socket
import socketserver
import ssl
import threading
from contextlib import suppress
from urllib.parse import urlsplit

import pytest
import trustme

from indexing.solr.configsets import FOLDER, cloud_configset_zip, configset_name
from indexing.solr.connection import Node, nodes, post, read_addresses
from indexing.solr.errors import SolrUnavailable
from indexing.solr.launch import free_port
from tests.catalogue import book


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("http://a:8983", [Node("http://a:8983/solr", None)]),
        ("http://a/solr/books/", [Node("http://a/solr", None, "books")]),
        (
            "https://me:p%40,x@a/solr, https://b/solr",
            [Node("https://a/solr", ("me", "p@,x")), Node("https://b/solr", ("me", "p@,x"))],
        ),
    ],
)
def test_addresses(text, expected):
    assert list(read_addresses(text)) == expected


@pytest.mark.parametrize("text", ["localhost:8983", "ftp://a", "http://me:sesame@a:port"])
def test_a_malformed_address_is_refused_without_repeating_it(text):
    with pytest.raises(SolrUnavailable, match="must look like") as refusal:
        read_addresses(text)
    assert text not in str(refusal.value)


@pytest.fixture
def behind_tls(solr, tmp_path):
    """The tests' Solr behind a TLS front. Gives its address, and the certificate to trust."""
    node = nodes()[-1]
    authority, context = trustme.CA(), ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    authority.issue_cert("127.0.0.1").configure_cert(context)
    authority.cert_pem.write_to_path(tmp_path / "ca.pem")

    class Front(socketserver.BaseRequestHandler):
        def handle(self):
            with (
                suppress(OSError),
                context.wrap_socket(self.request, server_side=True) as outer,
                socket.create_connection(("127.0.0.1", urlsplit(node.url).port)) as inner,
            ):
                while data := (ready := select.select([outer, inner], [], [])[0][0]).recv(65536):
                    (inner if ready is outer else outer).sendall(data)

    with socketserver.ThreadingTCPServer(("127.0.0.1", 0), Front) as front:
        front.daemon_threads = True
        threading.Thread(target=front.serve_forever).start()
        yield f"https://{':'.join(node.credentials)}@127.0.0.1:{front.server_address[1]}", tmp_path / "ca.pem"
        front.shutdown()


def test_loading_and_searching_over_tls_past_a_dead_node(catalogue, behind_tls, settings, monkeypatch):
    address, certificate = behind_tls
    settings.SOLR_URL = f"http://127.0.0.1:{free_port()},{address}"
    settings.SOLR_INDEX += "tls"
    with pytest.raises(SolrUnavailable, match="not trusted"):
        post("admin/info/system", {})
    monkeypatch.setenv("PRESSMARK_SOLR_CA", str(certificate))
    catalogue.load(book("b1", "Otters"))
    assert catalogue.titles(q="otters") == ["Otters"]


def test_a_wrong_password_is_named_as_the_cause(solr, settings):
    settings.SOLR_URL = nodes()[0].url.replace("//", "//pressmark:wrong@")
    with pytest.raises(SolrUnavailable, match="refuses the user name and password"):
        post("admin/info/system", {})


def test_a_standalone_solr_without_the_configset_says_how_to_get_it(catalogue, home, settings, monkeypatch):
    settings.SOLR_URL = home.environment["PRESSMARK_SOLR_URL"]
    settings.SOLR_INDEX += "standalone"
    monkeypatch.setattr("indexing.solr.deployments.configset_name", lambda: "absent")
    with pytest.raises(SolrUnavailable, match="pressmark solr configset"):
        catalogue.load(book("b1", "Otters"))
    home.run("solr", "configset", "out")
    written = home.folder / "out" / configset_name() / "conf"
    assert (written / "schema.xml").read_bytes() == (FOLDER / "schema.xml").read_bytes()


def test_only_solrcloud_gets_an_update_log():
    assert b"<updateLog" in cloud_configset_zip()
    assert b"_version_" in cloud_configset_zip()
    assert "<updateLog" not in (FOLDER / "solrconfig.xml").read_text()
