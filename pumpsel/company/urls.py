from django.urls import path

from pumpsel.company import views

app_name = "company"
urlpatterns = [path("", views.edit, name="edit")]
