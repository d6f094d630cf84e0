"""Posts a step's form the way that a browser does."""

import html
import json
import re

from django.urls import reverse

OIL = {"flow": "14", "liquid.name": "ISO VG 68 oil", "temperature.normal": "100", "pressure": "30"}


def step_url(worksheet, step=0):
    return reverse("worksheets:step", args=[worksheet.pk, step]) if step else worksheet.get_absolute_url()


def _attribute(response, pattern):
    return html.unescape(re.search(pattern + r'="([^"]*)"', response.text)[1])


def text_of(response):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", response.text)).split())


class OpenPage:
    """One step of a worksheet, open in one browser."""

    def __init__(self, client, worksheet, step=0):
        self.client, self.url = client, step_url(worksheet, step)
        self.response = client.get(self.url)
        self.base = json.loads(_attribute(self.response, 'name="base" value'))
        self.hidden = {
            name: _attribute(self.response, f'name="{name}" value') for name in ("page", "shown_in")
        }
        self.typed = dict(self.base)

    def _post(self, changes, extra, **options):
        self.typed |= changes
        data = {**self.typed, **self.hidden, "base": json.dumps(self.base), **extra}
        self.response = self.client.post(self.url, data, **options)
        return self.response

    def type(self, changes, answered=True):
        """An automatic save. Gives the answer that the page's script would get."""
        response = self._post(changes, {}, headers={"HX-Request": "true"})
        assert response.status_code == 200
        answer = json.loads(_attribute(response, "data-answer"))
        if answered:
            self.base |= answer["base"] | answer["incoming"]
            self.typed |= answer["incoming"]
        return answer

    def press(self, button, changes=None):
        """A whole-page submit. Gives the text of the page that follows."""
        return text_of(self._post(changes or {}, {"do": button}, follow=True))
