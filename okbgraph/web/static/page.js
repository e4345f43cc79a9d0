// Keys, and loading what the server has rendered. Without this script, every page and form still works.
"use strict";

const POLL_MILLISECONDS = 1000;
const one = (selector, root = document) => root.querySelector(selector);
const version = (root) => one("[data-version]", root)?.dataset.version;
let isSending = false;
let requestsMade = 0;
let shownVersion = version(document);

async function load(address, options) {
  try {
    const response = await fetch(address, options);
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    // A new review on the same port has another token.
    one("#gone").hidden = response.status !== 403;
    return response.status === 403 ? null : { response, page };
  } catch {
    one("#gone").hidden = false;
    return null;
  }
}

async function show(address, options) {
  const number = ++requestsMade;
  const loaded = await load(address, options);
  if (!loaded || number !== requestsMade || !one("main", loaded.page)) return;
  document.title = loaded.page.title;
  shownVersion = version(loaded.page);
  const hadFocus = one("main").contains(document.activeElement);
  for (const part of ["#pages", "#status", "main"]) one(part).replaceWith(one(part, loaded.page));
  if (loaded.response.redirected) history.replaceState(null, "", loaded.response.url);
  if (hadFocus) one("main").focus({ preventScroll: true });
  fillIn();
}

async function fillIn() {
  const placeholder = one("main [data-source]");
  const loaded = placeholder && (await load(placeholder.dataset.source));
  if (loaded) placeholder.replaceWith(...loaded.page.body.childNodes);
}

async function poll() {
  const loaded = await load(one("#status").dataset.source);
  if (loaded && !isSending) {
    const [shown, latest] = [one("#status > div"), one("[data-version]", loaded.page)];
    if (latest && !shown.isEqualNode(latest)) shown.replaceWith(latest);
    const isInUse = one("main input:focus, main details[open]");
    if (version(document) !== shownVersion && one("[data-follows-store]") && !isInUse) await show(location.href);
  }
  setTimeout(poll, POLL_MILLISECONDS);
}

document.addEventListener("submit", async (event) => {
  const form = event.target;
  if (form.method !== "post") return;
  event.preventDefault();
  // A second key would answer a question that is not on the screen yet.
  if (isSending) return;
  isSending = true;
  document.body.setAttribute("aria-busy", "true");
  try {
    await show(form.action, { method: "POST", body: new URLSearchParams(new FormData(form)) });
    scrollTo(0, 0);
  } finally {
    isSending = false;
    document.body.removeAttribute("aria-busy");
  }
});

document.addEventListener("keydown", (event) => {
  if (event.target.matches("input")) {
    if (event.key === "Escape") event.target.blur();
    return;
  }
  if (event.ctrlKey || event.metaKey || event.altKey || event.repeat) return;
  const control = one(`[aria-keyshortcuts="${CSS.escape(event.key.toLowerCase())}"]`);
  if (!control) return;
  event.preventDefault();
  if (control.matches("input")) control.focus();
  else control.click();
});

fillIn();
setTimeout(poll, POLL_MILLISECONDS);
