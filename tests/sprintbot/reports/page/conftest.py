import pytest

from tests.sprintbot.browsers import browser  # noqa: F401


@pytest.fixture(scope="package")
def tab(browser):  # noqa: F811
    return browser.new_page()


@pytest.fixture
def visit(tab, tmp_path):
    """Opens a page from a file. The test fails if it logs or throws anything, or asks for anything but itself."""
    file = tmp_path / "visited.html"
    trouble = []
    listeners = {
        "console": lambda message: trouble.append(message.text),
        "pageerror": lambda error: trouble.append(error),
        "request": lambda request: request.url == file.as_uri() or trouble.append(request.url),
    }

    def open_page(html, width=1440):
        file.write_text(html, encoding="utf-8")
        tab.emulate_media(media="screen", color_scheme="light")
        tab.set_viewport_size({"width": width, "height": 900})
        tab.goto(file.as_uri())
        return tab

    for event, listener in listeners.items():
        tab.on(event, listener)
    yield open_page
    for event, listener in listeners.items():
        tab.remove_listener(event, listener)
    assert trouble == []
