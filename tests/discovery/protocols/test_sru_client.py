import pytest
import sruthi

from tests.catalogue import book, item


def test_an_independent_client_explains_searches_and_pages(live_server, catalogue):
    catalogue.load(*(book(f"b{n}", f"Bees {n}", item()) for n in range(7)), book("a", "Ants", item()))
    address = f"{live_server.url}/sru"

    explained = sruthi.explain(address)
    assert explained.index["dc"]["title"] == "Title"
    assert set(explained.schema) == {"marcxml", "dc"}

    for version in ("1.1", "1.2"):
        client = sruthi.Client(address, maximum_records=3, record_schema="dc", sru_version=version)
        found = client.searchretrieve("dc.title = bees")
        assert found.count == 7
        assert sorted(record["title"] for record in found) == [f"Bees {n}" for n in range(7)]

    (ants,) = sruthi.searchretrieve(address, query="ants", record_schema="marcxml")
    assert [each["subfield"]["text"] for each in ants["datafield"]] == ["Okafor, Ada", "Ants"]
    with pytest.raises(sruthi.SruError):
        sruthi.searchretrieve(address, query="dc.colour = red")
