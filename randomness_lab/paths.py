"""Where the app's own files are: inside the package when installed, beside it in a checkout."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
APP = PACKAGE / "_app" if (PACKAGE / "_app").is_dir() else PACKAGE.parent
SHELL = PACKAGE / "shell" / "main.py"


def page_path(name: str) -> Path:
    return APP / "pages" / f"{name}.py"
