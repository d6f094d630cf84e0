"""Reading a page's forms as a browser would send them."""

from html.parser import HTMLParser


class _Controls(HTMLParser):
    def __init__(self):
        super().__init__()
        self.values = {}
        self.open = None

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        name, kind = attrs.get("name"), attrs.get("type")
        if tag in ("select", "textarea"):
            self.open = (tag, name)
        elif tag == "option" and ("selected" in attrs or self.open[1] not in self.values):
            self.values[self.open[1]] = attrs["value"]
        elif kind == "checkbox" and "checked" in attrs:
            self.values.setdefault(name, []).append(attrs.get("value", "on"))
        elif tag == "input" and kind not in ("checkbox", "submit"):
            self.values[name] = attrs.get("value") or ""

    def handle_data(self, data):
        if self.open and self.open[0] == "textarea":
            self.values[self.open[1]] = data.strip()

    def handle_endtag(self, tag):
        if tag in ("select", "textarea"):
            self.open = None


def filled_in(response):
    controls = _Controls()
    controls.feed(response.text)
    return controls.values
