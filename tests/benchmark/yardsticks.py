"""What the product is measured against, served by the same processes."""

import os
from functools import cache

from django.db import connection
from django.http import HttpResponse
from django.template import engines
from django.urls import path

from pumpsel import urls
from pumpsel.accounts.models import User

# None of our own markup: a slow masthead must not flatter the ratios.
TRIVIAL = "<!doctype html><title>Trivial</title><p>{{ user.username }} is one of {{ users }} users."
ROW = "<tr><td>Line {0}<td>A description of this line<td>{0}<td>1,803.60<td>9,018.00"
TABLE = "<table><tr><th>Line<th>Description<th>Quantity<th>Each<th>Amount{}</table>"
TABLE_ROWS = 120


@cache
def _template():
    return engines["django"].from_string(TRIVIAL)


def trivial(request):
    return HttpResponse(_template().render({"users": User.objects.count()}, request))


def plain_pdf(request):
    from weasyprint import HTML

    document = HTML(string=TABLE.format("".join(map(ROW.format, range(TABLE_ROWS))))).render()
    assert len(document.pages) == 3, len(document.pages)
    return HttpResponse(document.write_pdf(), content_type="application/pdf")


def count_queries(view):
    def counted(request):
        queries = []

        def count(execute, *args):
            queries.append(None)
            return execute(*args)

        with connection.execute_wrapper(count):
            response = view(request)
        response["X-Queries"], response["X-Process"] = len(queries), os.getpid()
        return response

    return counted


urlpatterns = [path("trivial", trivial), path("plain.pdf", plain_pdf), *urls.urlpatterns]
