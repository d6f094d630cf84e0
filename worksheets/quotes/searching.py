"""Finding worksheets, quotes and customers by words."""

from django.db.models import Q

from worksheets.models.customer import name_key

MOST_WORDS = 8


def matching(query: str, column: str = "search_text") -> Q:
    """Rows that hold every word, in any letter case."""
    return Q(*((f"{column}__contains", word) for word in name_key(query).split()[:MOST_WORDS]))
