import os
from contextlib import ExitStack
from itertools import count

import pytest
from django.db import connection

from tests.deployment.site import RELEASES, Site


@pytest.fixture
def new_site(tmp_path):
    """Makes empty installations: on the suite's kind of database, unless told which."""
    numbers = count()
    with ExitStack() as stack:

        def make(vendor=connection.vendor, **environment):
            server = None
            if vendor == "postgresql":
                server = os.environ.get("DATABASE_URL", "")
                if not server.startswith("postgres"):
                    pytest.skip("needs DATABASE_URL to name a PostgreSQL")
            return stack.enter_context(Site(tmp_path / f"site-{next(numbers)}", server, **environment))

        yield make


@pytest.fixture
def site(new_site):
    return new_site()


@pytest.fixture
def used_site(site):
    """With the data of `sample.fill`."""
    site.run("restore", RELEASES[-1])
    site.unlock()
    return site
