// Letters act only on an issue's handle or in its sheet, so that typing elsewhere changes nothing.
const PRESSES = { p: "#pin", d: "#drop", w: "#waive:not([hidden])" };
const OPENS_AT = { g: "#give button", s: "#size" };
const STEPS = { ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1 };

function focusNeighbour(element, selector, step) {
  const peers = all(selector, element.closest("dialog, #waiting, section")).filter((peer) => peer.offsetParent);
  peers[peers.indexOf(element) + step]?.focus();
}

function onIssueKey(event, letter) {
  const { target } = event;
  const onGrip = target.matches("[data-grip]");
  if (event.key in STEPS) {
    focusNeighbour(target, onGrip ? "[data-grip]" : "button", STEPS[event.key]);
  } else if (letter in PRESSES || letter in OPENS_AT) {
    if (waiting) return refuseForNow();
    const sheet = onGrip ? fillSheet(target) : one("#sheet");
    const control = one(PRESSES[letter] ?? OPENS_AT[letter]);
    if (letter in PRESSES) control?.click();
    else if (control && onGrip) sheet.showModal();
    if (letter in OPENS_AT) control?.focus();
  } else {
    return;
  }
  event.preventDefault();
}

document.addEventListener("keydown", (event) => {
  const { target, ctrlKey, metaKey, altKey, shiftKey } = event;
  const letter = event.key?.toLowerCase();
  if (altKey || target.matches("input:not([type=checkbox], [type=radio]), select")) return;
  if (!ctrlKey && !metaKey) {
    if (target.matches("[data-grip], #sheet button")) onIssueKey(event, letter);
  } else if (letter === "z" && !one("dialog[open]")) {
    event.preventDefault();
    one(shiftKey ? "#forward" : "#back").click();
  }
});
