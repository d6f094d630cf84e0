"""Typing that a draft cannot hold waits in the session, so that it is shown again until it is mended."""

from django.http import HttpRequest

from worksheets.quotes.drafting import Refused
from worksheets.quotes.forms import DraftEditor, Mistake
from worksheets.quotes.models import Draft
from worksheets.quotes.offering import make_offer


def _key(draft: Draft) -> str:
    return f"mistakes in draft {draft.pk}"


def recall(request: HttpRequest, draft: Draft) -> dict[str, Mistake]:
    return {name: Mistake(*kept) for name, kept in request.session.get(_key(draft), {}).items()}


def keep(request: HttpRequest, draft: Draft, mistakes: dict[str, Mistake]) -> None:
    if mistakes:
        request.session[_key(draft)] = mistakes
    else:
        request.session.pop(_key(draft), None)


def refuse_until_mended(request: HttpRequest, draft: Draft) -> None:
    """The draft still has the value from before a mistake, which is not what the engineer means to offer."""
    if mistakes := recall(request, draft):
        # The line that held one may have gone since.
        offer = make_offer(draft)
        if DraftEditor(draft, foreign=offer.foreign_currencies).page(offer, mistakes).marked:
            raise Refused(
                "The draft cannot be reviewed, printed or issued until its marked fields are mended."
            )
