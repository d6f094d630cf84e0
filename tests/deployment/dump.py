"""Pickles every row. It is a script, since an installed `Site` cannot import the tests."""

import pickle
from pathlib import Path

from django.apps import apps

# A restore renews sessions, rate limits and the catalog's stamp.
RENEWED = ("django_session", "accounts_allowance", "catalog_revision")

tables = {
    model._meta.db_table: list(model._base_manager.order_by("pk").values())
    for model in apps.get_models(include_auto_created=True)
    if model._meta.db_table not in RENEWED and not model._meta.proxy
}
Path("rows.pickle").write_bytes(pickle.dumps(tables))
