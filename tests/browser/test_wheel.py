import subprocess
import sys
import zipfile
from pathlib import Path

from playwright.sync_api import expect

from tests.browser.server import serving


def test_the_wheel_serves_the_themed_app_outside_the_checkout(tmp_path, visit):
    root = Path(__file__).parents[2]
    subprocess.run([sys.executable, "-m", "build", "--wheel", "--no-isolation", "-o", tmp_path, root], check=True)
    site = tmp_path / "site"
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(site)
    check = (
        f"from randomness_lab import paths, __main__; assert paths.APP.is_relative_to({str(site)!r}); __main__.main()"
    )
    with serving(tmp_path, (sys.executable, "-c", check), PYTHONPATH=str(site)) as (url, _):
        page = visit(url)
        expect(page.locator(".verdict")).to_be_visible()
        expect(page.get_by_test_id("stApp")).to_have_css("background-color", "rgb(253, 252, 249)")
