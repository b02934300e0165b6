// Dragging, with a mouse, a pen or a finger. Each kind of drag ends by pressing a button that the page has anyway.
const DRAG_BEGINS = 6; // Pixels.

function issueDrag(grip, y) {
  const sheet = fillSheet(grip);
  const home = grip.closest("[data-lane], #waiting");
  sheet.classList.add("dock");
  sheet.open = true;
  // It must not open under the pointer, where a slip would drop the issue on it.
  sheet.classList.toggle("low", y < sheet.offsetHeight + 30);
  grip.focus({ preventScroll: true });
  return {
    words: one("#sheet-title").textContent,
    aim(under) {
      const place = under.closest("#sheet button, [data-lane], #waiting");
      if (!place || place === home) return null;
      if (place.matches("button")) return { place, button: place };
      if (place.id === "waiting") return { place, button: one("#drop") };
      const member = one(`#give [value="${CSS.escape(place.dataset.lane)}"][name=member]`);
      // A team whose people are unknown has one lane, and nobody to give to.
      return member || !one("#give") ? { place, button: member ?? one("#pin") } : null;
    },
    end() {
      sheet.open = false;
      sheet.classList.remove("dock", "low");
    },
  };
}

function epicDrag(epic) {
  return {
    words: one(".name", epic).textContent,
    aim: (under) => under.closest("#goal") && { place: one("#goal"), button: one("button", epic) },
    end() {},
  };
}

function daysDrag(first) {
  const cells = all("[data-day]", first.form);
  let chosen = [];
  return {
    aim(under, x) {
      const last = Math.max(cells.findLastIndex((cell) => cell.getBoundingClientRect().left <= x), 0);
      const ends = [cells.indexOf(first), last];
      chosen = cells.slice(Math.min(...ends), Math.max(...ends) + 1);
      cells.forEach((cell) => cell.classList.toggle("chosen", chosen.includes(cell)));
      return { place: first.form, act: () => markOff(first.form, chosen) };
    },
    end: () => cells.forEach((cell) => cell.classList.remove("chosen")),
  };
}

function markOff(form, cells) {
  const fields = cells.map((cell) => Object.assign(document.createElement("input"), { type: "hidden", name: "day", value: cell.dataset.day }));
  form.append(...fields);
  form.requestSubmit();
  fields.forEach((field) => field.remove());
}

// What a drag from this element would be, or nothing. A finger scrolls, except on a handle.
function dragFrom({ target, pointerType, clientY }) {
  if (pointerType === "touch" && !target.matches("[data-grip], [data-day]")) return null;
  if (target.matches("[data-day]")) return () => daysDrag(target);
  if (gripAt(target)) return () => issueDrag(gripAt(target), clientY);
  const epic = target.closest("[data-epic]");
  return epic && (() => epicDrag(epic));
}

function follow(start, begin) {
  const dragging = new AbortController();
  const on = (type, listener) => document.addEventListener(type, listener, { signal: dragging.signal });
  const ghost = Object.assign(document.createElement("div"), { className: "ghost" });
  let drag, aimed;

  function stop() {
    dragging.abort();
    drag?.end();
    aimed?.place.classList.remove("aimed");
    ghost.remove();
    document.body.classList.remove("dragging");
  }

  on("pointermove", ({ clientX: x, clientY: y }) => {
    if (!drag && Math.hypot(x - start.clientX, y - start.clientY) < DRAG_BEGINS) return;
    if (!drag) {
      drag = begin();
      document.body.classList.add("dragging");
      ghost.textContent = drag.words;
      if (drag.words) document.body.append(ghost);
    }
    ghost.style.translate = `${x + 14}px ${y + 14}px`;
    aimed?.place.classList.remove("aimed");
    aimed = drag.aim(document.elementFromPoint(x, y) ?? document.body, x);
    aimed?.place.classList.add("aimed");
  });
  on("pointerup", () => {
    stop();
    if (aimed?.button) aimed.button.click();
    else aimed?.act();
    if (drag) swallowClick();
  });
  on("pointercancel", stop);
  on("keydown", ({ key }) => {
    if (key !== "Escape" || !drag) return;
    stop();
    document.addEventListener("pointerup", swallowClick, { once: true });
  });
  // A link would start the browser's own kind of drag.
  on("dragstart", (event) => event.preventDefault());
}

// A drag that ends where it began would also count as a click.
function swallowClick() {
  const swallow = (event) => {
    event.preventDefault();
    event.stopPropagation();
  };
  document.addEventListener("click", swallow, { capture: true, signal: AbortSignal.timeout(0) });
}

document.addEventListener("pointerdown", (event) => {
  const begin = event.isPrimary && event.button === 0 && dragFrom(event);
  if (begin && !waiting) follow(event, begin);
  else if (begin && !event.target.matches("[data-day]")) refuseForNow();
});
