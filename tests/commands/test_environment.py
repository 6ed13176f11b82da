"""The operator's variables, their file, and the log."""

import os

import pytest

from discovery.project import environment
from discovery.project.environment import ignore_services, load_environment
from tests.home import Home


@pytest.fixture
def file(tmp_path, monkeypatch):
    monkeypatch.setattr(os, "environ", {"PRESSMARK_HOME": str(tmp_path)})
    monkeypatch.setattr(environment, "ignored_services", [])
    return tmp_path / "pressmark.env"


@pytest.mark.parametrize(
    ("line", "value"),
    [
        ("KEY=$6$a#b=c", "$6$a#b=c"),
        ("export KEY='two words'", "two words"),
        ('\ufeff# A remark\r\n\r\n KEY = "x" \r\n', "x"),
        ("KEY=", ""),
        ("KEY='a #b'", "a #b"),
    ],
)
def test_the_file_gives_values_as_they_stand(file, line, value):
    file.write_text(line)
    load_environment()
    assert os.environ["KEY"] == value


def test_the_variables_of_the_process_win(file, tmp_path):
    file.write_text("PRESSMARK_HOME=/elsewhere\nDATABASE_URL=postgres:///real")
    os.environ["DATABASE_URL"] = ""
    assert (load_environment(), os.environ["DATABASE_URL"]) == (tmp_path, "")


def test_the_default_home_can_name_another(file, tmp_path, monkeypatch):
    monkeypatch.setattr("platformdirs.user_data_dir", lambda _name: str(tmp_path))
    del os.environ["PRESSMARK_HOME"]
    (tmp_path / "real").mkdir()
    (tmp_path / "real" / file.name).write_text("SECOND=2")
    file.write_text(f"PRESSMARK_HOME={tmp_path}/real\nFIRST=1")
    assert (load_environment(), os.environ["FIRST"], os.environ["SECOND"]) == (tmp_path / "real", "1", "2")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"A=1\nsesame", "line 2"),
        (b"A=sesame\xff", "UTF-8"),
        (b"A=sesame  # why", "line 1: give a remark"),
        (b'A="sesame" # why', "line 1: give a remark"),
    ],
)
def test_a_faulty_file_stops_the_command_without_showing_a_secret(file, content, cause):
    file.write_bytes(content)
    with pytest.raises(SystemExit, match=cause) as refusal:
        load_environment()
    assert "sesame" not in str(refusal.value)


def test_the_demo_refuses_a_home_whose_file_names_a_database(file):
    file.write_text("DATABASE_URL=postgres:///real")
    with pytest.raises(SystemExit, match="real catalogue"):
        ignore_services()


def test_a_value_may_start_with_a_dollar_sign(tmp_path):
    home = Home(tmp_path, PRESSMARK_SECRET_KEY="$PATH", PRESSMARK_SOLR_INDEX="$x")
    shown = "from django.conf import settings; print(settings.SECRET_KEY, settings.SOLR_INDEX)"
    assert home.run(program=("-c", shown)).stdout == "$PATH $x\n"


def test_processes_that_share_the_log_rotate_it_and_lose_no_line(tmp_path):
    home = Home(tmp_path)
    write = """
import logging.config
from django.conf import settings
logging.config.dictConfig(settings.LOGGING)
for _ in range(100):
    logging.error("x " * 30_000)
"""
    for writer in [home.start(program=("-c", write)) for _ in range(3)]:
        assert writer.communicate() == ("", "")
    logs = list((tmp_path / "home" / "logs").glob("pressmark.log*"))
    assert (len(logs), sum(log.read_text().count("\n") for log in logs)) == (3, 300)
