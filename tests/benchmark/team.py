"""Fifty engineers at once, each on a worksheet of their own, moving through steps 1 to 4."""

import random
import time
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPException

from tests.benchmark.measuring import Row, make, ms, p95
from tests.benchmark.sizing import DUTIES, TYPING, type_in, worksheet_for
from tests.deployment.sample import PASSWORD
from tests.deployment.visitor import Visitor

ENGINEERS, PAUSE, CHANGES = 50, 2, 30


class Engineer:
    def __init__(self, url, number):
        self.number, self.errors, self.changes = number, [], 0
        self.user = Visitor(url, f"engineer{number}", PASSWORD)
        self.pk = worksheet_for(self.user, DUTIES[number % len(DUTIES)])
        self.sheets = {step: self.user.open_worksheet(self.pk, step) for step in TYPING}

    def change(self, due):
        """Timed from when it was due, so that a slow answer cannot hide the wait that it causes."""
        time.sleep(max(0, due - time.perf_counter()))
        self.changes += 1
        step = (self.number + self.changes) % len(TYPING) + 1
        try:
            type_in(self.sheets[step], step, self.changes)
        except (AssertionError, OSError, HTTPException) as error:
            self.errors.append(error)
            self.user.connection.close()
        return time.perf_counter() - due

    def work(self, began):
        """People start at different moments, and keep time to within half a second."""
        chance = random.Random(self.number)
        began += chance.uniform(0, PAUSE)
        return [self.change(began + PAUSE * turn + chance.uniform(0, 0.5)) for turn in range(CHANGES)]

    def lost_saves(self):
        fields = ((step, name) for step, (name, _) in TYPING.items())
        reopen = self.user.open_worksheet
        return sum(
            reopen(self.pk, step).saved[name] != self.sheets[step].saved[name] for step, name in fields
        )


def team(site):
    site.setup()
    make(site, f"add_engineers({ENGINEERS})")
    url = site.serve().url
    engineers = [Engineer(url, number) for number in range(ENGINEERS)]
    # The same people and duties, one at a time.
    alone = p95([engineer.change(time.perf_counter() + 0.05) for _ in TYPING for engineer in engineers])
    began = time.perf_counter() + 0.5
    with ThreadPoolExecutor(ENGINEERS) as pool:
        waits = [wait for own in pool.map(lambda engineer: engineer.work(began), engineers) for wait in own]
    errors = [error for engineer in engineers for error in engineer.errors]
    together = p95(waits)
    yield Row(
        "50 engineers on PostgreSQL, p95 against one's", f"{ms(together)} / {ms(alone)}", together / alone, 3
    )
    yield Row("Errors", f"in {len(waits):,} changes {errors[:1] or ''}", len(errors), 0)
    yield Row("Lost saves", "read back afterwards", sum(engineer.lost_saves() for engineer in engineers), 0)
