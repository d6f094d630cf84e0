"""Issuing: a number, a frozen copy and its PDF, all in one transaction or not at all."""

import hashlib
from collections.abc import Collection
from datetime import date, timedelta

from django.db import transaction
from django.utils import timezone

from pumpsel.accounts.models import User
from worksheets.quotes import drafting
from worksheets.quotes.document import Offer
from worksheets.quotes.drafting import Refused
from worksheets.quotes.models import Counter, Draft, Quote, Revision, Status
from worksheets.quotes.offering import make_offer
from worksheets.quotes.pdf import render_quote

STALE = (
    "Nothing was issued: the draft, a worksheet or the catalog changed after you opened this page."
    " This is how it stands now."
)


def issue(draft: Draft, user: User, fingerprint: str, acknowledged: Collection[str] = ()) -> Revision:
    """Issue exactly the offer that had this fingerprint. A repeat returns the same revision."""
    if issued := _issued(draft):
        return issued
    offer = make_offer(draft)
    _check(offer, fingerprint, acknowledged)
    today = timezone.localdate()
    valid_until = today + timedelta(days=draft.validity_days)
    offer = offer.stamped(
        number=draft.quote.number or _number(today, Counter.objects.filter(year=today.year).first()),
        date=today.isoformat(),
        valid_until=valid_until.isoformat(),
        issued_by=user.get_full_name() or user.get_username(),
        acknowledged=tuple(offer.acknowledgements.values()),
    )
    # Drawn before the transaction with the likely number, since on SQLite every other writer waits for it.
    pdf = render_quote(offer)
    with transaction.atomic():
        quote = draft.quote = drafting.lock(draft.quote)
        if issued := _issued(draft):
            return issued
        if not Draft.objects.filter(pk=draft.pk, version=draft.version).exists():
            raise Refused(STALE)
        quote.number = quote.number or _take_number(today)
        if quote.number != offer.document.number:
            offer = offer.stamped(number=quote.number)
            pdf = render_quote(offer)
        _reopen(quote, draft, valid_until)
        drafting.summarize(quote, offer.document)
        return Revision.objects.create(
            quote=quote,
            draft=draft,
            number=quote.number,
            letter=draft.letter,
            document=offer.document.as_json(),
            pdf=pdf,
            pdf_sha256=hashlib.sha256(pdf).hexdigest(),
        )


def _issued(draft: Draft) -> Revision | None:
    return Revision.objects.filter(draft=draft).first()


def _check(offer: Offer, fingerprint: str, acknowledged: Collection[str]) -> None:
    if offer.fingerprint != fingerprint:
        raise Refused(STALE)
    if offer.obstacles:
        raise Refused(" ".join(("Nothing was issued.", *offer.obstacles)))
    if unseen := [text for key, text in offer.acknowledgements.items() if key not in acknowledged]:
        raise Refused(" ".join(("Nothing was issued. Confirm this first:", *unseen)))


def _number(today: date, counter: Counter | None) -> str:
    return f"Q-{today.year}-{(counter.last if counter else 0) + 1:04}"


def _take_number(today: date) -> str:
    """The counter stays locked until the transaction ends, and a failure gives the number back."""
    counter = Counter.objects.select_for_update().get_or_create(year=today.year)[0]
    number = _number(today, counter)
    counter.last += 1
    counter.save()
    return number


def _reopen(quote: Quote, draft: Draft, valid_until: date) -> None:
    """A new revision is a new offer, but it does not undo an order."""
    quote.revision, quote.revising, quote.valid_until = draft.letter, False, valid_until
    if quote.outcome != Status.WON:
        quote.outcome, quote.outcome_note = Status.OPEN, ""
