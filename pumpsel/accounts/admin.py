from django.contrib import admin
from django.contrib.auth.admin import GroupAdmin  # noqa: F401 (importing it registers Group)
from django.contrib.auth.models import Group

# Roles decide access, and users have their own pages.
admin.site.unregister(Group)
