// Comforts for the searchers' pages. Each page works without them.

const announce = (text) => (document.getElementById("status").textContent = text);

// Follows a link to the same page with one thing changed, and keeps the searcher's place on it.
async function stay(link) {
  const response = await fetch(link.href);
  if (!response.ok) throw new Error(response.statusText);
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  for (const old of document.querySelectorAll("main, [data-fresh]")) {
    old.replaceWith(page.getElementById(old.id));
  }
  history.replaceState(null, "", response.url);
  (document.getElementById(link.id) ?? document.querySelector("main")).focus({ preventScroll: true });
  announce(`${link.dataset.stay}. ${document.querySelector("#menu a:last-child").textContent}`);
}

// A second click must build on the address that the first one leads to.
let lastStay = Promise.resolve();

function stayInTurn({ id }) {
  lastStay = lastStay.then(() => {
    const link = document.getElementById(id);
    return link && stay(link).catch(() => location.assign(link.href));
  });
}

async function copy(button, text, html) {
  const plain = { "text/plain": new Blob([text], { type: "text/plain" }) };
  const rich = html ? { "text/html": new Blob([html], { type: "text/html" }) } : {};
  const outcome = await navigator.clipboard.write([new ClipboardItem({ ...plain, ...rich })]).then(
    () => "Copied",
    () => "Not copied",
  );
  const caption = (button.dataset.caption ??= button.firstChild.textContent);
  button.firstChild.textContent = announce(outcome);
  setTimeout(() => (button.firstChild.textContent = caption), 2000);
}

document.addEventListener("click", (event) => {
  const control = event.target.closest("[data-stay], [data-copy], [data-share], [data-print]");
  if (!control || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  event.preventDefault();
  const { dataset } = control;
  if (dataset.stay) stayInTurn(control);
  else if (dataset.share) copy(control, new URL(dataset.share, location).href);
  else if (dataset.copy) {
    const source = document.getElementById(dataset.copy);
    copy(control, source.innerText, source.innerHTML);
  } else print();
});

// The stylesheet hides the buttons that need these.
document.documentElement.classList.add("can-print");
if (navigator.clipboard?.write) document.documentElement.classList.add("can-copy");
