"""The product's own settings, with the yardsticks added."""

from pumpsel.settings import *  # noqa: F403
from pumpsel.settings import MIDDLEWARE

ROOT_URLCONF = "tests.benchmark.yardsticks"
MIDDLEWARE.insert(0, "tests.benchmark.yardsticks.count_queries")
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
