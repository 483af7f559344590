from pathlib import Path

import pytest

ROOT = Path(__file__).parents[3]


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch):
    """Each test works in a folder of its own with an awkward name, and has its own cache."""
    desk = tmp_path / 'a "desk" é'
    desk.mkdir()
    monkeypatch.chdir(desk)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "the cache"))
    return tmp_path / "the cache" / "equicert"


@pytest.fixture
def reference():
    """Finds one of the project's problems or bases by the name of its file."""
    folders = [ROOT / "prover/problems", ROOT / "tests/problems", ROOT / "certs"]
    return lambda name: next(folder / name for folder in folders if (folder / name).exists())
