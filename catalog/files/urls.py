from django.urls import path

from catalog.files import views

app_name = "files"
urlpatterns = [
    path("import/", views.start, name="import"),
    path("import/<int:pk>/columns/", views.columns, name="columns"),
    path("import/<int:pk>/", views.preview, name="preview"),
    path("import/<int:pk>/errors.csv", views.errors, name="errors"),
    path("import/<int:pk>/discard/", views.discard, name="discard"),
    path("export/", views.export, name="export"),
    path("export/<str:name>", views.download, name="download"),
]
