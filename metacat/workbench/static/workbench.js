// Adds a line to a field that takes several, and says so when a page will take a while.

const { completeHeadings } = await import(document.querySelector("script[src*='completion.js']").src);

function addAnother(button) {
  const fields = button.closest(".lines-of").querySelectorAll(":scope > .field");
  const first = fields[0].querySelector("input, select");
  const control = first.cloneNode(true);
  Object.assign(control, { id: `${first.id}-${fields.length}`, value: "", required: false });
  control.setAttribute("aria-label", `${first.labels[0].textContent}, ${fields.length + 1}`);
  const field = Object.assign(document.createElement("div"), { className: "field" });
  field.append(control);
  fields[fields.length - 1].after(field);
  if (control.dataset.complete) completeHeadings(control);
  control.focus();
}

for (const button of document.querySelectorAll("[data-another]")) {
  button.hidden = false;
  button.addEventListener("click", () => addAnother(button));
}

const PATIENCE_MS = 400;
let timer;

function sayBusy(text) {
  clearTimeout(timer);
  const show = () => {
    Object.assign(document.getElementById("busy"), { textContent: text, hidden: !text });
    document.getElementById("status").textContent = text;
  };
  if (text) timer = setTimeout(show, PATIENCE_MS);
  else show();
}

addEventListener("submit", ({ submitter, target }) => {
  sayBusy(submitter?.dataset.busy ?? target.dataset.busy ?? "");
});
addEventListener("click", ({ target, ctrlKey, metaKey, shiftKey }) => {
  const link = target.closest("a[data-busy]");
  if (link && !(ctrlKey || metaKey || shiftKey)) sayBusy(link.dataset.busy);
});
addEventListener("pageshow", () => sayBusy(""));
