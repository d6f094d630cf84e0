"""Finding rows by words, alike on both databases: SQLite ignores case only in ASCII, and neither ignores accents."""

import unicodedata
from typing import Any

from django.db import models

# Keeps an index entry within PostgreSQL's limit even at four bytes a character.
MOST_CHARACTERS = 600
MOST_WORDS = 8
# Letters that Unicode does not split into a base and an accent.
_STROKED = str.maketrans("łøđħı", "lodhi")


def fold(text: str) -> str:
    """Lower case without accents or control characters, so that "lodz" finds "Łódź"."""
    letters = unicodedata.normalize("NFKD", text).casefold().translate(_STROKED)
    return "".join(c for c in " ".join(letters.split()) if c.isprintable() and not unicodedata.combining(c))


def containing(query: str) -> models.Q:
    """Rows whose `search_text` holds every word of the query."""
    return models.Q(*(("search_text__contains", word) for word in fold(query).split()[:MOST_WORDS]))


class SearchText(models.TextField[str, str]):
    """The model's `search_words()`, folded. It is filled on `save` and on `bulk_create` alike."""

    def pre_save(self, model_instance: Any, add: bool) -> str:
        text = fold(" ".join(model_instance.search_words()))[:MOST_CHARACTERS]
        setattr(model_instance, self.attname, text)
        return text
