"""The released code, against which ratios are measured in the same run."""

import subprocess
from pathlib import Path

from tests.support.needs import ROOT

RELEASE = "794a43a"


def unpack(folder: Path) -> Path:
    archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, check=True, capture_output=True)
    subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)
    return folder
