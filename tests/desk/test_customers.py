from decimal import Decimal

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from tests.conftest import PASSWORD
from worksheets.models import Customer, Worksheet
from worksheets.quotes.models import Draft, Quote


@pytest.fixture
def customer(client, engineer):
    client.force_login(engineer)
    return Customer.objects.create(name="Acme")


def url(name, *keys):
    return reverse(f"desk:{name}", args=keys)


def test_a_customer_is_added_once_whatever_the_letter_case(client, customer):
    assert "already a customer" in client.post(url("new_customer"), {"name": " ACME"}).text
    client.post(url("new_customer"), {"name": "Żuraw", "discount": "7,5 %"})
    assert Customer.objects.get(name="Żuraw").discount == Decimal("7.5")


def test_a_new_name_reaches_worksheets_and_drafts_with_the_discount(client, customer, engineer):
    Worksheet.objects.create(owner=engineer, customer=customer, customer_name="Acme")
    Draft.objects.create(quote=Quote.objects.create(owner=engineer, customer=customer), customer_name="Acme")
    client.post(url("edit_customer", customer.pk), {"name": "Apex", "discount": "4"})
    assert Worksheet.objects.get().customer_name == Quote.objects.get().customer_name == "Apex"
    assert Draft.objects.get().customer().discount == 4


def test_the_history_is_the_customer_s_own_and_keeps_them_on_record(client, customer, engineer):
    Worksheet.objects.create(owner=engineer, customer=customer, title="Theirs", archived=True)
    Worksheet.objects.create(owner=engineer, title="Unrelated")
    Quote.objects.create(owner=engineer, customer=customer, number="Q-7", outcome="won")
    response = client.post(url("delete_customer", customer.pk), follow=True)
    assert all(words in response.text for words in ("stays on record", "Theirs", "Q-7"))
    assert "Unrelated" not in response.text
    assert response.context["tally"] == {"open": 0, "won": 1, "lost": 0, "expired": 0}


def test_contacts_are_added_found_changed_and_removed(client, customer):
    client.post(url("new_contact", customer.pk), {"name": "Ann Lee"})
    address = url("contact", customer.pk, customer.contacts.get().pk)
    assert client.get(url("customers"), {"q": "lee"}).context["page"].rows == [customer]
    assert "valid email" in client.post(address, {"name": "Ann", "email": "nope"}).text
    client.post(address, {"name": "Ann", "phone": "12"})
    assert customer.contacts.get().phone == "12"
    client.post(address, {"delete": ""})
    assert not customer.contacts.exists()


@pytest.mark.parametrize(("query", "found"), [("Жуков", True), ("j. (b", True), ("j.*", False), ("[", False)])
def test_a_contact_s_name_is_searched_as_plain_text(client, customer, query, found):
    customer.contacts.create(name="Жуков, J. (Bob)")
    assert ("Acme" in client.get(url("customers"), {"q": query}).text) == found


def test_an_expired_sign_in_loses_no_typing_and_a_save_clears_it(page, sign_in, engineer):
    sign_in(page, engineer)
    page.goto(url("new_customer"))
    page.get_by_label("Name").fill("Łódź Refining")
    page.context.clear_cookies(name="sessionid")
    page.get_by_role("button", name="Save").click()
    page.get_by_label("Username").fill("engineer")
    page.get_by_label("Password").fill(PASSWORD)
    page.get_by_role("button", name="Sign in").click()
    expect(page.locator("[name=name]")).to_have_value("Łódź Refining")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("heading", name="Łódź Refining")).to_be_visible()
    page.wait_for_load_state()
    page.goto(url("new_customer"))
    expect(page.get_by_label("Name")).to_have_value("")
