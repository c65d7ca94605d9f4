"""Opens a page on the real server as a browser would, but draws nothing, which is several times as fast."""

from dataclasses import dataclass
from urllib.parse import urlsplit

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.sync.client import connect


@dataclass
class Answer:
    path: str
    """The page that the navigation chose. It is empty for the first page."""
    query: str
    """What the address holds once the page has run."""
    text: str
    """Every element that the server sent, written out."""


def run_page(url):
    """Run the page's script to its end, and check that the page was found and raised nothing."""
    address = urlsplit(url)
    request = BackMsg()
    request.rerun_script.page_name = address.path.strip("/")
    request.rerun_script.query_string = address.query
    messages = []
    with connect(f"ws://{address.netloc}/_stcore/stream", proxy=None, max_size=None, ping_interval=None) as socket:
        socket.send(request.SerializeToString())
        while not messages or not _is_last(messages[-1]):
            messages.append(ForwardMsg.FromString(socket.recv(timeout=90)))

    answer = Answer(path="no navigation", query=address.query, text="")
    for message in messages:
        assert not message.HasField("page_not_found"), f"There is no page at {url}"
        if message.HasField("navigation"):
            for page in message.navigation.app_pages:
                if page.page_script_hash == message.navigation.page_script_hash:
                    answer.path = page.url_pathname
        if message.HasField("page_info_changed"):
            answer.query = message.page_info_changed.query_string
        if message.delta.HasField("new_element"):
            element = message.delta.new_element
            assert not element.HasField("exception"), element.exception
            answer.text += str(element)
    return answer


def _is_last(message):
    return message.HasField("script_finished") and message.script_finished != ForwardMsg.FINISHED_EARLY_FOR_RERUN
