from datetime import timedelta

import pytest
from axes.models import AccessAttempt
from django.db.models import F
from playwright.sync_api import expect

from pumpsel.accounts import views
from tests.conftest import PASSWORD


def attempt(client, username, password, address="127.0.0.1"):
    form = {"username": username, "password": password}
    return client.post("/accounts/login/", form, REMOTE_ADDR=address)


@pytest.fixture
def locked_out(client, engineer):
    return [attempt(client, "engineer", "wrong").status_code for _ in range(5)]


def test_signing_in_leads_to_the_page_that_was_asked_for(page, admin_user):
    page.goto("/admin/")
    page.get_by_label("Username").fill("admin")
    page.get_by_label("Password").fill(PASSWORD)
    page.keyboard.press("Enter")
    expect(page).to_have_url("/admin/")


def test_until_someone_has_signed_in_the_page_says_where_the_password_is(client, admin_user):
    assert "First time?" in client.get("/accounts/login/").text
    attempt(client, "admin", PASSWORD)
    assert "First time?" not in client.get("/accounts/login/").text


def test_signing_in_never_leads_to_another_site(client, engineer):
    form = {"username": "engineer", "password": PASSWORD, "next": "https://example.com/"}
    assert client.post("/accounts/login/", form).url == "/"


def test_five_wrong_passwords_lock_out_even_the_right_one(client, locked_out):
    assert locked_out == [200, 200, 200, 200, 429]
    refusal = attempt(client, "engineer", PASSWORD)
    assert refusal.status_code == 429
    assert "Wait 15 minutes" in refusal.text
    assert "_auth_user_id" not in client.session


def test_a_lockout_spares_colleagues_and_other_addresses(client, locked_out, reader):
    assert attempt(client, "reader", PASSWORD).status_code == 302
    assert attempt(client, "engineer", PASSWORD, address="127.0.0.2").status_code == 302


def test_a_lockout_ends(client, locked_out):
    AccessAttempt.objects.update(attempt_time=F("attempt_time") - timedelta(minutes=16))
    assert attempt(client, "engineer", PASSWORD).status_code == 302


def test_a_failed_password_is_not_stored(client, engineer):
    attempt(client, "engineer", "almost the password")
    assert "almost" not in str(list(AccessAttempt.objects.values()))


def test_one_address_cannot_try_name_after_name(client, db, monkeypatch):
    monkeypatch.setattr(views, "SIGN_INS_A_MINUTE", 3)
    assert [attempt(client, f"user{n}", "guess").status_code for n in range(4)] == [200, 200, 200, 429]


@pytest.mark.parametrize("text", ["", "a\0b", "x" * 5000, "Ünï 名", "ﷺ" * 100])
def test_odd_text_on_the_sign_in_page_is_just_refused(client, db, text):
    assert attempt(client, text, "guess").status_code == 200
    assert attempt(client, "someone", text).status_code == 200
    form = {"username": "someone", "password": "guess", "next": text}
    assert client.post("/accounts/login/", form).status_code == 200
