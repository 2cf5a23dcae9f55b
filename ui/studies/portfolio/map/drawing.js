// Draws the map on a canvas. Positions are Mercator degrees, as in engine/geography/window.py;
// `view` is the centre, the pixels to a degree (`scale`), and the size in pixels.

const THEMES = {
  light: { water: "#c9dff0", land: "#f5f2e9", coast: "#6f93ad", border: "#8a8478", rim: "#ffffff" },
  dark: { water: "#0d2238", land: "#3d4247", coast: "#6f93ad", border: "#a5a9b0", rim: "#0e1117" },
};
const MARKER_RIM = "#1c1f24";
const METRES_A_DEGREE = 111195;
const RADIAN = 180 / Math.PI;
const KEY_LINE = 24;
const MOST_NAMES = 25;

const latitudeOf = (y) => RADIAN * Math.atan(Math.sinh(y / RADIAN));
const northing = (latitude) => RADIAN * Math.asinh(Math.tan(latitude / RADIAN));
const pixel = (view, x, y) => [
  view.width / 2 + (x - view.x) * view.scale,
  view.height / 2 - (y - view.y) * view.scale,
];

// The largest of 1, 2, 5, 10, 20... that is no more than `most`.
function roundStep(most) {
  const power = 10 ** Math.floor(Math.log10(most));
  return power * [5, 2, 1].find((step) => step * power <= most * (1 + 1e-9));
}

function rectangle(view, box) {
  const corner = pixel(view, box.x - box.width / 2, box.y + box.height / 2);
  return [...corner, box.width * view.scale, box.height * view.scale];
}

function outline(view, backdrop, name) {
  const [left, top, width] = rectangle(view, backdrop.box);
  const placed = new Path2D();
  const matrix = new DOMMatrix().translate(left, top).scale(width / backdrop.steps);
  placed.addPath(new Path2D(backdrop[name]), matrix);
  return placed;
}

function stroke(pen, path, colour, width, dashes = []) {
  Object.assign(pen, { strokeStyle: colour, lineWidth: width, lineJoin: "round" });
  pen.setLineDash(dashes);
  pen.stroke(path);
  pen.setLineDash([]);
}

function write(pen, theme, words, x, y, align = "left") {
  Object.assign(pen, { textAlign: align, strokeStyle: theme.rim + "c0", lineWidth: 3 });
  pen.fillStyle = theme.text;
  pen.strokeText(words, x, y);
  pen.fillText(words, x, y);
}

// `shade(opacity)` lays the shaking down: faintly on water, so that the coast stays plain.
function drawLand(pen, view, theme, backdrop, shade = () => {}) {
  const land = outline(view, backdrop, "land");
  pen.fillStyle = theme.water;
  pen.fillRect(0, 0, view.width, view.height);
  shade(0.3);
  // Filling after the stroke hides the cut that the outlines have along the date line.
  stroke(pen, land, theme.coast, 1.6);
  pen.fillStyle = theme.land;
  pen.fill(land, "evenodd");
  pen.save();
  pen.clip(land, "evenodd");
  shade(1);
  pen.restore();
  stroke(pen, outline(view, backdrop, "states"), theme.border, 0.7, [3, 2]);
  stroke(pen, outline(view, backdrop, "countries"), theme.border, 1.2);
}

function drawGraticule(pen, view, theme) {
  const lines = new Path2D();
  const degrees = (value, signs) => `${+Math.abs(value).toFixed(4)}°${value % 180 ? signs[+(value < 0)] : ""}`;
  const each = (low, high, most, draw) => {
    const step = most > 30 ? 30 : roundStep(most);
    for (let n = Math.ceil(low / step); n * step < high; n++) draw(n * step);
  };
  const [across, down] = [view.width / view.scale / 2, view.height / view.scale / 2];
  each(view.x - across, view.x + across, 220 / view.scale, (east) => {
    const [x] = pixel(view, east, 0);
    lines.rect(x, -1, 0, view.height + 2);
    const name = degrees(east - 360 * Math.round(east / 360), "EW");
    if (x > 100 && x < view.width - 100) write(pen, theme, name, x + 3, 9);
  });
  const [south, north] = [latitudeOf(view.y - down), latitudeOf(view.y + down)];
  each(south, north, (north - south) / 2, (latitude) => {
    const [, y] = pixel(view, 0, northing(latitude));
    lines.rect(-1, y, view.width + 2, 0);
    if (y > 14 && y < view.height - 30) write(pen, theme, degrees(latitude, "NS"), 4, y - 7);
  });
  stroke(pen, lines, "#858b9440", 1);
}

function drawMarker(pen, theme, { shape, size, colour = theme.text }, x, y, shrink = 1) {
  const radius = (size * shrink) / 2;
  const corners = { triangle: 3, star: 10 }[shape];
  pen.beginPath();
  if (shape === "cross") {
    for (const side of [-radius, radius]) {
      pen.moveTo(x - radius, y - side);
      pen.lineTo(x + radius, y + side);
    }
  } else if (shape === "square") pen.rect(x - radius, y - radius, 2 * radius, 2 * radius);
  else if (!corners) pen.arc(x, y, radius, 0, 2 * Math.PI);
  else {
    for (let n = 0; n <= corners; n++) {
      const [reach, angle] = [shape === "star" && n % 2 ? 0.45 : 1, (2 * Math.PI * n) / corners];
      pen.lineTo(x + reach * radius * Math.sin(angle), y - reach * radius * Math.cos(angle));
    }
  }
  const open = ["cross", "ring", "star"].includes(shape);
  Object.assign(pen, { fillStyle: colour, strokeStyle: open ? colour : MARKER_RIM });
  pen.lineWidth = 1.5 * shrink;
  pen.stroke();
  if (!open) pen.fill();
}

// The bridges in view, the most endangered first, each with its place on the canvas.
function visibleBridges(view, { bridges }) {
  return bridges.x
    .map((x, index) => ({ index, at: pixel(view, x, bridges.y[index]) }))
    .filter(({ at: [x, y] }) => x >= 0 && x <= view.width && y >= 0 && y <= view.height);
}

// In a crowd the markers shrink, but for those to inspect first.
function shrinkOf({ shape }, count) {
  return shape === "triangle" || count <= 150 ? 1 : count > 1000 ? 0.6 : 0.8;
}

// Whether a marker hides the point that is so far from its centre.
function covers({ shape, size }, shrink, right, down) {
  const radius = (size * shrink) / 2 + 1;
  if (shape !== "triangle") return Math.hypot(right, down) <= radius;
  return down <= radius / 2 + 1 && Math.abs(right) * Math.sqrt(3) <= radius + 1 + down;
}

// `covered` are the boxes, as left, top, right and bottom, in which no name may be written.
function drawBridges(pen, view, theme, data, covered) {
  const { bridges, kinds } = data;
  const shown = visibleBridges(view, data);
  for (const { index, at } of shown.toReversed()) {
    const kind = kinds[bridges.kind[index]];
    drawMarker(pen, theme, kind, ...at, shrinkOf(kind, shown.length));
  }
  if (data.epicentre) drawMarker(pen, theme, data.epicentre, ...pixel(view, ...data.epicentre.at));
  if (data.chosen) {
    const ring = { shape: "ring", size: 20 };
    drawMarker(pen, theme, ring, ...pixel(view, ...data.chosen));
  }
  if (shown.length > MOST_NAMES) return;
  // A name goes to the right of its bridge, or to the left, or nowhere if it would hide something.
  const taken = [...covered, ...shown.map(({ at: [x, y] }) => [x - 4, y - 4, x + 4, y + 4])];
  for (const { index, at: [x, y] } of shown) {
    const name = bridges.name[index];
    const width = pen.measureText(name).width;
    const free = (start) =>
      start > 0 &&
      start + width < view.width &&
      !taken.some(([from, top, to, low]) => from < start + width && to > start && top < y + 6 && low > y - 6);
    const left = [x + 10, x - 10 - width].find(free);
    if (left === undefined) continue;
    taken.push([left, y - 6, left + width, y + 6]);
    write(pen, theme, name, left, y);
  }
}

// True at the latitude of the map's centre.
function drawScale(pen, view, theme) {
  const metresAPixel = (METRES_A_DEGREE * Math.cos(latitudeOf(view.y) / RADIAN)) / view.scale;
  const metres = roundStep(130 * metresAPixel);
  const words = metres < 1000 ? `${metres} m` : `${(metres / 1000).toLocaleString("en")} km`;
  const length = metres / metresAPixel;
  stroke(pen, new Path2D(`M8 ${view.height - 13}v6h${length}v-6`), theme.text, 1.5);
  write(pen, theme, words, 8 + length / 2, view.height - 16, "center");
  return `${words} is ${Math.round(length)} pixels`;
}

// Where in the country a close view lies, if a corner is free of bridges. Returns the boxes covered.
function drawLocator(pen, view, theme, data) {
  const { box } = data.locator;
  const side = Math.round(view.height / 4);
  const shown = visibleBridges(view, data);
  const hiddenBy = ([left, top]) => ({ at: [x, y] }) =>
    x > left - 6 && x < left + side + 6 && y > top - 6 && y < top + side + 6;
  const low = view.height - side - 26;
  const corners = [low, 20].flatMap((top) => [[view.width - side - 6, top], [6, top]]);
  const [left, top] = corners.find((corner) => !shown.some(hiddenBy(corner))) ?? [];
  if (left === undefined) return [];
  const inset = { ...box, scale: side / box.width, width: side, height: side };
  const frame = new Path2D(`M0 0h${side}v${side}H0z`);
  pen.save();
  pen.translate(left, top);
  pen.clip(frame);
  drawLand(pen, inset, theme, data.locator);
  if (data.epicentre) drawMarker(pen, theme, data.epicentre, ...pixel(inset, ...data.epicentre.at), 0.6);
  const size = Math.max(6, (view.width / view.scale) * inset.scale);
  const [x, y] = pixel(inset, view.x, view.y);
  stroke(pen, new Path2D(`M${x - size / 2} ${y - size / 2}h${size}v${size}h${-size}z`), theme.text, 1.5);
  stroke(pen, frame, theme.border, 2);
  pen.restore();
  return [[left, top, left + side, top + side]];
}

// The key's entries, wrapped into lines that leave room at their end for the tools.
function keyOf(pen, width, toolsWidth, theme, data) {
  const entries = data.key.map((mark) => ({
    width: pen.measureText(mark.name).width + (mark.shape ? 24 : 2),
    draw(x, y) {
      if (mark.shape) drawMarker(pen, theme, mark, x + 7, y, Math.min(1, 14 / mark.size));
      write(pen, theme, mark.name, x + (mark.shape ? 16 : 0), y);
    },
  }));
  if (data.shaking) {
    const { title, bands } = data.shaking;
    const [start, step] = [pen.measureText(title).width + 10, pen.measureText("0000").width + 2];
    entries.push({
      width: start + step * bands.length,
      draw(x, y) {
        write(pen, theme, title, x, y);
        bands.forEach(([from, colour], n) => {
          for (pen.fillStyle of [theme.land, colour]) pen.fillRect(x + start + n * step, y - 11, step - 1, 10);
          write(pen, theme, from, x + start + n * step, y + 6, "center");
        });
      },
    });
  }
  entries.push({ width: toolsWidth, draw() {} });
  let [x, line] = [0, 0];
  for (const entry of entries) {
    if (x && x + entry.width > width) [x, line] = [0, line + 1];
    Object.assign(entry, { x, y: (line + 0.5) * KEY_LINE + 4 });
    x += entry.width;
  }
  return { entries, height: (line + 1) * KEY_LINE + 6 };
}

function themeOf(element) {
  const { color, backgroundColor: page, fontSize, fontFamily } = getComputedStyle(element);
  const dark = +color.match(/\d+/)[0] > 127;
  return { ...THEMES[dark ? "dark" : "light"], text: color, page, font: `${fontSize} ${fontFamily}` };
}

// Returns the scale in words. `tiles` are the street tiles that have arrived, each with its box.
function drawMap(pen, view, theme, data, { shading, tiles, credit }) {
  const shade = (opacity) => {
    pen.globalAlpha = opacity;
    if (shading) pen.drawImage(shading.image, ...rectangle(view, shading.box));
    pen.globalAlpha = 1;
  };
  pen.save();
  pen.clip(new Path2D(`M0 0h${view.width}v${view.height}H0z`));
  drawLand(pen, view, theme, data.backdrop, tiles.length ? undefined : shade);
  for (const { image, box } of tiles) pen.drawImage(image, ...rectangle(view, box));
  // Street tiles are light in either theme.
  const ink = tiles.length ? { ...THEMES.light, text: "#31333f" } : theme;
  if (tiles.length) shade(0.6);
  else drawGraticule(pen, view, ink);
  const inset = data.locator && !tiles.length ? drawLocator(pen, view, theme, data) : [];
  drawBridges(pen, view, ink, data, [...inset, [0, view.height - 22, view.width, view.height]]);
  write(pen, ink, credit, view.width - 5, view.height - 10, "right");
  const scale = drawScale(pen, view, ink);
  pen.restore();
  return scale;
}
