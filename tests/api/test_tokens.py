import re

from django.test import Client

from pumpsel.accounts.models import ApiToken
from pumpsel.api import conventions


def test_a_token_is_shown_once_stored_hashed_and_revoked_for_good(client, engineer):
    client.force_login(engineer)
    made = client.post("/accounts/tokens/", {"name": "CRM"})
    secret = re.search(r"pumpsel_[\w-]{43}", made.text)[0]
    assert "no-store" in made["Cache-Control"]
    assert secret not in client.get("/accounts/tokens/").text
    assert secret.removeprefix("pumpsel_") not in str(ApiToken.objects.values().get())

    program = Client(headers={"Authorization": f"Bearer {secret}"})
    assert program.get("/api/v1/pumps").status_code == 200
    assert ApiToken.objects.get().last_used
    client.post(f"/accounts/tokens/{ApiToken.objects.get().pk}/revoke/")
    refusal = program.get("/api/v1/pumps")
    assert (refusal.status_code, refusal["WWW-Authenticate"]) == (401, "Bearer")


def test_the_stored_digest_is_no_token(client, token):
    header = {"Authorization": f"Bearer {ApiToken.objects.get().digest}"}
    assert client.get("/api/v1/pumps", headers=header).status_code == 401


def test_a_token_stops_when_its_user_leaves(api, reader):
    reader.is_active = False
    reader.save()
    assert api.get("/api/v1/pumps").status_code == 401


def test_only_its_owner_or_an_admin_sees_or_revokes_a_token(client, admin_client, engineer, api):
    revoke = f"/accounts/tokens/{ApiToken.objects.get().pk}/revoke/"
    client.force_login(engineer)
    assert revoke not in client.get("/accounts/tokens/").text
    assert client.post(revoke).status_code == 404
    assert api.get("/api/v1/pumps").status_code == 200

    assert revoke in admin_client.get("/accounts/tokens/").text
    admin_client.post(revoke)
    assert api.get("/api/v1/pumps").status_code == 401


def test_a_token_opens_no_page(api):
    assert api.get("/accounts/tokens/").url.startswith("/accounts/login/")


def test_calls_past_the_limit_are_told_how_long_to_wait(api, monkeypatch):
    monkeypatch.setattr(conventions, "CALLS_A_MINUTE", 2)
    answers = [api.get("/api/v1/pumps") for _ in range(3)]
    assert [answer.status_code for answer in answers] == [200, 200, 429]
    assert 0 < int(answers[2]["Retry-After"]) <= 60
