"""Only the printed address, from the page itself, gets an answer."""

from base64 import b64encode

import pytest
import requests

from sprintbot.meeting.chair import ACTIONS
from sprintbot.meeting.guard import Guard, bind_loopback

pytestmark = pytest.mark.parametrize("flavour", ["cloud"])

STRANGERS = {
    "no token": lambda room: (f"{room.origin}/", {}),
    "an empty token": lambda room: (f"{room.origin}//", {}),
    "part of the token": lambda room: (f"{room.address[:-2]}/", {}),
    "more than the token": lambda room: (f"{room.address[:-1]}x/", {}),
    "another run's token": lambda room: (room.origin + Guard(1).home, {}),
    "a token beyond ASCII": lambda room: (f"{room.origin}/größe/", {}),
    "another host": lambda room: (room.address, {"Host": "other.example"}),
    "another host as its own origin": lambda room: (
        room.address,
        {"Host": (host := room.origin.replace("http://127.0.0.1", "other.example")), "Origin": f"http://{host}"},
    ),
    "a host that starts like ours": lambda room: (room.address, {"Host": f"{room.origin[7:]}.other.example"}),
    "another origin": lambda room: (room.address, {"Origin": "https://other.example"}),
    "another port's origin": lambda room: (room.address, {"Origin": "http://127.0.0.1:1"}),
    "a hidden origin": lambda room: (room.address, {"Origin": "null"}),
}


@pytest.mark.parametrize("stranger", STRANGERS)
def test_a_stranger_sees_nothing_and_changes_nothing(desk, room, stranger):
    room.press("pin", key="PAY-8")
    room.press("write")
    view, (address, headers) = room.view, STRANGERS[stranger](room)
    form = {"revision": view.revision, "key": "PAY-1"}
    desk.server.forget()
    answers = [requests.get(address + name, headers=headers, timeout=10) for name in ("", "plan.csv")]
    answers += [requests.post(address + name, form, headers=headers, timeout=10) for name in ACTIONS]
    assert {answer.status_code for answer in answers} == {403}
    assert not any("PAY" in one.text or room.guard.home.strip("/") in one.text + str(one.headers) for one in answers)
    assert room.view is view and desk.server.requests == []


@pytest.mark.parametrize("sender", ["cross-site", "same-site"])
def test_a_form_on_another_site_is_refused_even_without_an_origin(room, sender):
    form, headers = {"revision": 0, "key": "PAY-1"}, {"Sec-Fetch-Site": sender}
    assert requests.post(f"{room.address}drop", form, headers=headers, timeout=10).status_code == 403
    assert room.aspects == set()


def test_the_page_itself_is_answered_also_as_localhost(room):
    host = room.origin.replace("http://127.0.0.1", "localhost")
    headers = {"Host": host, "Origin": f"http://{host}", "Sec-Fetch-Site": "same-origin"}
    requests.post(f"{room.address}drop", {"revision": 0, "key": "PAY-1"}, headers=headers, timeout=10)
    assert room.aspects == {"place PAY-1"}
    assert requests.get(room.address.rstrip("/"), timeout=10).url == room.address


def test_only_a_post_changes_anything(desk, room):
    room.press("write")
    view = room.view
    with desk.no_writes():
        for method in ("GET", "HEAD", "PUT", "OPTIONS"):
            answer = requests.request(method, f"{room.address}confirm?revision={view.revision}", timeout=10)
            assert "Access-Control-Allow-Origin" not in answer.headers
    assert room.view is view


def test_it_listens_on_loopback_alone_with_a_new_long_token(flavour):
    with bind_loopback(0) as port:
        assert port.getsockname()[0] == "127.0.0.1"
    assert Guard(1).home != Guard(1).home and len(Guard(1).home) > 40


def test_the_page_may_load_nothing_and_tells_nobody_its_address(room):
    answer = requests.get(room.address, timeout=10)
    policy = answer.headers["Content-Security-Policy"]
    assert all(part in policy for part in ("default-src 'none'", "script-src 'sha256-", "frame-ancestors 'none'"))
    assert (answer.headers["Referrer-Policy"], answer.headers["Cache-Control"]) == ("same-origin", "no-store")
    assert room.guard.home.strip("/") not in answer.text


def test_the_trackers_token_never_reaches_the_browser(desk, room, monkeypatch):
    for name, value in desk.server.env.items():
        monkeypatch.setenv(name, value)
    token = desk.site.token
    basic = b64encode(f"{desk.site.me.email}:{token}".encode()).decode()
    pages = [room.write(), *(requests.get(f"{room.address}plan.{end}", timeout=10).text for end in ("csv", "html"))]
    desk.server.fail(400, body={"errorMessages": [f"Bad header {basic} {token}"]}, path="/issue", write=1, times=None)
    room.press("drop", key="PAY-1")
    room.press("write")
    pages.append(room.attempt("confirm"))
    assert "Bad header" in pages[-1]
    assert not any(token in page or basic in page for page in pages)
