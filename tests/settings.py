import os
import tempfile

os.environ.setdefault("PUMPSEL_DATA_DIR", tempfile.mkdtemp(prefix="pumpsel-test-"))

from pumpsel.settings import *  # noqa: F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
