"""The meeting's page in a browser, used with a mouse or a keyboard as a person would."""

from contextlib import contextmanager


class Screen:
    def __init__(self, page, room):
        self.page, self.room = page, room

    @contextmanager
    def step(self):
        """Waits until the page shows the answer to what is done within."""
        self.page.evaluate("document.querySelector('#page').dataset.old = ''")
        yield
        self.page.wait_for_selector("body[aria-busy=false] #page:not([data-old])")

    def click(self, name):
        with self.step():
            self.page.get_by_role("button", name=name, exact=True).click()

    def type(self, *keys):
        """The last key sends something."""
        for key in keys[:-1]:
            self.page.keyboard.press(key)
        with self.step():
            self.page.keyboard.press(keys[-1])

    def tab_to(self, name):
        for _ in range(200):
            if self.focused == name:
                return
            self.page.keyboard.press("Tab")
        raise AssertionError(f"Tab never reaches {name}")

    @property
    def focused(self):
        return self.page.evaluate("(it => it.getAttribute('aria-label') ?? it.innerText)(document.activeElement)")

    def lift(self, source):
        self.page.locator(source).evaluate("it => it.scrollIntoView({block: 'center'})")
        x, y = self._middle(source)
        self.page.mouse.move(x, y)
        self.page.mouse.down()
        self.page.mouse.move(x + 8, y)

    def hover(self, target):
        self.page.mouse.move(*self._middle(target), steps=3)

    def drag(self, source, target):
        with self.step():
            self.lift(source)
            self.hover(target)
            self.page.mouse.up()

    def lane(self, member):
        lines = self.page.locator(f"[data-lane='{member}'] [data-key]")
        return set(lines.evaluate_all("all => all.map(it => it.dataset.key)"))

    @property
    def planned(self):
        return set(self.page.locator(".lane [data-key]").evaluate_all("all => all.map(it => it.dataset.key)"))

    @property
    def shifts(self):
        pairs = "all => all.map(it => [it.dataset.about, it.dataset.shift])"
        return dict(self.page.locator("[data-shift]").evaluate_all(pairs))

    def text(self, selector):
        return self.page.inner_text(selector)

    def _middle(self, selector):
        box = self.page.locator(selector).bounding_box()
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


@contextmanager
def screen_in(browser, room, width=1280, height=900, **options):
    """Fails if the page logs or throws anything, or asks for anything but its own address."""
    trouble = []
    with browser.new_page(viewport={"width": width, "height": height}, **options) as page:
        page.set_default_timeout(60_000)
        page.on("console", lambda message: trouble.append(message.text))
        page.on("pageerror", lambda error: trouble.append(error))
        page.on("request", lambda request: request.url.startswith(room.address) or trouble.append(request.url))
        page.goto(room.address)
        screen = Screen(page, room)
        screen.trouble = trouble
        yield screen
    assert trouble == []
