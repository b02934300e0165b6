// Sends a form without leaving the page, and puts the new plan where the old one was.
const one = (selector, within = document) => within.querySelector(selector);
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const NO_ANSWER = "sprintbot does not answer. If it was stopped, start it again and open the new address.";
const TOO_SOON = "Still working on the last step. Try that again in a moment.";
let waiting = false;
const queued = [];

function pressOf(form, button) {
  return {
    address: button?.hasAttribute("formaction") ? button.formAction : form.action,
    body: new URLSearchParams(new FormData(form, button)),
    lane: form.closest("[data-lane]")?.dataset.lane,
    busy: button?.dataset.busy ?? "Planning…",
  };
}

async function send({ address, body, lane, busy }) {
  // Closing a dialog gives the focus back to what opened it.
  all("dialog[open]:not(#question)").forEach((dialog) => dialog.close());
  const place = { ...placeOf(document.activeElement), lane };
  setWaiting(busy);
  try {
    const answer = await fetch(address, { method: "POST", body });
    const text = await answer.text();
    if (answer.ok) showPlan(text, place);
    else showTrouble(text);
  } catch {
    showTrouble(NO_ANSWER);
  }
  const next = queued.shift();
  if (next && one("#trouble").hidden && !one("#question")) {
    next.body.set("revision", one("[name=revision]").value);
    return send(next);
  }
  queued.length = 0;
  setWaiting("");
}

function refuseForNow() {
  one("#busy").textContent = TOO_SOON;
}

function setWaiting(words) {
  waiting = Boolean(words);
  document.body.setAttribute("aria-busy", waiting);
  Object.assign(one("#busy"), { hidden: !waiting, textContent: words });
  if (waiting && one("#question")) one("#question .note").textContent = words;
}

function showTrouble(words) {
  one("#question")?.remove();
  Object.assign(one("#trouble"), { hidden: false, textContent: words });
}

function showPlan(html, place) {
  const answer = new DOMParser().parseFromString(html, "text/html");
  const page = document.adoptNode(one("#page", answer));
  carryOverSettings(page);
  const restoreScroll = rememberScroll(place);
  one("#page").replaceWith(page);
  document.title = answer.title;
  enhancePage();
  settlePage();
  restoreScroll();
  if (!one("#question")) successor(place)?.focus({ preventScroll: true });
  one("#spoken").textContent = one("#news > div")?.innerText ?? "";
}

// What people searched for, switched on and unfolded.
function carryOverSettings(page) {
  const twin = (selector) => one(selector, page) ?? {};
  twin("#personal").checked = one("#personal").checked;
  twin("#search").value = one("#search")?.value ?? "";
  twin(`[name=fate][value="${one("[name=fate]:checked")?.value}"]`).checked = true;
  twin(`#reason [value="${CSS.escape(one("#reason")?.value ?? "")}"]`).selected = true;
  all("details[id][open]").forEach((details) => (twin(`#${details.id}`).open = true));
}

// The lane or section that people worked in stays where it is, however much comes or goes above it.
function rememberScroll(place) {
  const box = (element) => element.getBoundingClientRect();
  const covered = () => box(one("header")).bottom;
  const lane = () => place.lane && one(`[data-lane="${CSS.escape(place.lane)}"]`);
  if (lane()) {
    const top = box(lane()).top;
    return () => lane() && scrollBy(0, box(lane()).top - Math.max(top, covered() + one(".gantt > .axis").offsetHeight));
  }
  const shown = all("main section[id]").filter((section) => box(section).bottom > covered() && box(section).top < innerHeight);
  const anchor = shown.find((section) => section.id === place.section) ?? shown[0];
  if (!anchor || !scrollY) return () => {};
  const top = box(anchor).top;
  const fromItsStart = top > covered() - 60;
  return () => {
    const again = document.getElementById(anchor.id);
    if (again) scrollBy(0, box(again).top - (fromItsStart ? Math.max(top, covered()) : top));
  };
}

const CONTROLS = "button:not(:disabled, [tabindex='-1'])";

function placeOf(element) {
  const area = element.closest("#waiting, #decisions, #epics, #steering, #question, section");
  const peers = area ? all(element.dataset.grip ? "[data-grip]" : CONTROLS, area) : [];
  const { id, dataset } = element;
  return { id, key: dataset.grip, area: area?.id, section: element.closest("section")?.id, index: peers.indexOf(element) };
}

// The same control on the new page, or else the one that took its place.
function successor({ id, key, area, index }) {
  const same = id && document.getElementById(id);
  if (same && !same.disabled) return same;
  const within = document.getElementById(area === "question" ? "steering" : area);
  const peers = within ? all(key ? "[data-grip]" : CONTROLS, within).filter((peer) => peer.offsetParent) : [];
  if (area === "decisions" || area === "question") return peers.at(area === "question" ? -1 : 0) ?? one("#news");
  return peers.find((peer) => key && peer.dataset.grip === key) ?? peers[Math.min(index, peers.length - 1)] ?? one("#news");
}

function showDialog(dialog) {
  dialog.showModal();
  one("[data-first]", dialog)?.focus();
}

// The chart's axis sticks below the header, whose height follows the news.
const headerHeight = new ResizeObserver(([{ target }]) => {
  document.documentElement.style.setProperty("--header", `${target.offsetHeight}px`);
});

function settlePage() {
  headerHeight.disconnect();
  headerHeight.observe(one("header"));
  const question = one("#question");
  if (!question) return;
  // It comes open, for browsers without a script.
  question.open = false;
  showDialog(question);
  question.addEventListener("cancel", (event) => {
    event.preventDefault();
    one("#cancel").click();
  });
}

document.addEventListener("submit", (event) => {
  event.preventDefault();
  const press = pressOf(event.target, event.submitter);
  if (!waiting) send(press);
  // A click on a day means the same whatever the plan has become. Other presses answer to what the page showed.
  else if (press.lane) queued.push(press);
  else refuseForNow();
});
settlePage();
