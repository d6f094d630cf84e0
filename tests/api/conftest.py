import pytest
from django.test import Client

from pumpsel.accounts import tokens


@pytest.fixture
def token(reader):
    return tokens.create(reader, "CRM")


@pytest.fixture
def api(token):
    """With no cookies, and with the CSRF check on, as another program would be."""
    return Client(enforce_csrf_checks=True, headers={"Authorization": f"Bearer {token}"})
