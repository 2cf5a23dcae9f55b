// Keeps one Plotly chart for each element, and gives it each new figure. plot.py defines LIBRARY.

const charts = new WeakMap();
let loading;

function library() {
  const beside = document.querySelector("script[type=module][src*='static/js/']").src;
  return (loading ??= import(new URL(LIBRARY, beside).href));
}

/** The page's colours and type, as a Plotly template. */
function template(style) {
  const [ink, paper, family] = ["text-color", "background-color", "font"].map((name) =>
    style.getPropertyValue(`--st-${name}`).trim(),
  );
  const rem = parseFloat(style.getPropertyValue("--st-base-font-size"));
  const channels = style.color.match(/[\d.]+/g).slice(0, 3);
  const [faded, border, grid] = [0.7, 0.2, 0.1].map((opacity) => `rgba(${channels},${opacity})`);
  const small = { color: faded, size: 0.75 * rem };
  const axis = {
    automargin: true,
    gridcolor: grid,
    minor: { gridcolor: grid },
    tickcolor: grid,
    tickfont: small,
    title: { font: { color: faded, size: 0.875 * rem }, standoff: 1.25 * rem },
    zerolinecolor: grid,
  };
  return {
    font: { ...small, family },
    title: { font: { color: ink, size: rem, weight: 700 }, pad: { l: 4 }, x: 0, xanchor: "left" },
    legend: { font: { ...small, color: ink }, title: { font: small, side: "top" }, valign: "top" },
    hoverlabel: { bgcolor: paper, bordercolor: border, font: { ...small, family } },
    margin: { pad: 0.5 * rem, l: 0, r: 0 },
    paper_bgcolor: paper,
    plot_bgcolor: paper,
    xaxis: { ...axis, showgrid: false, zeroline: false },
    yaxis: axis,
  };
}

class Chart {
  constructor(parent) {
    this.frame = parent.appendChild(document.createElement("div"));
    this.frame.className = "live-chart";
    // As the first stop in a tab, it spares Streamlit a search of the whole drawing on every run.
    this.frame.tabIndex = 0;
    this.frame.role = "figure";
    this.graph = this.frame.appendChild(document.createElement("div"));
    const fullScreen = {
      name: "Full screen",
      icon: { width: 24, height: 24, path: "M2 9V2h7v3H5v4zM22 9V2h-7v3h4v4zM2 15v7h7v-3H5v-4zM22 15v7h-7v-3h4v-4z" },
      click: () => (document.fullscreenElement ? document.exitFullscreen() : this.frame.requestFullscreen()),
    };
    // Plotly builds the chart anew whenever this differs.
    this.config = {
      displaylogo: false,
      showSendToCloud: false,
      modeBarButtonsToAdd: document.fullscreenEnabled ? [fullScreen] : [],
      modeBarButtonsToRemove: ["toImage", "lasso2d", "select2d", "sendChartToCloud"],
    };
    this.sizes = new ResizeObserver(() => this.update());
    this.sizes.observe(this.frame);
  }

  /** A chart out of sight is blank until those in sight have been painted. */
  async update(figure = this.figure) {
    this.figure = figure;
    if (figure !== this.drawn?.figure) this.frame.ariaBusy = "true";
    await library();
    const { top, bottom } = this.frame.getBoundingClientRect();
    if (top < innerHeight && bottom > 0) this.draw();
    else requestAnimationFrame(() => setTimeout(() => this.draw()));
  }

  draw() {
    const { figure, frame } = this, { clientWidth: width, clientHeight: height } = frame;
    if (!width || !height) return;
    const look = { width, height, template: { layout: template(getComputedStyle(frame)) } };
    const before = this.drawn, now = (this.drawn = { figure, look: JSON.stringify(look) });
    if (figure !== before?.figure) {
      const { data, layout } = JSON.parse(figure);
      window.Plotly.react(this.graph, data, { ...layout, ...look }, this.config);
    } else if (now.look !== before.look) {
      // What the visitor has zoomed to or hidden stays.
      window.Plotly.react(this.graph, this.graph.data, { ...this.graph.layout, ...look }, this.config);
    }
    frame.ariaBusy = null;
  }

  remove() {
    this.sizes.disconnect();
    if (this.drawn) window.Plotly.purge(this.graph);
  }
}

// Called again for new data, and when the theme changes.
export default async function ({ data, parentElement }) {
  if (!charts.has(parentElement)) charts.set(parentElement, new Chart(parentElement));
  const chart = charts.get(parentElement);
  chart.frame.classList.toggle("filling", data.fill);
  await chart.update(data.figure);
  return () => chart.remove();
}
