"""A quote is a run of drafts. Issuing one freezes it as a revision; revising copies it to the next."""

import copy
import uuid
from decimal import Decimal
from typing import Any, NoReturn

from django.conf import settings
from django.core.validators import MinValueValidator
from django.db import models
from django.urls import reverse
from django.utils import timezone

from pumpsel.accounts.models import Paper
from pumpsel.company.models import CURRENCY, PERCENTAGE, VALIDITY
from worksheets.models import Customer, Worksheet
from worksheets.models.customer import name_key


def revision_letter(index: int) -> str:
    """A to Z, then AA, as a spreadsheet names its columns."""
    rest, last = divmod(index, 26)
    return (revision_letter(rest - 1) if rest else "") + chr(ord("A") + last)


def percentage(label: str) -> "models.DecimalField[Decimal, Decimal]":
    return models.DecimalField(
        label, max_digits=6, decimal_places=3, default=Decimal(0), validators=PERCENTAGE
    )


class Status(models.TextChoices):
    DRAFT = "draft"
    OPEN = "open"
    WON = "won"
    LOST = "lost"
    EXPIRED = "expired"


class QuoteQuerySet(models.QuerySet["Quote"]):
    def in_status(self, status: str) -> "QuoteQuerySet":
        lapsed = models.Q(outcome=Status.OPEN, valid_until__lt=timezone.localdate())
        if status == Status.EXPIRED:
            return self.filter(lapsed | models.Q(outcome=status))
        if status == Status.DRAFT:
            return self.filter(models.Q(outcome=status) | models.Q(revising=True))
        return self.filter(outcome=status).exclude(lapsed)


class Quote(models.Model):
    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="quotes")
    customer = models.ForeignKey(Customer, models.PROTECT, null=True, blank=True, related_name="quotes")
    number = models.CharField(max_length=20, blank=True, editable=False)
    # As people have set it. `status` also knows that an open quote runs out.
    outcome = models.CharField(max_length=10, choices=Status.choices, default=Status.DRAFT)
    outcome_note = models.CharField("note", max_length=200, blank=True)

    # For lists: from the latest revision, or from the draft until there is one.
    title = models.CharField(max_length=200, blank=True)
    customer_name = models.CharField(max_length=200, blank=True)
    pumps = models.CharField(max_length=200, blank=True)
    revision = models.CharField(max_length=4, blank=True)
    revising = models.BooleanField(default=False)
    currency = models.CharField(max_length=3, blank=True)
    total = models.CharField(max_length=60, blank=True)  # the first column's, as an exact decimal
    partial = models.BooleanField(default=False)
    valid_until = models.DateField(null=True, blank=True)
    search_text = models.CharField(max_length=400, blank=True, editable=False)
    created_at = models.DateTimeField(auto_now_add=True)
    updated_at = models.DateTimeField(default=timezone.now)

    objects = QuoteQuerySet.as_manager()

    class Meta:
        ordering = ["-updated_at"]
        constraints = [
            models.UniqueConstraint(fields=["number"], condition=~models.Q(number=""), name="quote_number")
        ]
        indexes = [
            models.Index(fields=["-updated_at", "search_text"], name="quote_recent"),
            models.Index(fields=["owner", "-updated_at", "search_text"], name="quote_mine"),
        ]

    def __str__(self) -> str:
        return self.number or f"Draft {self.pk}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        words = (self.number, self.customer_name, self.title, self.pumps)
        self.search_text = name_key(" ".join(part[:120] for part in words))
        self.updated_at = timezone.now()
        super().save(*args, **kwargs)

    def get_absolute_url(self) -> str:
        return reverse("quotes:detail", args=[self.pk])

    @property
    def status(self) -> str:
        lapsed = self.valid_until is not None and self.valid_until < timezone.localdate()
        return Status.EXPIRED if self.outcome == Status.OPEN and lapsed else self.outcome

    @property
    def total_text(self) -> str:
        return f"{Decimal(self.total):,f} {self.currency}" if self.total else "on request"

    def open_draft(self) -> "Draft | None":
        return self.drafts.filter(revision=None).first()


class Draft(models.Model):
    """What the engineer has typed. Pumps and list prices are read afresh whenever it is priced.

    A blank address or discount takes the customer's, blank terms the company's, a blank lead time the lines'.
    """

    quote = models.ForeignKey(Quote, models.CASCADE, related_name="drafts")
    index = models.PositiveSmallIntegerField(default=0)
    title = models.CharField("subject", max_length=200, blank=True)
    reference = models.CharField("customer's reference", max_length=200, blank=True)
    customer_name = models.CharField("customer", max_length=200, blank=True)
    address = models.TextField(max_length=1000, blank=True)
    contact_name = models.CharField("contact", max_length=200, blank=True)
    phone = models.CharField("phone / fax", max_length=200, blank=True)
    email = models.CharField("e-mail", max_length=200, blank=True)
    currency = models.CharField(max_length=3, default="USD", validators=CURRENCY)
    rates = models.JSONField(default=dict, blank=True)  # {"USD/EUR": "0.92"}: euros for a dollar
    discount = models.DecimalField(
        "customer discount, %", max_digits=6, decimal_places=3, null=True, blank=True, validators=PERCENTAGE
    )
    freight = models.CharField(max_length=400, blank=True)  # see `money.read_breaks`
    tax_name = models.CharField("name of the tax", max_length=30, default="Tax")
    tax_rate = percentage("tax, %")
    tax_freight = models.BooleanField("freight is taxed too", default=True)
    lead_time = models.CharField(max_length=200, blank=True)
    validity_days = models.PositiveSmallIntegerField("valid for, days", default=30, validators=VALIDITY)
    notes = models.TextField("note to the customer", max_length=5000, blank=True)
    terms = models.TextField(max_length=20_000, blank=True)
    paper = models.CharField(max_length=10, choices=Paper.choices, default=Paper.LETTER)
    version = models.PositiveIntegerField(default=1, editable=False)
    saved_by = models.CharField(max_length=150, blank=True, editable=False)

    class Meta:
        ordering = ["index"]
        constraints = [models.UniqueConstraint(fields=["quote", "index"], name="one_draft_per_revision")]

    def __str__(self) -> str:
        return f"{self.quote}, revision {self.letter}"

    @property
    def letter(self) -> str:
        return revision_letter(self.index)

    def customer(self) -> Customer | None:
        """The record of the customer that it names, if there is one."""
        return Customer.objects.filter(key=name_key(self.customer_name)).first()


class Item(models.Model):
    """A worksheet's picked pump or, where `pump_name` is given, another pump for the same duty."""

    draft = models.ForeignKey(Draft, models.CASCADE, related_name="items")
    key = models.UUIDField(default=uuid.uuid4, editable=False)  # kept from one revision to the next
    worksheet = models.ForeignKey(Worksheet, models.PROTECT, related_name="quote_items")
    pump = models.ForeignKey("catalog.Pump", models.SET_NULL, null=True, blank=True, related_name="+")
    pump_name = models.CharField(max_length=210, blank=True)
    picked = models.JSONField(default=dict, blank=True)  # how that other pump stood when it was added
    optional = models.BooleanField(default=False)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.pump_name or self.worksheet.pump_name or str(self.worksheet)

    def as_worksheet(self) -> Worksheet:
        """The worksheet as if this item's pump were the picked one. It is not to be saved."""
        if not self.pump_name:
            return self.worksheet
        other = copy.copy(self.worksheet)
        other.pump_id, other.pump_name, other.picked = self.pump_id, self.pump_name, self.picked
        return other


class Line(models.Model):
    """Under an item it counts for each pump; without one, for the whole order."""

    class Kind(models.TextChoices):
        PUMP = "pump"
        MOTOR = "motor"
        DRIVE = "drive"
        RELIEF_VALVE = "relief valve"
        ACCESSORY = "accessory"
        FREE = "free"

    draft = models.ForeignKey(Draft, models.CASCADE, related_name="lines")
    item = models.ForeignKey(Item, models.CASCADE, null=True, blank=True, related_name="lines")
    key = models.UUIDField(default=uuid.uuid4, editable=False)
    kind = models.CharField(max_length=20, choices=Kind.choices, default=Kind.FREE)
    accessory = models.ForeignKey(
        "catalog.Accessory", models.SET_NULL, null=True, blank=True, related_name="+"
    )
    # Of a sized line: what it was when its price was typed, so that the price never passes to another part.
    description = models.CharField(max_length=500, blank=True)
    count = models.DecimalField(
        max_digits=8, decimal_places=2, default=Decimal(1), validators=[MinValueValidator(Decimal("0.01"))]
    )
    price = models.CharField(max_length=400, blank=True)  # see `money.read_breaks`; blank takes the catalog's
    discount = percentage("discount, %")
    omitted = models.BooleanField(default=False)
    optional = models.BooleanField(default=False)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.description or self.kind

    @property
    def sized(self) -> bool:
        """Whether the worksheet decides what this line is."""
        return self.kind not in (self.Kind.ACCESSORY, self.Kind.FREE)


class Counter(models.Model):
    """The last number given in a year."""

    year = models.PositiveSmallIntegerField(primary_key=True)
    last = models.PositiveIntegerField(default=0)

    def __str__(self) -> str:
        return f"{self.year}: {self.last}"


class FrozenError(Exception):
    pass


class Revision(models.Model):
    """An issued quote. The database itself refuses to change or delete a row: see `freezing`."""

    quote = models.ForeignKey(Quote, models.PROTECT, related_name="revisions")
    draft = models.OneToOneField(Draft, models.PROTECT, related_name="revision")
    number = models.CharField(max_length=20)
    letter = models.CharField(max_length=4)
    document = models.JSONField()  # see `document.Document`
    pdf = models.BinaryField()
    pdf_sha256 = models.CharField(max_length=64)
    issued_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(fields=["quote", "letter"], name="one_revision_per_letter"),
            models.UniqueConstraint(fields=["number", "letter"], name="one_quote_per_number"),
        ]

    def __str__(self) -> str:
        return f"{self.number} revision {self.letter}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise FrozenError(f"{self} is issued. Make a new revision.")
        super().save(*args, **kwargs)

    def get_absolute_url(self) -> str:
        return reverse("quotes:revision", args=[self.quote_id, self.letter])

    def delete(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise FrozenError(f"{self} is issued, and stays on record.")

    @property
    def filename(self) -> str:
        return f"{self.number}-{self.letter}.pdf"
