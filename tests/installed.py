"""Follows the README from a wheel, outside the checkout: `python -m tests.installed [WHAT TO INSTALL]`."""

import os
import re
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

import requests

ROOT = Path(__file__).parents[1]


def install(folder):
    venv.create(folder / "venv", with_pip=True)
    pip = [folder / "venv/bin/pip", "--quiet", "--disable-pip-version-check"]
    if not (wanted := sys.argv[1:]):
        subprocess.run([*pip, "wheel", "--no-deps", "--wheel-dir", folder, ROOT], check=True)
        wanted = list(folder.glob("*.whl"))
    subprocess.run([*pip, "install", *wanted], check=True)
    return folder / "venv/bin/pressmark"


def visit(address):
    session = requests.Session()
    session.trust_env = False
    found = session.get(f"{address}api/v1/search?q=austen").json()
    assert found["total"], found
    pages = ["", "search?q=austen", f"works/{found['results'][0]['id']}", "admin/login/", "healthz"]
    for page in pages:
        answer = session.get(address + page)
        answer.raise_for_status()
        for asset in re.findall(r'(?:href|src)="/(static/[^"#]+)', answer.text):
            session.get(address + asset).raise_for_status()


with tempfile.TemporaryDirectory() as name:
    pressmark = install(Path(name))
    environment = {
        key: value for key, value in os.environ.items() if not key.startswith(("PYTHON", "DJANGO"))
    }
    options = {"cwd": name, "env": environment | {"PRESSMARK_HOME": f"{name}/home"}, "text": True}
    demo = subprocess.Popen([pressmark, "demo", "--port", "0"], stdout=subprocess.PIPE, **options)
    try:
        visit(next(found[0] for line in demo.stdout if (found := re.search(r"http://\S+/", line))))
        subprocess.run([pressmark, "backup"], check=True, **options)
        subprocess.run([pressmark, "doctor"], check=True, **options)
    finally:
        demo.terminate()
        demo.communicate()
print("The installed command works.")
