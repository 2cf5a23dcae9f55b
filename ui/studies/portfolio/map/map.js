// The map's behaviour; drawing.js precedes it. A move is drawn at once from what is at hand, and
// then told to the server, which answers with the outlines and bridges of the new view.

const REACH = 14;
const QUIET_MS = 250;
const [LEAST_SPAN, MOST_SPAN] = [0.002, 400];
const DEEPEST_TILES = 18;
const MOST_TILES = 200;
const MAPS = Symbol.for("pierscope-map");

const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

class BridgeMap {
  tiles = new Map();
  view = { width: 0, height: 0 };

  constructor(root) {
    this.root = root;
    this.canvas = root.querySelector("canvas");
    this.tip = root.querySelector(".tip");
    this.listen();
    new ResizeObserver(() => this.redraw()).observe(root);
    root.addEventListener("transitionend", () => this.redraw());
  }

  update(data, tell) {
    const home = JSON.stringify(data.home);
    if (home !== this.home) this.wanted = data.view ?? data.home;
    Object.assign(this, { data, tell, home });
    if (!data.tiles) this.tiles.clear();
    if (!data.shaking) this.shading = null;
    else if (data.shaking.image !== this.shading?.image.src) {
      const image = Object.assign(new Image(), { src: data.shaking.image });
      image.onload = () => {
        if (this.data.shaking?.image !== image.src) return;
        this.shading = { image, box: this.data.backdrop.box };
        this.redraw();
      };
    } else this.shading.box = data.backdrop.box;
    this.redraw();
  }

  redraw() {
    this.frame ??= requestAnimationFrame(() => {
      this.frame = null;
      if (this.root.clientWidth) this.draw();
    });
  }

  draw() {
    const { canvas, data, root } = this;
    const [width, height] = [root.clientWidth, root.clientHeight];
    Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    const [pen, theme] = [canvas.getContext("2d"), themeOf(root)];
    pen.scale(devicePixelRatio, devicePixelRatio);
    Object.assign(pen, { font: theme.font, textBaseline: "middle", fillStyle: theme.page });
    pen.fillRect(0, 0, width, height);
    const key = keyOf(pen, width, root.querySelector(".tools").offsetWidth, theme, data);
    const { x, y, width: across, height: down } = this.wanted;
    const size = { width, height: height - key.height };
    this.view = { x, y, ...size, scale: Math.min(size.width / across, size.height / down) };
    const asked = data.tiles ? this.streetTiles() : [];
    const tiles = asked.filter(({ image }) => image.naturalWidth);
    const failed = asked.length && !tiles.length && asked.every(({ image }) => image.complete);
    const credit = failed ? "The street tiles could not be loaded" : tiles.length ? data.tiles.credit : data.credit;
    const scale = drawMap(pen, this.view, theme, data, { shading: this.shading, tiles, credit });
    for (const entry of key.entries) entry.draw(entry.x, size.height + entry.y);
    const count = visibleBridges(this.view, data).length;
    const shaking = this.shading ? ` of ${data.shaking?.title}` : "";
    canvas.ariaLabel = `Map${shaking}. Bridges in view: ${count}. ${scale}. ${credit}.`;
    // A screen of an unusual shape sees past what the server has sent.
    const [left, top, wide, tall] = rectangle(this.view, data.backdrop.box);
    if (left > 0 || top > 0 || left + wide < size.width || top + tall < size.height) this.report();
  }

  // The only requests that leave the server's origin, made only while the visitor wants them.
  streetTiles() {
    const { view, tiles } = this;
    const zoom = clamp(Math.round(Math.log2((360 * view.scale) / 256)), 0, DEEPEST_TILES);
    const [count, side] = [2 ** zoom, 360 / 2 ** zoom];
    const range = (centre, pixels) => [-1, 1].map((end) => Math.floor((centre + (end * pixels) / view.scale / 2) / side));
    const [[west, east], [north, south]] = [range(180 + view.x, view.width), range(180 - view.y, view.height)];
    const found = [];
    for (let row = Math.max(north, 0); row <= Math.min(south, count - 1); row++) {
      for (let column = west; column <= east; column++) {
        const name = `${zoom}/${((column % count) + count) % count}/${row}`;
        if (!tiles.has(name)) {
          const image = Object.assign(new Image(), { crossOrigin: "anonymous", referrerPolicy: "origin" });
          image.onload = image.onerror = () => this.redraw();
          image.src = `${this.data.tiles.address}/${name}.png`;
          tiles.set(name, image);
        }
        const box = { x: (column + 0.5) * side - 180, y: 180 - (row + 0.5) * side, width: side, height: side };
        found.push({ image: tiles.get(name), box });
      }
    }
    for (const name of [...tiles.keys()].slice(0, -MOST_TILES)) tiles.delete(name);
    return found;
  }

  report() {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      const { x, y, width, height, scale } = this.view;
      const atHome = this.wanted === this.data.home && this.data.view;
      const view = { home: this.data.home, window: atHome ? null : [x, y, width / scale, height / scale] };
      if (JSON.stringify(view) !== this.told) this.tell.setStateValue("view", view);
      this.told = JSON.stringify(view);
    }, QUIET_MS);
  }

  show(wanted) {
    this.wanted = wanted;
    this.tip.hidden = true;
    this.redraw();
    this.report();
  }

  // Shift by some pixels, and magnify about a point of the canvas.
  move(right, down, factor = 1, [px, py] = [this.view.width / 2, this.view.height / 2]) {
    const { x, y, width, height, scale: before } = this.view;
    const scale = clamp(before * factor, width / MOST_SPAN, width / LEAST_SPAN);
    const closer = 1 / before - 1 / scale;
    const centre = {
      x: clamp(x - right / scale + (px - width / 2) * closer, -540, 540),
      y: clamp(y + down / scale - (py - height / 2) * closer, -170, 170),
    };
    Object.assign(this.view, centre, { scale });
    this.show({ ...centre, width: width / scale, height: height / scale });
  }

  // The bridges whose markers are under the pointer, the one on top first; or else the nearest.
  under({ offsetX, offsetY }) {
    const { bridges, kinds } = this.data;
    const shown = visibleBridges(this.view, this.data);
    const hit = shown.filter(({ index, at: [x, y] }) => {
      const kind = kinds[bridges.kind[index]];
      return covers(kind, shrinkOf(kind, shown.length), offsetX - x, offsetY - y);
    });
    if (hit.length) return hit;
    const away = ({ at: [x, y] }) => Math.round(Math.hypot(x - offsetX, y - offsetY) / 3) * 3;
    const near = shown.filter((bridge) => away(bridge) <= REACH);
    return near.sort((a, b) => away(a) - away(b)).filter((bridge) => away(bridge) === away(near[0]));
  }

  // Which of them the last click opened, while the pointer stays on the same ones; else -1.
  turn(found) {
    return this.last?.among === String(found.map(({ index }) => this.data.bridges.row[index])) ? this.last.turn : -1;
  }

  hover(event) {
    const { tip, view, data: { bridges } } = this;
    const found = this.under(event);
    if (this.turn(found) < 0) this.last = null;
    const bridge = found[Math.max(this.turn(found), 0)];
    tip.hidden = !bridge;
    this.canvas.style.cursor = bridge ? "pointer" : "";
    if (!bridge) return;
    const more = found.length > 1 ? `\nand ${found.length - 1} more here: click again for the next` : "";
    tip.textContent = `${bridges.name[bridge.index]}\n${bridges.facts[bridge.index]}${more}`;
    const [x, y] = bridge.at;
    tip.style.left = `${x > view.width / 2 ? x - tip.offsetWidth - 12 : x + 12}px`;
    tip.style.top = `${clamp(y - tip.offsetHeight / 2, 0, view.height - tip.offsetHeight)}px`;
  }

  choose(event) {
    const found = this.under(event);
    if (!found.length) return;
    const rows = found.map(({ index }) => this.data.bridges.row[index]);
    this.last = { among: String(rows), turn: (this.turn(found) + 1) % rows.length };
    this.tell.setTriggerValue("bridge", rows[this.last.turn]);
    this.hover(event);
  }

  save() {
    const link = { href: this.canvas.toDataURL(), download: "map.png" };
    Object.assign(document.createElement("a"), link).click();
  }

  listen() {
    const on = (name, action) => this.canvas.addEventListener(name, action, { passive: false });
    const point = (event) => [event.offsetX, event.offsetY];
    let drag = null;
    on("pointerdown", (event) => {
      drag = { from: point(event), moved: false };
      this.canvas.setPointerCapture(event.pointerId);
    });
    on("pointermove", (event) => {
      if (!drag) return this.hover(event);
      const [right, down] = point(event).map((value, axis) => value - drag.from[axis]);
      if (!drag.moved && Math.hypot(right, down) < 4) return;
      drag = { from: point(event), moved: true };
      this.move(right, down);
    });
    on("pointerup", (event) => {
      if (drag && !drag.moved) this.choose(event);
      drag = null;
    });
    on("pointercancel", () => (drag = null));
    on("pointerleave", ({ pointerType }) => {
      this.tip.hidden = true;
      // A finger leaves after every tap.
      if (pointerType === "mouse") this.last = null;
    });
    on("dblclick", (event) => this.move(0, 0, 2, point(event)));
    on("wheel", (event) => {
      // Until the map is clicked, the wheel scrolls the page. A pinch comes with ctrlKey.
      if (!event.ctrlKey && !this.canvas.matches(":focus")) return;
      event.preventDefault();
      this.move(0, 0, 2 ** clamp(-event.deltaY / 200, -0.5, 0.5), point(event));
    });
    const actions = {
      "+": () => this.move(0, 0, 2),
      "-": () => this.move(0, 0, 0.5),
      Home: () => this.show(this.data.home),
      ArrowLeft: () => this.move(80, 0),
      ArrowRight: () => this.move(-80, 0),
      ArrowUp: () => this.move(0, 80),
      ArrowDown: () => this.move(0, -80),
      save: () => this.save(),
    };
    on("keydown", (event) => {
      if (!actions[event.key] || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      actions[event.key]();
    });
    for (const button of this.root.querySelectorAll("button")) button.onclick = actions[button.value];
  }
}

export default function ({ data, parentElement, setStateValue, setTriggerValue }) {
  const root = parentElement.querySelector(".map");
  root[MAPS] ??= new BridgeMap(root);
  root[MAPS].update(data, { setStateValue, setTriggerValue });
}
