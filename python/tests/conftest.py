import subprocess
from pathlib import Path

import pytest

from graphloupe._executable import find_executable


@pytest.fixture
def samples():
    return Path(__file__).parents[2] / "testdata"


@pytest.fixture
def command():
    """What the command line prints, to compare with."""

    def run(*words):
        return subprocess.run([find_executable(), *map(str, words)], capture_output=True, text=True, check=True).stdout

    return run
