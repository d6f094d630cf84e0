"""The home page with 100,000 worksheets, and a quote's PDF."""

import io
import statistics

import pypdf
from django.urls import reverse

from tests.benchmark.measuring import Row, against_trivial, make, ms, seconds
from tests.benchmark.sizing import DUTIES, worksheet_for
from tests.deployment.visitor import Visitor

PAGES = {
    "Home page": "/",
    "Search of everyone's for a common word": "/?q=refining&owner=all",
    "Search of everyone's for two words": "/?q=cedar+toluene&owner=all",
    "Search of everyone's for one customer": "/?q=612+refining&owner=all",
    "Search of everyone's that finds nothing": "/?q=zeppelin&owner=all",
}


def home(site):
    password = site.setup()
    make(site, "add_engineers(9); data.add_worksheets(1000)")
    server = site.serve()
    user = Visitor(server.url, "admin", password)

    def queries():
        return [int(user.get(path).headers["X-Queries"]) for path in PAGES.values()]

    few = queries()
    make(site, "add_worksheets(100_000)")
    user = user.at(server.url)
    for name, path in PAGES.items():
        timing = against_trivial(user, lambda _, path=path: user.get(path), 100)
        yield Row(f"{name}, 100,000 worksheets, p95", str(timing), timing.ratio, 10)
    many = queries()
    more = max(many) - max(few)  # a search that finds nothing takes fewer
    yield Row("More queries than with 1,000 worksheets", f"{many} against {few}", more, 0)


def pdf(site):
    """A draft's, which is priced and drawn afresh each time. An issued quote's is only read."""
    password = site.setup()
    user = Visitor(site.serve().url, "admin", password)
    quote = user.start_quote(
        worksheet_for(user, DUTIES[0] | {"customer_name": "Example Refining"}, pick=True)
    )
    path = reverse("quotes:draft_pdf", args=[quote])
    pages = len(pypdf.PdfReader(io.BytesIO(user.get(path).content)).pages)
    pairs = [(seconds(user.get, path), seconds(user.get, "/plain.pdf")) for _ in range(12)][2:]
    own, plain = map(statistics.median, zip(*pairs, strict=True))
    yield Row(
        f"A one-pump quote's PDF of {pages} pages, warm, median", f"{ms(own)} / {ms(plain)}", own / plain, 2
    )
