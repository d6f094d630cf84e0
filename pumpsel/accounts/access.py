"""Who may do what. Every view needs a sign-in unless it is marked `login_not_required`."""

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest

from pumpsel.accounts.models import User


def signed_in(request: HttpRequest) -> User:
    if not isinstance(request.user, User):
        raise PermissionDenied("Sign in first.")
    return request.user


def editor(request: HttpRequest) -> User:
    user = signed_in(request)
    if not user.can_edit:
        raise PermissionDenied("Your account is read-only.")
    return user


def catalog_admin(request: HttpRequest) -> User:
    user = signed_in(request)
    if not user.can_edit_catalog:
        raise PermissionDenied("Only a catalog admin can do this.")
    return user


def admin(request: HttpRequest) -> User:
    user = signed_in(request)
    if not user.is_superuser:
        raise PermissionDenied("Only an admin can do this.")
    return user
