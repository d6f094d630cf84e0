"""Every address that Pumpsel answers, and who may use it. A route that is left out fails the tests."""

from typing import NamedTuple

from django.urls import URLResolver, get_resolver

NOBODY = frozenset()
ADMINS = frozenset({"admin"})
KEEPERS = ADMINS | {"catalog admin"}
EDITORS = KEEPERS | {"engineer"}
USERS = EDITORS | {"read-only"}
PROGRAMS = frozenset({"token holder"})
LINK_HOLDERS = frozenset({"link holder"})
EVERYONE = USERS | PROGRAMS | LINK_HOLDERS | {"anonymous"}


class Route(NamedTuple):
    address: str  # `firm.py` fills in the braces
    get: frozenset = NOBODY
    post: frozenset = NOBODY
    page: bool = False  # a whole HTML page, which axe checks


def page(address, get=USERS, post=NOBODY):
    return Route(address, get, post, page=True)


def form(address, users):
    return page(address, users, users)


def data(address, get=USERS):
    """A file, a fragment, JSON or a redirect."""
    return Route(address, get)


def action(address, post):
    return Route(address, post=post)


def admin_table(name):
    table = f"/admin/catalog/{name}/"
    row = f"{table}{{{name}}}/"
    forms = (table, f"{table}add/", f"{row}change/", f"{row}delete/")
    return [*(form(each, KEEPERS) for each in forms), page(f"{row}history/", KEEPERS), data(row, KEEPERS)]


ACCOUNTS = [
    data("/healthz", EVERYONE),
    form("/accounts/login/", EVERYONE),
    action("/accounts/logout/", EVERYONE),
    form("/accounts/profile/", USERS),
    form("/accounts/password/", USERS),
    form("/accounts/tokens/", USERS),
    action("/accounts/tokens/{own_token}/revoke/", USERS),
    page("/accounts/users/", ADMINS),
    form("/accounts/users/add/", ADMINS),
    form("/accounts/users/{colleague}/", ADMINS),
    form("/company/", ADMINS),
]
DESK = [
    page("/?owner=all"),
    data("/worksheets.csv?owner=all"),
    page("/quotes/?owner=all"),
    data("/quotes.csv?owner=all"),
    page("/customers/"),
    form("/customers/new/", EDITORS),
    page("/customers/{customer}/"),
    form("/customers/{customer}/edit/", EDITORS),
    action("/customers/{customer}/delete/", EDITORS),
    form("/customers/{customer}/contacts/new/", EDITORS),
    form("/customers/{customer}/contacts/{contact}/", EDITORS),
]
WORKSHEETS = [
    action("/worksheets/new/", EDITORS),
    data("/worksheets/blank.pdf"),
    data("/worksheets/suggest/?field=customer_name&q=z"),
    form("/worksheets/fill/{link_token}/", LINK_HOLDERS),
    page("/worksheets/{worksheet}/", post=EDITORS),
    *(page(f"/worksheets/{{worksheet}}/step/{step}/", post=EDITORS) for step in (1, 2, 3, 4)),
    page("/worksheets/{worksheet}/ranking/"),
    page("/worksheets/{worksheet}/rejected/"),
    page("/worksheets/{worksheet}/window/"),
    page("/worksheets/{worksheet}/remedies/"),
    page("/worksheets/{worksheet}/compare/"),
    data("/worksheets/{worksheet}/recommendation.pdf"),
    data("/worksheets/{worksheet}/duty.json"),
    action("/worksheets/{worksheet}/duplicate/", EDITORS),
    action("/worksheets/{worksheet}/archive/", EDITORS),
    action("/worksheets/{worksheet}/restore/", EDITORS),
    form("/worksheets/{worksheet}/link/", EDITORS),
    action("/worksheets/{worksheet}/link/{link}/revoke/", EDITORS),
]
QUOTES = [
    action("/quotes/from-worksheet/{worksheet}/", EDITORS),
    page("/quotes/{quote}/"),
    page("/quotes/{quote}/draft/", post=EDITORS),
    data("/quotes/{quote}/draft/pdf/"),
    form("/quotes/{quote}/draft/worksheets/", EDITORS),
    form("/quotes/{quote}/draft/items/{item}/alternatives/", EDITORS),
    action("/quotes/{quote}/draft/discard/", EDITORS),
    page("/quotes/{quote}/review/"),
    action("/quotes/{quote}/issue/", EDITORS),
    action("/quotes/{quote}/revise/", EDITORS),
    action("/quotes/{quote}/outcome/", EDITORS),
    page("/quotes/{quote}/revisions/A/"),
    data("/quotes/{quote}/revisions/A/pdf/"),
]
CATALOG = [
    page("/catalog/"),
    page("/catalog/pumps/{pump}/"),
    page("/catalog/pumps/{pump}/points/"),
    data("/catalog/pumps/{pump}/datasheet.pdf"),
    page("/catalog/liquids/"),
    page("/catalog/liquids/{liquid}/"),
    form("/catalog/files/import/", KEEPERS),
    form("/catalog/files/import/{own_upload}/columns/", KEEPERS),
    form("/catalog/files/import/{own_upload}/", KEEPERS),
    data("/catalog/files/import/{own_upload}/errors.csv", KEEPERS),
    action("/catalog/files/import/{own_upload}/discard/", KEEPERS),
    page("/catalog/files/export/"),
    data("/catalog/files/export/template.zip"),
    page("/catalog/bench/"),
    form("/catalog/bench/new/", EDITORS),
    page("/catalog/bench/geometry/"),
    page("/catalog/bench/{bench_test}/"),
    form("/catalog/bench/{bench_test}/edit/", EDITORS),
    form("/catalog/bench/{bench_test}/publish/", KEEPERS),
    action("/catalog/bench/{bench_test}/delete/", EDITORS),
    page("/reference/"),
    page("/reference/troubleshooting/"),
    page("/reference/materials/"),
    page("/reference/pipes/"),
    page("/reference/sae/"),
    page("/reference/converter/"),
]
API = [
    data("/api/v1/", EVERYONE),
    data("/api/v1/openapi.json", EVERYONE),
    page("/api/v1/docs", EVERYONE),
    action("/api/v1/size", PROGRAMS),
    data("/api/v1/pumps", PROGRAMS),
    data("/api/v1/pumps/{pump}", PROGRAMS),
    data("/api/v1/pumps/{pump}/pdf", PROGRAMS),
    data("/api/v1/worksheets", PROGRAMS),
    data("/api/v1/worksheets/{worksheet}", PROGRAMS),
    data("/api/v1/worksheets/{worksheet}/result", PROGRAMS),
    data("/api/v1/worksheets/{worksheet}/pdf", PROGRAMS),
    data("/api/v1/quotes", PROGRAMS),
    data("/api/v1/quotes/{quote}", PROGRAMS),
    data("/api/v1/quotes/{quote}/pdf", PROGRAMS),
    data("/api/v1/quotes/{quote}/revisions/A", PROGRAMS),
    data("/api/v1/quotes/{quote}/revisions/A/pdf", PROGRAMS),
    Route("/api/v1/anything-else"),
]
ADMIN = [
    page("/admin/", KEEPERS),
    page("/admin/catalog/", KEEPERS),
    data("/admin/login/", KEEPERS),
    action("/admin/logout/", KEEPERS),
    data("/admin/password_change/"),
    data("/admin/password_change/done/"),
    data("/admin/jsi18n/", KEEPERS),
    Route("/admin/autocomplete/"),
    data("/admin/r/{pump_table}/{pump}/", KEEPERS),
    *(route for name in ("pump", "liquid", "motor", "accessory", "powerrule") for route in admin_table(name)),
    form("/admin/catalog/liquid/matrix/", KEEPERS),
    form("/admin/catalog/pump/{pump}/points/", KEEPERS),
    action("/admin/catalog/pump/{pump}/points/curve/", KEEPERS),
    form("/admin/catalog/pump/{pump}/copy/", KEEPERS),
    form("/admin/catalog/pump/flagged/", KEEPERS),
    page("/admin/catalog/pump/gaps/", KEEPERS),
    page("/admin/catalog/pump/log/", KEEPERS),
    form("/admin/catalog/pump/demo/", KEEPERS),
    Route("/admin/anything-else"),
]
AREAS = {
    "accounts": ACCOUNTS,
    "desk": DESK,
    "worksheets": WORKSHEETS,
    "quotes": QUOTES,
    "catalog": CATALOG,
    "api": API,
    "admin": ADMIN,
}
ROUTES = [route for area in AREAS.values() for route in area]


def patterns_served(resolver=None, prefix=""):
    """As `ResolverMatch.route` writes them."""
    for entry in (resolver or get_resolver()).url_patterns:
        pattern = prefix + str(entry.pattern).removeprefix("^")
        yield from patterns_served(entry, pattern) if isinstance(entry, URLResolver) else [pattern]
