from django.contrib import admin
from django.urls import include, path

urlpatterns = [
    path("", include("pumpsel.desk.urls")),
    path("accounts/", include("pumpsel.accounts.urls")),
    path("worksheets/", include("worksheets.urls")),
    path("quotes/", include("worksheets.quotes.urls")),
    path("catalog/", include("catalog.urls")),
    path("catalog/files/", include("catalog.files.urls")),
    path("catalog/bench/", include("catalog.bench.urls")),
    path("reference/", include("catalog.reference.urls")),
    path("admin/", admin.site.urls),
]
