"""What the command says to someone who is new to it, or has set it up wrongly."""

import re

import pytest
from django.core.management import get_commands

from pumpsel import __version__


def test_the_overview_lists_our_commands_and_not_djangos(new_site):
    site = new_site("sqlite")
    listed = set(re.findall(r"^  (\w+) ", site.run("--help"), re.MULTILINE))
    ours = {name for name, app in get_commands().items() if app in ("pumpsel", "catalog", "worksheets")}
    assert listed == ours | {"changepassword"}
    assert site.run("--version") == f"Pumpsel {__version__}\n"


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("DATABASE_URL", "mysql://user:hunter2@localhost/pumpsel"),
        ("DATABASE_URL", "postgres://user:hunter2@localhost:port/pumpsel"),
        ("PUMPSEL_TIME_ZONE", "Central"),
        ("PUMPSEL_PRODUCTION", "ture"),
        ("PUMPSEL_DATA_DIR", f"{__file__}/data"),
    ],
)
def test_a_bad_setting_is_named_in_one_line(new_site, name, value):
    (line,) = new_site("sqlite").run("setup", status=2, environment={name: value}).splitlines()
    assert name in line and "hunter2" not in line


def test_an_empty_setting_counts_as_absent(new_site):
    empty = dict.fromkeys(("DATABASE_URL", "PUMPSEL_TIME_ZONE", "PUMPSEL_PRODUCTION"), "")
    assert "no issues" in new_site("sqlite").run("check", environment=empty)


@pytest.mark.parametrize("words", [("export_catalog", "out.xlsx"), ("changepassword", "admin")])
def test_a_command_before_setup_says_to_run_it(site, words):
    (line,) = site.run(*words, status=2).splitlines()
    assert "`setup`" in line


def test_a_database_that_cannot_be_opened_is_named(new_site):
    site = new_site("sqlite")
    (site.folder / "pumpsel.sqlite3").write_text("Not a database. " * 100)
    for words in (["setup"], ["changepassword", "admin"]):
        (line,) = site.run(*words, status=2).splitlines()
        assert "Cannot open the database" in line and "pumpsel.sqlite3" in line
