// Times a change on the page's own clock, from the last key press until each part has been painted.
() => {
  const CHART = ".js-plotly-plot, iframe, .map canvas";
  const app = document.querySelector("[data-testid=stApp]");
  const begin = () => (window.stopwatch = { start: performance.now() });
  begin();
  document.addEventListener("keydown", begin, true);

  // A message sent from a frame's callback arrives once that frame has been painted.
  const waiting = new Set();
  const { port1, port2 } = new MessageChannel();
  let painted = [];
  port1.onmessage = () => {
    const now = performance.now(), watch = window.stopwatch;
    for (const part of painted.splice(0)) for (const name of names(part)) watch[name] = now - watch.start;
  };
  function changed(part) {
    if (!waiting.size) {
      requestAnimationFrame(() => {
        painted.push(...waiting);
        waiting.clear();
        port2.postMessage(null);
      });
    }
    waiting.add(part);
  }
  function names(part) {
    if (part === app) return ["ended"];
    if (part.matches(".st-key-advice")) return ["advice"];
    if (!part.matches(CHART)) return ["words"];
    return part.getBoundingClientRect().top < innerHeight ? ["chart", "any_chart"] : ["any_chart"];
  }

  const WORDS = ".st-key-advice, .st-key-answer, [data-testid=stMetric], .stElementContainer:has(.scenes)";
  new MutationObserver((changes) => {
    for (const { target, attributeName } of changes) {
      if (attributeName === "data-test-script-state") {
        if (app.dataset.testScriptState === "notRunning") changed(app);
        continue;
      }
      // Words that stay the same have arrived when they are no longer marked as stale.
      if (attributeName === "data-stale" && target.dataset.stale !== "false") continue;
      const element = target.closest ? target : target.parentElement;
      const part = element?.closest(element instanceof SVGElement ? CHART : WORDS);
      if (part) changed(part);
    }
  }).observe(app, {
    subtree: true,
    childList: true,
    characterData: true,
    attributeFilter: ["d", "transform", "data-stale", "data-test-script-state"],
  });
  document.addEventListener("load", ({ target }) => target.matches?.("iframe") && changed(target), true);
  const { fillRect } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.fillRect = function (...box) {
    if (this.canvas.matches?.(CHART)) changed(this.canvas);
    fillRect.apply(this, box);
  };
}
