"""The transport, for a tracker that is not Jira."""

import socket
import ssl

import pytest
import trustme

from connectors.errors import BadInput, ConnectorError, Refused, Unconfirmed
from connectors.http import Credentials, NetworkSettings, Transport, WebService

TOKEN = "sample-token"
OK = (200, '{"id":1}', {})
OUTAGE = (503, "Back soon.", {})
SAMPLE = WebService(
    name="Sample",
    section="[sample]",
    address_setting="SAMPLE_URL",
    api_path="/api",
    explanation=lambda response: response.text,
    refusal=lambda response, said, action: Refused(f"Cannot {action}: {response.status_code}, {said}"),
    sign_in_error=lambda response, root, *_: BadInput(f"Sign in to {root}") if "Stranger" in response.headers else None,
    headers={"Api-Version": "7"},
)


def call(url, method="GET", kind="read", waits=None, credentials=None, **options):
    options["sleep"] = ([] if waits is None else waits).append
    network = NetworkSettings.from_options(options, SAMPLE.section)
    transport = Transport(SAMPLE, url, network, credentials or Credentials.bearer(TOKEN))
    return transport.call(method, "/api/work", "do the work", kind=kind)


def test_a_request_carries_its_query_its_json_and_the_services_headers(scripted):
    server = scripted(OK)
    transport = Transport(SAMPLE, server.url, NetworkSettings())
    assert transport.call("POST", "/api/work", "add work", params={"a": 1, "b": None}, body={"c": "é"}) == {"id": 1}
    [request] = server.received
    assert (request.path, request.body) == ("/api/work?a=1", '{"c":"é"}'.encode())
    assert (request.headers["Api-Version"], request.headers["Content-Type"]) == ("7", "application/json")


@pytest.mark.parametrize(
    ("credentials", "header"),
    [(Credentials.bearer("t"), "Bearer t"), (Credentials.basic("u", "t"), "Basic dTp0"), (Credentials(), None)],
)
def test_only_the_given_credentials_sign(scripted, tmp_path, monkeypatch, credentials, header):
    (tmp_path / "netrc").write_text("machine 127.0.0.1 login someone password other\n")
    monkeypatch.setenv("NETRC", str(tmp_path / "netrc"))
    server = scripted(OK)
    call(server.url, credentials=credentials)
    assert server.received[0].headers.get("Authorization") == header


@pytest.mark.parametrize("kind", ["read", "idempotent"])
def test_what_is_safe_to_repeat_is_sent_again_after_growing_pauses(scripted, kind):
    waits = []
    assert call(scripted(OUTAGE, "drop", (408, "", {}), OK).url, "PUT", kind, waits) == {"id": 1}
    assert waits == pytest.approx([0.55, 1.1, 2.2], rel=0.1)


@pytest.mark.parametrize(
    ("answer", "tries", "message"),
    [
        (OUTAGE, 3, r"^Sample failed to do the work \(503: Back soon\)\. Try again later\.$"),
        ((429, "", {}), 5, r"^Sample's rate limit \(429\) did not let sprintbot do the work\. Try again later\.$"),
        ((429, "", {"Retry-After": 121}), 1, "Try again in 121 seconds"),
        ((200, "<html>", {}), 1, "other than Sample's JSON. Check SAMPLE_URL"),
        ((200, "{}", {"Stranger": "yes"}), 1, "^Sign in to http"),
        ((400, f"Bad\x1b {TOKEN}", {}), 1, r"^Cannot do the work: 400, Bad \*\*\*$"),
    ],
)
def test_a_failure_ends_in_the_services_own_names(scripted, answer, tries, message):
    server = scripted(answer)
    with pytest.raises(ConnectorError, match=message):
        call(server.url, retries=2)
    assert len(server.received) == tries


@pytest.mark.parametrize("kind", ["edit", "create"])
@pytest.mark.parametrize("fault", [OUTAGE, "drop"])
def test_a_write_in_doubt_is_not_sent_again(scripted, kind, fault):
    server = scripted(fault, OK)
    with pytest.raises(Unconfirmed, match="may have taken effect"):
        call(server.url, "POST", kind)
    assert len(server.received) == 1


def test_after_a_long_pause_a_create_is_sent_and_an_edit_is_not(scripted):
    script, waits = ((429, "", {"Retry-After": 30}), OK), []
    assert call(scripted(*script).url, "POST", "create", waits) == {"id": 1}
    assert waits == [pytest.approx(33, abs=3)]
    with pytest.raises(Unconfirmed, match="Sample made sprintbot wait too long"):
        call(scripted(*script).url, "POST", "edit")


def test_a_silent_server_is_tried_once_more(scripted):
    waits = []
    with pytest.raises(ConnectorError, match=r"within 0\.05 seconds.*timeout under \[sample\]"):
        call(scripted("silence").url, waits=waits, timeout=0.05)
    assert len(waits) == 1


def test_a_write_that_found_no_server_changed_nothing():
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        with pytest.raises(Refused, match=r"Cannot reach .* Check SAMPLE_URL"):
            call(f"http://127.0.0.1:{closed.getsockname()[1]}", "POST", "create")


def test_a_read_follows_a_redirect_within_the_api(scripted):
    server = scripted((302, "", {"Location": "/api/moved"}), OK)
    assert call(server.url) == {"id": 1}
    assert [request.path for request in server.received] == ["/api/work", "/api/moved"]


@pytest.mark.parametrize(
    ("method", "target"),
    [("GET", "{}/api/work"), ("GET", "/login?key=secret"), ("GET", "/api/%2E%2E/login"), ("POST", "/api/moved")],
)
def test_no_other_redirect_is_followed(scripted, method, target):
    elsewhere = scripted(OK)
    server = scripted((307, "", {"Location": target.format(elsewhere.url)}), OK)
    with pytest.raises(BadInput, match=r"redirects to .* correct SAMPLE_URL.* reach /api\.") as caught:
        call(server.url, method)
    assert (len(server.received), elsewhere.received) == (1, [])
    assert "secret" not in str(caught.value)


def test_the_proxy_of_the_settings_is_used_and_the_environments_spares_loopback(scripted, monkeypatch):
    server, configured, inherited = scripted(OK), scripted(OK), scripted(OK)
    monkeypatch.setenv("HTTP_PROXY", inherited.url)
    call(server.url, proxy=configured.url)
    call(server.url)
    assert [request.path for request in configured.received] == [f"{server.url}/api/work"]
    assert (len(server.received), inherited.received) == (1, [])


def test_a_certificate_is_checked_against_the_bundle_of_the_settings(scripted, monkeypatch):
    authority, tls, waits = trustme.CA(), ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER), []
    authority.issue_cert("127.0.0.1").configure_cert(tls)
    authority.cert_pem.write_to_path("ours.pem")
    trustme.CA().cert_pem.write_to_path("other.pem")
    monkeypatch.setenv("REQUESTS_CA_BUNDLE", "other.pem")
    server = scripted(OK, tls=tls)
    assert call(server.url, ca_bundle="ours.pem") == {"id": 1}
    with pytest.raises(ConnectorError, match=r"set ca_bundle under \[sample\]"):
        call(server.url, waits=waits)
    assert not waits


@pytest.mark.parametrize("options", [{"timeout": 0}, {"ca_bundle": "missing.pem"}])
def test_a_wrong_setting_is_named_with_its_section(options):
    [name] = options
    with pytest.raises(BadInput, match=rf"Correct {name} under \[sample\]"):
        NetworkSettings.from_options(options, "[sample]")
