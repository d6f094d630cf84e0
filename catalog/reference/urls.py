from django.urls import path

from catalog.reference import views

app_name = "reference"
urlpatterns = [
    path("", views.index, name="index"),
    path("troubleshooting/", views.troubleshooting, name="troubleshooting"),
    path("materials/", views.materials, name="materials"),
    path("pipes/", views.pipes, name="pipes"),
    path("sae/", views.sae, name="sae"),
    path("converter/", views.converter, name="converter"),
]
