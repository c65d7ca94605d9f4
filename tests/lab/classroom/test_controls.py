from types import SimpleNamespace

from randomness_lab.classroom import controls
from randomness_lab.classroom.game import teaching


class Session(dict):
    __setattr__ = dict.__setitem__


def test_a_double_click_takes_one_step_though_the_next_button_has_appeared(monkeypatch):
    key = teaching.create_room(20, 0.5, "127.0.0.1", simulated=True)
    monkeypatch.setattr(controls, "st", SimpleNamespace(session_state=Session()))
    for now, phase in ((100.0, "voting"), (100.4, "voting"), (102.0, "calls")):
        monkeypatch.setattr(controls, "time", SimpleNamespace(monotonic=lambda now=now: now))
        controls._advance(key, teaching.room_of(key), all_fake=True)
        assert teaching.room_of(key).phase == phase
