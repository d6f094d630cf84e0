"""Rate limits, counted in the database so that they hold across processes and servers."""

import hashlib
from datetime import timedelta
from ipaddress import ip_address
from math import ceil

from django.conf import settings
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone

from pumpsel.accounts.models import Allowance


def wait(key: str, limit: int, seconds: int) -> int:
    """Count one use of `key`. Give 0 for the first `limit` uses in a period, then the seconds left of it."""
    now = timezone.now()
    digest = hashlib.sha256(key.encode(errors="replace")).hexdigest()
    fresh = {"used": 0, "ends": now + timedelta(seconds=seconds)}
    with transaction.atomic():
        allowance, created = Allowance.objects.select_for_update().get_or_create(key=digest, defaults=fresh)
        if allowance.ends <= now:
            allowance = Allowance(key=digest, **fresh)
        if allowance.used >= limit:
            return ceil((allowance.ends - now).total_seconds())
        allowance.used += 1
        allowance.save()
    if created:
        Allowance.objects.filter(ends__lt=now - timedelta(days=1)).delete()
    return 0


def too_many(request: HttpRequest, seconds: int) -> HttpResponse:
    response = render(request, "429.html", {"minutes": ceil(seconds / 60)}, status=429)
    response["Retry-After"] = str(seconds)
    return response


def client_address(request: HttpRequest) -> str:
    """The caller's address. Behind a proxy, the one that the proxy added: earlier ones can be forged."""
    forwarded = request.headers.get("X-Forwarded-For", "") if settings.PRODUCTION else ""
    try:
        return str(ip_address(forwarded.rpartition(",")[2].strip()))
    except ValueError:
        return str(request.META.get("REMOTE_ADDR", ""))
