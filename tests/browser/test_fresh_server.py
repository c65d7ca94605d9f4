"""A deep link must work as the very first request to a server.

Streamlit can answer that request differently from later ones, and the other files share a server that is in use.
test_lessons_page.py does the same for /lessons, under a base path.
"""

from urllib.parse import urlsplit

import pytest

from tests.browser.no_browser import run_page
from tests.browser.server import serving

# Each link, and something that only its own answer holds.
LINKS = {
    "/?flips=10101001010010101001010101010110&bias=0.3": "does not look like a real coin",
    "/outguess": "I will outguess you",
    "/classroom": "Create a room",
    "/explore?v=1&test=values.ssp3&n=30&cut=6&seed=7": "0.8065",
    "/fit": "The widest gap",
    "/compare": "The groups differ",
    "/stream": "do not fit",
}


@pytest.mark.parametrize("link", LINKS)
def test_a_deep_link_is_the_first_request(tmp_path, link):
    with serving(tmp_path) as (url, _):
        answer = run_page(url + link)
    assert f"/{answer.path}" == urlsplit(link).path
    assert LINKS[link] in answer.text
