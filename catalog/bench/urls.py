from django.urls import path

from catalog.bench import views

app_name = "bench"
urlpatterns = [
    path("", views.index, name="index"),
    path("new/", views.new, name="new"),
    path("geometry/", views.geometry, name="geometry"),
    path("<int:pk>/", views.show, name="test"),
    path("<int:pk>/edit/", views.edit, name="edit"),
    path("<int:pk>/publish/", views.publish, name="publish"),
    path("<int:pk>/delete/", views.delete, name="delete"),
]
