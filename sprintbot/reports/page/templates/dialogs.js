// Aims the sheet at the issue of a handle.
function fillSheet(grip) {
  const key = grip.dataset.grip;
  const row = one(`#backlog tr[data-key="${CSS.escape(key)}"]`);
  const sheet = one("#sheet");
  all("form", sheet).forEach((form) => form.reset());
  all("[name=key]", sheet).forEach((field) => (field.value = key));
  all("[name=from]", sheet).forEach((field) => (field.value = grip.closest("[data-lane]")?.dataset.lane ?? ""));
  one("#sheet-title").textContent = `${key} ${one(".summary", row).textContent}`;
  const why = one(".why .impersonal", row) ?? one(".why > span", row);
  const fate = row.dataset.fate === "planned" ? `planned for ${one(".fate bdi", row).textContent}` : "not planned";
  one("#sheet-note").textContent = `${row.dataset.size}, ${fate}. ${why.textContent}`;
  one("#waive").hidden = !("waivable" in row.dataset);
  return sheet;
}

// In the chart and beside it, the whole line serves as the handle.
function gripAt(element) {
  return element.closest("[data-grip]") ?? element.closest("#schedule [data-key]")?.querySelector("[data-grip]");
}

function openDialog(button) {
  const dialog = document.getElementById(button.dataset.opens);
  all("form", dialog).forEach((form) => form.reset());
  if (button.dataset.member) one("[name=member]", dialog).value = button.dataset.member;
  showDialog(dialog);
}

function isOnBackdrop({ target, clientX, clientY }) {
  if (!target.matches("dialog:not(#question)")) return false;
  const box = target.getBoundingClientRect();
  return clientX < box.left || clientX > box.right || clientY < box.top || clientY > box.bottom;
}

document.addEventListener("click", (event) => {
  const { target } = event;
  if (target.closest("[data-closes]") || isOnBackdrop(event)) return target.closest("dialog").close();
  if (target.id === "dismiss") return one("#news").remove();
  const opener = target.closest("[data-opens]");
  const grip = target.closest("a") ? null : gripAt(target);
  if (!opener && !grip) return;
  if (waiting) return refuseForNow();
  if (opener) return openDialog(opener);
  grip.focus();
  showDialog(fillSheet(grip));
});
