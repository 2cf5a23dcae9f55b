// The clock, the controls, and the strips below the two scenes. Users' text is only ever set as text.
"use strict";

const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const duration = data.end - data.start;
const FALL_SECONDS = 0.7, SLOW = 0.3, LONGEST_PLAY_SECONDS = 40;
const VIEW_NAMES = { longitudinal: "Side view", transverse: "End view" };
const WHERE = { longitudinal: "Along", transverse: "Across" };

// It opens on the last frame, so that a changed input shows its answer at once.
const player = { share: 1, playing: false, slow: false, view: data.views[0], tick: 0, request: 0 };

/** A series that spans the whole clock, at a share of it. */
function sample(series, share) {
  const place = share * (series.length - 1), before = Math.min(Math.floor(place), series.length - 2);
  return series[before] + (series[before + 1] - series[before]) * (place - before);
}

const largest = (series) => series.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
const unitsPerMetre = magnification(data.seat, Math.max(
  ...Object.values(data.shaking).map((shaking) => largest(shaking.ground)),
  ...data.bridges.flatMap((bridge) => Object.values(bridge.motion))
    .map(({ top, slide }) => Math.max(largest(slide), largest(top.map((at, i) => at + slide[i])))),
));

/** Rounded as the dashboard rounds a chance. */
function percent(chance) {
  if (chance > 0.99) return "over 99%";
  return `${Math.round(100 * chance)}%`;
}

/** The worst state that the element has more likely than not reached, and the chance of that. */
function reached(element, share) {
  const orWorse = (index, at) => element.states.slice(index).reduce((sum, series) => sum + sample(series, at), 0);
  const index = element.states.findLastIndex((_, i) => orWorse(i, share) > 0.5);
  const last = index === element.states.length - 1, frames = element.states[0].length;
  let failure = 0;
  if (element.stages[index] === 3) {
    const first = element.states[0].findIndex((_, i) => orWorse(element.stages.indexOf(3), i / (frames - 1)) > 0.5);
    const since = (share - (first - 1) / (frames - 1)) * duration;
    failure = share === 1 ? 1 : Math.min(Math.max(since / FALL_SECONDS, 0), 1) ** 2;
  }
  const chance = percent(index ? orWorse(index, share) : sample(element.states[0], share));
  const grade = element.grades[index];
  return {
    key: element.key, name: element.name, word: element.words[index], stage: element.stages[index],
    grade, failure, colour: data.colours[grade], chance, orWorse: index > 0 && !last,
  };
}

function instant(bridge, share) {
  const time = data.start + share * duration, motion = bridge.motion[player.view];
  const past = bridge.events.filter((event) => event.time <= time).slice(-2);
  return {
    ground: unitsPerMetre * sample(data.shaking[player.view].ground, share),
    top: unitsPerMetre * sample(motion.top, share),
    slide: unitsPerMetre * sample(motion.slide, share),
    seat: unitsPerMetre * data.seat,
    states: Object.fromEntries(bridge.elements.map((element) => [element.key, reached(element, share)])),
    caption: share === 1 ? bridge.verdict : past.map((event) => `${event.time.toFixed(1)} s: ${event.text}`).join(" · "),
  };
}

function draw() {
  const { share } = player, time = `${(data.start + share * duration).toFixed(1)} s`;
  const scenes = byId("scenes").children, aspect = scenes[0].clientWidth / scenes[0].clientHeight || 1;
  data.bridges.forEach((bridge, i) => drawScene(scenes[i], aspect, player.view, bridge, instant(bridge, share)));
  byId("clock").textContent = time;
  byId("scrub").value = 1000 * share;
  byId("scrub").setAttribute("aria-valuetext", time);
  byId("cursor").style.left = `${100 * share}%`;
  byId("played").setAttribute("width", 1000 * share);
  for (const veil of document.querySelectorAll(".veil")) veil.setAttribute("x", share);
}

function showView(view) {
  player.view = view;
  const { trace, caption } = data.shaking[view];
  const path = `M${trace.map((value, i) => `${(1000 * i) / (trace.length - 1)} ${-value}`).join("L")}`;
  byId("accelerogram").innerHTML =
    '<clipPath id="past"><rect id="played" y="-2" height="4"/></clipPath>' +
    `<path class="ahead" d="${path}"/><path class="behind" d="${path}" clip-path="url(#past)"/>`;
  byId("caption").textContent = byId("caption").title = `${WHERE[view]}: ${caption}`;
  byId("view").textContent = VIEW_NAMES[data.views.find((other) => other !== view) ?? view];
  draw();
}

/** An element's state probabilities over time, stacked with the worst at the bottom. */
function strip(element) {
  let below = element.states[0].map(() => 1), areas = "";
  element.states.forEach((series, state) => {
    const edge = below.map((chance, i) => `${i / (series.length - 1)} ${1 - chance}`).join("L");
    areas += `<path d="M0 1L${edge}L1 1z" fill="${data.colours[element.grades[state]]}"/>`;
    below = below.map((chance, i) => chance - series[i]);
  });
  return (
    `<figure><figcaption>${escaped(element.name)}</figcaption>` +
    `<svg viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden="true">${areas}` +
    '<rect class="veil" width="1" height="1"/></svg></figure>'
  );
}

function setPlaying(playing) {
  cancelAnimationFrame(player.request);
  player.playing = playing;
  byId("play").textContent = playing ? "Pause" : "Play";
  byId("play").classList.toggle("playing", playing);
  if (!playing) return;
  if (player.share === 1) player.share = 0;
  player.tick = performance.now();
  player.request = requestAnimationFrame(advance);
}

function advance(tick) {
  // A hidden tab gets no frames; the cap keeps it from jumping ahead when it returns.
  const seconds = Math.min(Math.max(tick - player.tick, 0) / 1000, 0.25) * (player.slow ? SLOW : 1);
  player.tick = tick;
  player.share = Math.min(player.share + seconds / Math.min(duration, LONGEST_PLAY_SECONDS), 1);
  draw();
  if (player.share < 1) player.request = requestAnimationFrame(advance);
  else setPlaying(false);
}

/** In the dashboard, its theme; in a saved file, the system's. */
function followTheme() {
  const host = window.frameElement;
  let dark = matchMedia("(prefers-color-scheme: dark)").matches;
  for (let behind = host; behind; behind = behind.parentElement) {
    const { backgroundColor } = parent.getComputedStyle(behind);
    const [red, green, blue, opacity = 1] = backgroundColor.match(/[\d.]+/g).map(Number);
    if (opacity === 1) {
      dark = red + green + blue < 384;
      document.documentElement.style.setProperty("--page", backgroundColor);
      break;
    }
  }
  document.documentElement.classList.toggle("dark", dark);
}

/** The dashboard serves its typeface itself; a saved file falls back on the system's. */
function borrowTypeface() {
  const sheets = window.frameElement ? [...parent.document.styleSheets] : [];
  for (const sheet of sheets.filter(({ href }) => !href || href.startsWith(parent.origin))) {
    for (const rule of [...sheet.cssRules].filter(({ type }) => type === CSSRule.FONT_FACE_RULE)) {
      const located = (_, path) => `url("${new URL(path, sheet.href ?? parent.location.href)}")`;
      document.styleSheets[0].insertRule(rule.cssText.replace(/url\("([^"]+)"\)/g, located));
    }
  }
  document.fonts.addEventListener("loadingdone", draw);
}

data.bridges.forEach((bridge, i) => (byId("histories").children[i].innerHTML = bridge.elements.map(strip).join("")));
byId("legend").innerHTML += data.grades.map((name, i) => `<i style="background:${data.colours[i]}"></i>${escaped(name)}`).join("");
byId("marks").innerHTML = data.bridges.flatMap((bridge) => bridge.events)
  .map((event) => `<i style="left:${(100 * (event.time - data.start)) / duration}%"></i>`).join("");
byId("view").hidden = data.views.length < 2;
byId("enlarge").hidden = !document.fullscreenEnabled;

byId("play").onclick = () => setPlaying(!player.playing);
byId("scrub").oninput = (event) => {
  setPlaying(false);
  player.share = event.target.value / 1000;
  draw();
};
byId("speed").onclick = (event) => event.target.setAttribute("aria-pressed", (player.slow = !player.slow));
byId("view").onclick = () => showView(data.views.find((view) => view !== player.view));
byId("enlarge").onclick = () =>
  document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen();
document.onfullscreenchange = () => (byId("enlarge").textContent = document.fullscreenElement ? "Close" : "Full screen");

borrowTypeface();
followTheme();
setInterval(followTheme, 500); // the dashboard announces no change of theme
setPlaying(false);
showView(player.view);
new ResizeObserver(draw).observe(byId("scenes"));
