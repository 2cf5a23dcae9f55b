// What only the browser can do: tend the address and its history, time a run, and save a chart as an image.

const KEPT = "pierscope-work";
const PATIENCE_MS = 300;
const TICKET = "pierscope-ticket";
// A plain name on `window` would be shadowed by a heading with that id.
const TAB = Symbol.for("pierscope");

// Streamlit adds a step to the history for every change of the query, and drops the fragment.
// With one step for each page, Back goes to the page before.
function tendHistory(tab) {
  const push = history.pushState.bind(history);
  const replace = history.replaceState.bind(history);
  const completed = (address) => {
    const url = new URL(address, location.href);
    if (tab.fragment !== undefined) url.hash = tab.fragment;
    return url;
  };
  history.replaceState = (state, title, address) => replace(state, title, completed(address));
  history.pushState = (state, title, address) => {
    const url = completed(address);
    (url.pathname === location.pathname ? replace : push)(state, title, url);
  };
  // A long link pasted over another changes only the fragment, which loads nothing by itself.
  addEventListener("popstate", () => {
    const given = location.hash.slice(1);
    if (given.startsWith("s=") && !tab.written.has(given.slice(-40))) location.reload();
    else history.replaceState(history.state, "", location.href);
  });
}

// theme.css dims what is out of date while the page has this mark.
function markSlowRuns() {
  const app = document.querySelector("[data-testid=stApp]");
  let timer;
  new MutationObserver(() => {
    if (app.dataset.testScriptState === "notRunning") {
      timer = clearTimeout(timer);
      delete app.dataset.slow;
    } else {
      timer ??= setTimeout(() => (app.dataset.slow = ""), PATIENCE_MS);
    }
  }).observe(app, { attributeFilter: ["data-test-script-state"] });
}

function saveImage(event) {
  const button = event.target.closest?.("button[data-image]");
  const chart = button?.closest("[class*=st-key-figure-]")?.querySelector(".js-plotly-plot");
  if (!chart) return;
  const format = button.dataset.image;
  window.Plotly.downloadImage(chart, {
    format,
    filename: button.dataset.name,
    width: chart.offsetWidth,
    height: chart.offsetHeight,
    scale: format === "png" ? 2 : 1,
  });
}

// A browser may refuse storage; the address still holds the work.
function stored(action) {
  try {
    return action(sessionStorage);
  } catch {
    return null;
  }
}

export default function ({ data, setStateValue }) {
  if (!window[TAB]) {
    window[TAB] = { written: new Set() };
    tendHistory(window[TAB]);
    markSlowRuns();
    document.addEventListener("click", saveImage);
  }
  const tab = window[TAB];
  if (data.presenting) {
    // Charts set their type in pixels. The wait is for presentation.css to take effect.
    setTimeout(() => {
      const size = parseInt(getComputedStyle(document.documentElement).fontSize);
      if (size !== tab.size) setStateValue("screen", (tab.size = size));
    }, 100);
  }
  if (data.asking) {
    const [kept, ticket] = [KEPT, TICKET].map((name) => stored((storage) => storage.getItem(name)));
    const fragment = location.hash.slice(1);
    setStateValue("address", { question: data.asking, fragment, kept, ticket });
    return;
  }
  stored((storage) => storage.setItem(KEPT, data.work));
  // A visit with no uploads leaves the ticket alone, so that Back finds the earlier ones.
  if (data.ticket) stored((storage) => storage.setItem(TICKET, data.ticket));
  tab.fragment = data.long ? data.work : "";
  tab.written.add(tab.fragment.slice(-40));
  if (location.hash.slice(1) !== tab.fragment) history.replaceState(history.state, "", location.href);
}
