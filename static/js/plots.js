// Draws each figure's JSON with Plotly, which is loaded only by pages that have one.
const CONFIG = { responsive: true, displaylogo: false, showSendToCloud: false, locale: "lab", modeBarButtonsToRemove: ["select2d", "lasso2d"] };
const DATES = { dayMonthYear: "%Y-%m-%d", dayMonth: "%-d %b" };
let loading;

export function loadPlotly() {
  loading ??= new Promise((resolve) => {
    const src = new URL("../plotly/plotly.min.js", import.meta.url);
    function onload() {
      window.Plotly.register({ moduleType: "locale", name: "lab", dictionary: {}, format: DATES });
      resolve(window.Plotly);
    }
    document.head.append(Object.assign(document.createElement("script"), { src, onload }));
  });
  return loading;
}

async function drawFigure(figure) {
  const { data, layout } = JSON.parse(figure.querySelector("script").textContent);
  const area = await (await loadPlotly()).newPlot(figure.querySelector("div"), data, layout, CONFIG);
  area.on("plotly_click", ({ points }) => points[0].customdata && location.assign(points[0].customdata));
  return area;
}

async function drawChromatogram(figure) {
  const [{ Chromatogram }, Plotly] = await Promise.all([import("./review_plot.js"), loadPlotly()]);
  return new Chromatogram(figure, Plotly).start();
}

export async function drawPlots() {
  for (const figure of document.querySelectorAll("figure.plot:not([data-taken])")) {
    if ("taken" in figure.dataset || figure.closest("details:not([open])")) continue;
    figure.dataset.taken = "";
    const drawn = await ("chromatogram" in figure.dataset ? drawChromatogram : drawFigure)(figure);
    figure.dataset.drawn = "";
    figure.dispatchEvent(new CustomEvent("plot:drawn", { bubbles: true, detail: drawn }));
  }
}

document.addEventListener("toggle", drawPlots, true);
