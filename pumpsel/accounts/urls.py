from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import LogoutView
from django.urls import path

from pumpsel.accounts import views

app_name = "accounts"
urlpatterns = [
    path("login/", views.sign_in, name="login"),
    # Or an expired session would be sent to sign in, and then back here.
    path("logout/", login_not_required(LogoutView.as_view()), name="logout"),
    path("profile/", views.profile, name="profile"),
    path("password/", views.password, name="password"),
    path("tokens/", views.api_tokens, name="tokens"),
    path("tokens/<int:pk>/revoke/", views.revoke_token, name="revoke_token"),
    path("users/", views.users, name="users"),
    path("users/add/", views.edit_user, name="add_user"),
    path("users/<int:pk>/", views.edit_user, name="user"),
]
