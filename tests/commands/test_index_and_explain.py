import json

from tests.catalogue import book, item, large_print
from tests.consortium import CONSORTIUM
from tests.home import Home


def test_index_ends_with_the_counts(home):
    export = home.export([book("b1", "Otters"), book("b2", "Voles")])
    assert home.index(export) == {
        "read": 2,
        "added": 2,
        "updated": 0,
        "unchanged": 0,
        "deleted": 0,
        "skipped": 0,
    }
    assert "2 unchanged" in home.run("index", export, "--source", "ils").stdout


def test_index_says_what_is_wrong_with_its_input(home):
    (home.folder / "letter.txt").write_text("Dear reader,\n")
    assert "letter.txt" in home.run("index", "letter.txt", status=1).stderr
    assert "there is no file or folder lost.mrc" in home.run("index", "lost.mrc", status=2).stderr


def test_explain_gives_the_reasons_and_needs_no_solr(tmp_path):
    home = Home(tmp_path, PRESSMARK_JAVA="/nonexistent")
    export = home.export([large_print("b1", "Otters", "650 #0 $aOtters$xBehavior.", "041 0# $aspa")])
    facts = json.loads(home.run("explain", export, "--json").stdout)
    expected = {
        "id": "b1",
        "title": "Otters",
        "author": "Okafor, Ada",
        "format": "LargePrint",
        "format_label": "Large Print",
        "category": "Books",
        "subjects": ["Otters -- Behavior"],
        "languages": ["Spanish"],
    }
    assert {key: facts[key] for key in expected} == expected
    assert {"year", "evidence", "work_key", "warnings"} < set(facts)
    assert "250 $a has “Large print”" in home.run("explain", export).stdout


def test_config_import_finishes_the_waiting_work_and_round_trips(home, tmp_path):
    home.configure()
    home.index(home.export([book("b1", "Pies", "650 #0 $aCookery", item())]))
    home.configure('[maps.subject]\n"Cookery" = "Cooking"')
    assert [value["label"] for value in home.everything()["facets"]["subject"]] == ["Cooking"]
    exported, twin = home.run("config", "export").stdout, Home(tmp_path / "twin")
    twin.configure(exported)
    assert twin.run("config", "export").stdout == exported


def test_a_bad_settings_file_changes_nothing(home):
    before = home.run("config", "export").stdout
    (home.folder / "bad.toml").write_text(CONSORTIUM.replace('library = "south"', 'library = "sooth"'))
    assert "sooth" in home.run("config", "import", "bad.toml", status=1).stderr
    assert home.run("config", "export").stdout == before
