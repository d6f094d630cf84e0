import csv
import io
from datetime import timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from worksheets.models import Customer, Worksheet
from worksheets.quotes.models import Quote


@pytest.fixture(autouse=True)
def _signed_in(client, engineer):
    client.force_login(engineer)


def titles(client, name="desk:home", **query):
    return [row.title for row in client.get(reverse(name), query).context["page"].rows]


def fill(owner, count):
    for number in range(count):
        customer = Customer.objects.create(name=f"Customer {count} {number}")
        customer.contacts.create(name="Ann")
        common = {"owner": owner, "title": f"Job {number}", "customer": customer}
        Worksheet.objects.create(returned_at=timezone.now(), **common)
        Quote.objects.create(**common)


def test_an_empty_home_page_says_how_to_start(client):
    page = client.get("/").text
    for words in ("You have no worksheets yet", "New worksheet", reverse("worksheets:blank"), "?owner=all"):
        assert words in page


def test_search_and_filters(client, engineer, admin_user):
    Worksheet.objects.create(owner=engineer, title="Asphalt 100%", customer_name="Zakłady ŁÓDŹ")
    Worksheet.objects.create(owner=engineer, title="Old", archived=True)
    Worksheet.objects.create(owner=admin_user, title="Theirs", customer_name="Завод")
    assert titles(client) == titles(client, show="unpicked") == ["Asphalt 100%"]
    assert titles(client, owner="all") == ["Theirs", "Asphalt 100%"]
    assert titles(client, show="archived") == ["Old"]
    assert titles(client, q="łódź ASPH") == titles(client, q="%", owner="all") == ["Asphalt 100%"]
    assert titles(client, q="ЗАВОД", owner="all") == ["Theirs"]
    assert titles(client, q="asphalt theirs", owner="all") == titles(client, show="picked") == []


def test_a_reader_starts_with_everyone_s_and_has_no_buttons(client, engineer, reader):
    Worksheet.objects.create(owner=engineer, title="Job")
    client.force_login(reader)
    assert titles(client) == ["Job"]
    assert not any(word in client.get("/").text for word in ("New worksheet", "Duplicate"))


def test_the_pages_hold_every_row_once_and_keep_the_search(client, engineer):
    fill(engineer, 45)
    for name in ("desk:home", "desk:quotes"):
        seen = [title for page in (1, 2, 3) for title in titles(client, name, page=page)]
        assert seen == [f"Job {number}" for number in range(44, -1, -1)]
    assert "?q=job&amp;page=2" in client.get("/", {"q": "job"}).text
    assert 'rel="next"' not in client.get("/", {"page": 3}).text


def test_a_returned_sheet_shows_what_is_missing(client, engineer):
    Worksheet.objects.create(owner=engineer, returned_at=timezone.now(), missing="viscosity, motor supply")
    assert "Still missing:</strong> viscosity, motor supply" in client.get("/", {"q": "other"}).text


@pytest.mark.parametrize("name", ["desk:home", "desk:quotes", "desk:customers"])
def test_the_number_of_queries_does_not_grow(client, engineer, name):
    counts = []
    for rows in (1, 30):
        fill(engineer, rows)
        with CaptureQueriesContext(connection) as queries:
            client.get(reverse(name), {"owner": "all"})
        counts.append(len(queries))
    assert counts[0] == counts[1] <= 7


@pytest.mark.parametrize(
    "value", ["-1", "9" * 30, "999999", "x", "'\"<", "a " * 2000, "x" * 60_000], ids=lambda v: v[:6]
)
def test_an_odd_address_gives_a_page(client, value):
    query = dict.fromkeys(("q", "page", "owner", "show", "customer", "worksheet"), value)
    for name in ("home", "quotes", "customers", "export_worksheets", "export_quotes"):
        response = client.get(reverse(f"desk:{name}"), query)
        assert (response.status_code, bool(response.getvalue())) == (200, True)


def exported(client, name, **query):
    return list(csv.DictReader(io.StringIO(client.get(reverse(name), query).getvalue().decode("utf-8-sig"))))


def test_an_export_holds_the_whole_filtered_list_and_no_formula(client, engineer):
    fill(engineer, 25)
    Worksheet.objects.create(owner=engineer, title="=1+1", customer_name="Łódź;@x", phone="+48 1")
    assert len(exported(client, "desk:export_worksheets", q="job", page=2)) == 25
    (row,) = exported(client, "desk:export_worksheets", q="łódź")
    assert (row["job"], row["customer"], row["phone"]) == ("'=1+1", "Łódź;'@x", "'+48 1")


def test_the_export_of_quotes_knows_those_that_ran_out(client, engineer):
    issued = {"owner": engineer, "outcome": "open", "total": "1803.60", "currency": "EUR"}
    Quote.objects.create(number="Q-1", valid_until=timezone.localdate() - timedelta(days=1), **issued)
    Quote.objects.create(number="Q-2", valid_until=timezone.localdate(), **issued)
    (row,) = exported(client, "desk:export_quotes", show="expired")
    assert [row[name] for name in ("number", "status", "total", "partial")] == [
        "Q-1",
        "expired",
        "1803.60",
        "no",
    ]


@pytest.mark.parametrize(("show", "action"), [("", "duplicate"), ("", "archive"), ("archived", "restore")])
def test_a_row_s_buttons_lead_to_the_worksheet_s_actions(client, engineer, show, action):
    sheet = Worksheet.objects.create(owner=engineer, title='<b>"Job"', archived=bool(show))
    address = reverse(f"worksheets:{action}", args=[sheet.pk])
    label = f"{action.capitalize()} &lt;b&gt;&quot;Job&quot;"
    assert f'formaction="{address}" aria-label="{label}"' in client.get("/", {"show": show}).text
