// Offers headings while one types in an <input data-complete="ADDRESS">, as an ARIA combobox.
// ADDRESS?q=TEXT answers [{label, records, seen_from}]. With data-submit, a choice sends the form.

const PAUSE_MS = 120;

function option(id, { label, records, seen_from }) {
  const item = Object.assign(document.createElement("li"), { id });
  item.setAttribute("role", "option");
  item.dataset.label = label;
  const name = document.createElement("bdi");
  name.textContent = (seen_from ? `${seen_from} → ${label}` : label).replaceAll(" -- ", " — ");
  const count = Object.assign(document.createElement("span"), { className: "count" });
  count.textContent = `${records.toLocaleString("en")} record${records === 1 ? "" : "s"}`;
  item.append(name, count);
  return item;
}

export function completeHeadings(input) {
  const list = Object.assign(document.createElement("ul"), {
    id: `${input.id}-completions`,
    className: "completions",
  });
  list.setAttribute("role", "listbox");
  list.setAttribute("aria-label", "Subject headings");
  input.after(list);
  input.autocomplete = "off";
  input.setAttribute("role", "combobox");
  input.setAttribute("aria-autocomplete", "list");
  input.setAttribute("aria-controls", list.id);
  let active = -1;
  let timer;
  let request;

  function activate(place) {
    active = place;
    [...list.children].forEach((item, n) => item.setAttribute("aria-selected", n === place));
    if (place < 0) input.removeAttribute("aria-activedescendant");
    else input.setAttribute("aria-activedescendant", list.children[place].id);
  }

  function show(completions) {
    list.replaceChildren(...completions.map((each, n) => option(`${list.id}-${n}`, each)));
    list.hidden = !completions.length;
    input.setAttribute("aria-expanded", !list.hidden);
    activate(-1);
  }

  function cancel() {
    clearTimeout(timer);
    request?.abort();
  }

  function close() {
    cancel();
    show([]);
  }

  async function ask() {
    request = new AbortController();
    const address = new URL(input.dataset.complete, location);
    address.searchParams.set("q", input.value);
    try {
      const response = await fetch(address, { signal: request.signal });
      show(response.ok ? await response.json() : []);
    } catch {
      // Overtaken by the next letter, or offline. The box works without completions.
    }
  }

  function choose(item) {
    input.value = item.dataset.label;
    close();
    if ("submit" in input.dataset) input.form.requestSubmit();
  }

  input.addEventListener("input", () => {
    cancel();
    activate(-1);
    timer = setTimeout(ask, PAUSE_MS);
  });
  input.addEventListener("keydown", (event) => {
    if (list.hidden || event.isComposing) return;
    const places = list.children.length + 1; // the box itself is one
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) activate(((active + 1 + step + places) % places) - 1);
    else if (event.key === "Enter" && active >= 0) choose(list.children[active]);
    else if (event.key === "Escape") close();
    else return;
    event.preventDefault();
  });
  input.addEventListener("blur", close);
  list.addEventListener("mousedown", (event) => event.preventDefault()); // or the box would blur
  list.addEventListener("click", (event) => {
    const item = event.target.closest("li");
    if (item) choose(item);
  });
  show([]);
}

document.querySelectorAll("input[data-complete]").forEach(completeHeadings);
