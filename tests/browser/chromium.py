import shutil

_QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


def find():
    return next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)


def launch(playwright, *arguments):
    return find() and playwright.chromium.launch(executable_path=find(), args=[*_QUIET, *arguments])
