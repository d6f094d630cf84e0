from django.db import OperationalError, connection

from tests.deployment.visitor import Visitor

PRODUCTION = {"PUMPSEL_PRODUCTION": "1", "PUMPSEL_DEBUG": "1", "PUMPSEL_ALLOWED_HOSTS": "pumps.example"}


def test_check_deploy_is_clean(new_site):
    report = new_site(**PRODUCTION).run("check", "--deploy", "--fail-level=DEBUG")
    assert "no issues (0 silenced)" in report


def test_production_answers_only_through_the_proxys_https(new_site):
    visitor = Visitor(new_site(**PRODUCTION).serve().url)
    visitor.get("/healthz")
    plain = visitor.get("/accounts/login/", 301, {"Host": "pumps.example"})
    assert plain.headers["Location"] == "https://pumps.example/accounts/login/"

    secure = visitor.get("/accounts/login/", 200, {"Host": "pumps.example", "X-Forwarded-Proto": "https"})
    assert "Secure" in secure.headers["Set-Cookie"]
    assert secure.headers["Strict-Transport-Security"].startswith("max-age=31536000")


def test_the_health_check_fails_without_the_database(client, db):
    def refuse(*args):
        raise OperationalError("gone")

    with connection.execute_wrapper(refuse):
        assert client.get("/healthz").status_code == 503
