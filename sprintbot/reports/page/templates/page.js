"use strict";

// Searches and filters the backlog.
function filterBacklog(section, signal) {
  const search = section.querySelector("#search");
  const reason = section.querySelector("#reason");
  const more = section.querySelector("#more");
  const anyFate = section.querySelector("[name=fate]");
  const first = Number(section.dataset.first);
  const fold = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  const rows = [...section.querySelectorAll("tbody tr")];
  let texts; // Read at the first search, so that the page opens sooner.
  let limit = first;

  function show() {
    const words = fold(search.value).split(/\s+/).filter(Boolean);
    const fate = section.querySelector("[name=fate]:checked").value;
    if (words.length) texts ??= rows.map((row) => fold(row.textContent));
    let matching = 0;
    let leftOut = 0;
    rows.forEach((row, place) => {
      const matches =
        (!fate || row.dataset.fate === fate) &&
        (!reason?.value || row.dataset.label === reason.value) &&
        words.every((word) => texts[place].includes(word));
      matching += matches;
      row.classList.toggle("later", !matches || (row.dataset.fate === "out" && ++leftOut > limit));
    });
    const waiting = Math.max(leftOut - limit, 0);
    more.hidden = !waiting;
    section.querySelector("#shown").textContent = tally(matching - waiting, matching, rows.length);
  }

  function clear() {
    search.value = "";
    if (reason) reason.value = "";
    anyFate.checked = true;
  }

  section.addEventListener("input", ({ target }) => {
    // Only issues that are left out have a reason, so the two filters would contradict each other.
    if (target === reason) anyFate.checked = true;
    if (target.name === "fate" && reason) reason.value = "";
    limit = first;
    show();
  });
  more.addEventListener("click", () => {
    limit *= 5;
    show();
  });
  document.addEventListener("keydown", (event) => {
    if (event.key !== "/" || event.target.matches("dialog *, #search") || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    search.focus();
  }, { signal });
  document.addEventListener("click", ({ target }) => {
    const link = target.closest("a[href^='#issue-']");
    if (!link || !section.querySelector(link.hash).classList.contains("later")) return;
    clear();
    show();
  }, { signal });
  show();
}

function tally(shown, matching, all) {
  const number = (value) => value.toLocaleString("en");
  if (!matching) return "No issue matches.";
  if (shown < matching) return `Showing ${number(shown)} of ${number(matching)}${matching < all ? " matches" : " issues"}.`;
  return `Showing ${number(shown)} of ${number(all)} issue${all === 1 ? "" : "s"}.`;
}

// An issue that several people share has a line for each of them.
function lightUpSharedIssues(chart) {
  const lines = [...chart.querySelectorAll("[data-key]")];
  const light = (key) => lines.forEach((line) => line.classList.toggle("lit", line.dataset.key === key));
  for (const type of ["pointerover", "focusin"]) {
    chart.addEventListener(type, ({ target }) => light(target.closest("[data-key]")?.dataset.key));
  }
  for (const type of ["pointerleave", "focusout"]) chart.addEventListener(type, () => light());
}

// The live page calls this again for each new plan.
let enhancements;
function enhancePage() {
  enhancements?.abort();
  enhancements = new AbortController();
  document.querySelectorAll(".gantt").forEach(lightUpSharedIssues);
  const backlog = document.querySelector("#backlog");
  if (backlog) filterBacklog(backlog, enhancements.signal);
}

enhancePage();
