"""A link by which a customer, with no account, fills in one worksheet."""

import secrets
from datetime import datetime, timedelta

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from worksheets.models.worksheet import Worksheet

DEFAULT_DAYS = 14


def new_token() -> str:
    return secrets.token_urlsafe(24)


def default_expiry() -> datetime:
    return timezone.now() + timedelta(days=DEFAULT_DAYS)


class CustomerLink(models.Model):
    worksheet = models.ForeignKey(Worksheet, on_delete=models.CASCADE, related_name="links")
    token = models.CharField(max_length=64, unique=True, default=new_token, editable=False)
    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, on_delete=models.PROTECT, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    expires_at = models.DateTimeField(default=default_expiry)
    revoked = models.BooleanField(default=False)
    # The link shows these and nothing of the worksheet, which may be a copy of another customer's.
    answers = models.JSONField(default=dict, blank=True)
    unknown = models.JSONField(default=list, blank=True)  # the questions answered "I don't know"
    answered_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["-created_at"]

    def __str__(self) -> str:
        return f"Link to {self.worksheet}"

    def get_absolute_url(self) -> str:
        return reverse("worksheets:fill", args=[self.token])

    @property
    def is_open(self) -> bool:
        return not self.revoked and not self.worksheet.archived and timezone.now() < self.expires_at
