"""Installs into new environments, which takes the package index and a few minutes. CI runs it."""

import os
import re
import subprocess
import sys
import venv

import pytest

from tests.server import ROOT, Server, Visitor, clean_environment
from tests.support import builder_form

pytestmark = pytest.mark.skipif(not os.environ.get("CI"), reason="Set CI=true to try the installs.")


def run(*command):
    subprocess.run(list(map(str, command)), check=True, env=clean_environment(), cwd=ROOT.parent)


def files_of(environment):
    packages = (
        path for name in ("calculator", "fitsite") for path in environment.glob(f"lib/*/site-packages/{name}/**/*")
    )
    return {path: path.stat().st_mtime for path in packages if path.is_file()}


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_an_installed_fitsite_serves_everything(tmp_path, source):
    environment, data = tmp_path / "environment", tmp_path / "data"
    venv.create(environment, with_pip=True)
    data.mkdir()
    if source == "wheel":
        run(sys.executable, "-m", "pip", "wheel", "--quiet", "--no-deps", "--wheel-dir", tmp_path, ROOT)
    run(
        environment / "bin/pip",
        "install",
        "--quiet",
        next(tmp_path.glob("*.whl")) if source == "wheel" else f"git+{ROOT.as_uri()}",
    )
    installed = files_of(environment)

    server = Server(data, [environment / "bin/fitsite"]).start()
    try:
        visitor = Visitor(server)
        html = visitor.get("/fit/?lang=sr-latn").text
        assert "Čvrsto naleganje" in html
        assert {visitor.get(path).status for path in (*re.findall('"(/static/[^"]*)"', html), "/embed.js")} == {200}
        assert visitor.get("/fit/solution.pdf").body.startswith(b"%PDF")
        assert visitor.post("/sheets/new/", builder_form("fit", do="file:solutions.pdf")).body.startswith(b"%PDF")
    finally:
        server.kill()
    assert len(installed) > 200
    assert files_of(environment) == installed
