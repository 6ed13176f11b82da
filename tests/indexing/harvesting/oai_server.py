"""An OAI-PMH repository on loopback. It is strict about requests, and can be told to misbehave."""

import gzip
import re
import threading
from contextlib import contextmanager, suppress
from datetime import UTC, datetime, timedelta
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import NamedTuple
from urllib.parse import parse_qsl, urlsplit
from xml.sax.saxutils import escape

SECONDS, DAYS = "YYYY-MM-DDThh:mm:ssZ", "YYYY-MM-DD"


def dublin_core(title):
    return (
        '<oai_dc:dc xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/" '
        f'xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>{title}</dc:title></oai_dc:dc>'
    )


def marcxml(number, title, tag="001"):
    field = f'<datafield tag="{tag}" ind1=" " ind2=" "><subfield code="a">{number}</subfield></datafield>'
    return (
        '<record xmlns="http://www.loc.gov/MARC21/slim"><leader>00000nam a2200000 i 4500</leader>'
        + (f'<controlfield tag="001">{number}</controlfield>' if tag == "001" else field)
        + f'<datafield tag="245" ind1="0" ind2="0"><subfield code="a">{title}</subfield></datafield></record>'
    )


def finding_aid(title, *components):
    units = "".join(f'<c id="{each}"><did><unittitle>{each}</unittitle></did></c>' for each in components)
    return (
        '<ead xmlns="urn:isbn:1-931666-22-9"><eadheader><eadid>aid</eadid></eadheader>'
        f"<archdesc><did><unittitle>{title}</unittitle></did><dsc>{units}</dsc></archdesc></ead>"
    )


class Item(NamedTuple):
    stamp: datetime
    metadata: str | None
    sets: tuple[str, ...]


class OaiServer:
    def __init__(self):
        self.url = ""
        self.now = datetime(2001, 3, 10, 12, tzinfo=UTC)
        self.granularity = SECONDS
        self.page_size = 2
        self.items = {}
        self.tokens = {}
        self.requests = []
        self.before = {}
        """By a request's number, from 1: a function to call first, which may give the answer."""

    def put(self, name, metadata, *sets):
        self.items[f"oai:example.org:{name}"] = Item(self.now, metadata, sets)

    def delete(self, name, *sets):
        self.put(name, None, *sets)

    def wait(self, **time):
        self.now += timedelta(**time)

    def answer(self, arguments):
        self.requests.append(arguments)
        if instead := self.before.get(len(self.requests), lambda: None)():
            return instead
        if arguments["verb"] == "Identify":
            return self.reply(f"<Identify><granularity>{self.granularity}</granularity></Identify>")
        if "resumptionToken" not in arguments:
            return self._begin(arguments)
        if len(arguments) > 2:
            return self.error("badArgument")
        names = self.tokens.get(arguments["resumptionToken"])
        return self._page(names) if names else self.error("badResumptionToken")

    def reply(self, content):
        body = (
            '<?xml version="1.0" encoding="UTF-8"?><OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">'
            f"<responseDate>{self.now:%Y-%m-%dT%H:%M:%SZ}</responseDate><request>{self.url}</request>"
            f"{content}</OAI-PMH>"
        )
        return 200, {"Content-Encoding": "gzip"}, gzip.compress(body.encode())

    def error(self, code):
        return self.reply(f'<error code="{code}">So it is.</error>')

    def _begin(self, arguments):
        if arguments["metadataPrefix"] not in ("oai_dc", "marc21", "ead"):
            return self.error("cannotDisseminateFormat")
        since = arguments.get("from", "1900-01-01")
        if not re.fullmatch(
            r"\d{4}-\d\d-\d\d" + r"(T\d\d:\d\d:\d\dZ)?" * (self.granularity == SECONDS), since
        ):
            return self.error("badArgument")
        names = [
            name
            for name, item in self.items.items()
            if item.stamp.isoformat() >= since.rstrip("Z") and arguments.get("set") in (None, *item.sets)
        ]
        return self._page(names) if names else self.error("noRecordsMatch")

    def _page(self, names):
        token = "<resumptionToken/>"
        if rest := names[self.page_size :]:
            text = f"a+b &copy=é/{len(self.requests)}"
            self.tokens[text] = rest
            token = f'<resumptionToken completeListSize="{len(names)}">\n{escape(text)}</resumptionToken>'
        records = "".join(map(self._record, names[: self.page_size]))
        return self.reply(f"<ListRecords>{records}{token}</ListRecords>")

    def _record(self, name):
        item = self.items[name]
        header = (
            f"<identifier>{escape(name)}</identifier><datestamp>{item.stamp:%Y-%m-%d}</datestamp></header>"
        )
        if item.metadata is None:
            return f'<record><header status="deleted">{header}</record>'
        return f"<record><header>{header}<metadata>{item.metadata}</metadata></record>"


@contextmanager
def serving():
    repository = OaiServer()

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            status, headers, body = repository.answer(dict(parse_qsl(urlsplit(self.path).query)))
            with suppress(ConnectionError):
                self.send_response_only(status)
                for name, value in ({"Content-Length": len(body)} | headers).items():
                    self.send_header(name, value)
                self.end_headers()
                self.wfile.write(body)

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        repository.url = f"http://127.0.0.1:{server.server_port}/oai"
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield repository
        finally:
            server.shutdown()
