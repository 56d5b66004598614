import atexit
import os
import shutil
import sys
import tempfile

# A sheet's own process comes with the folder of the tests that started it.
if "fitsite-test-" not in os.environ.get("FITSITE_DATA", "") or "_pytest" in sys.modules:
    os.environ["FITSITE_DATA"] = tempfile.mkdtemp(prefix="fitsite-test-")
    atexit.register(shutil.rmtree, os.environ["FITSITE_DATA"], ignore_errors=True)
for name in ("FITSITE_URL", "FITSITE_PROXY", "FITSITE_DEBUG"):
    os.environ.pop(name, None)
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "1"  # Playwright leaves an event loop running in the main thread.

from fitsite.settings import *  # noqa: F403
from fitsite.settings import STATIC_ROOT

STATIC_ROOT.mkdir(exist_ok=True)
STORAGES = {"staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"}}
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
