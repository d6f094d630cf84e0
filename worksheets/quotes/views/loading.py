"""What the views share: finding a quote, and turning a refusal into a message on its page."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect

from worksheets.quotes.drafting import Refused
from worksheets.quotes.models import Quote

View = Callable[..., HttpResponse]


def quote_view(view: View) -> View:
    """The view gets the quote in place of its key."""

    @wraps(view)
    def loaded(request: HttpRequest, pk: int, **rest: Any) -> HttpResponse:
        quote = get_object_or_404(Quote.objects.select_related("owner"), pk=pk)
        try:
            return view(request, quote, **rest)
        except Refused as refusal:
            messages.error(request, str(refusal))
            return redirect("quotes:draft" if quote.open_draft() else "quotes:detail", pk)

    return loaded
