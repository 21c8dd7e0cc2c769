// Draws each figure's data-plot, which Plot.java describes.
const MOST_MARKERS = 60;
// Okabe and Ito's colours, less the yellow. Markers and dashes tell the lines apart in grey print too.
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];
const SYMBOLS = [d3.symbolCircle, d3.symbolSquare, d3.symbolTriangle, d3.symbolDiamond, d3.symbolStar, d3.symbolWye];
const DASHES = [null, "6 3", "2 2", "8 3 2 3"];
// From light to dark, also in grey print.
const SHADES = ["#d4e4ef", "#9ecae1", "#56a5d6", "#c98a00", "#d5480a", "#86003c"];

function penOf(series, index) {
  if (series.mark === "failure") return {colour: "#000000", symbol: d3.symbolTimes, size: 70};
  if (series.mark === "shade") {
    const colour = SHADES[Math.min(index, SHADES.length - 1)];
    return {colour, fill: colour, symbol: d3.symbolCircle, size: 22};
  }
  if (series.mark === "level") return {colour: GREY, width: 1.2, dash: "5 4"};
  if (series.mark === "slope") return {colour: GREY, width: 1};
  const few = series.mark === "dots" || series.points.length <= MOST_MARKERS;
  return {
    colour: COLOURS[index % COLOURS.length],
    dash: DASHES[Math.floor(index / COLOURS.length) % DASHES.length],
    width: series.mark === "dots" ? 0 : few ? 1.6 : 1.1,
    symbol: few ? SYMBOLS[index % SYMBOLS.length] : null,
    size: 42,
  };
}

/** Draws a line through some pixels and markers on others, and returns the markers. */
function stroke(group, pen, through, marked) {
  group.attr("fill", pen.fill ?? "none").attr("stroke", pen.colour);
  if (pen.width) {
    group.append("path").attr("d", d3.line().digits(2)(through)).attr("stroke-width", pen.width)
        .attr("stroke-dasharray", pen.dash).attr("stroke-linejoin", "round");
  }
  return group.selectAll(null).data(pen.symbol ? marked : []).join("path")
      .attr("d", pen.symbol && d3.symbol(pen.symbol, pen.size)()).attr("stroke-width", 1.4)
      .attr("pointer-events", "all").attr("transform", at => `translate(${at.map(v => v.toFixed(2))})`);
}

/** Draws the legend in columns under the box, and returns where it ends. */
function drawLegend(svg, entries, box) {
  const room = widthOfSvg(svg) - box.left;
  const pitch = Math.min(room, 52 + (d3.max(entries, series => widthOf(series.name)) ?? 0));
  const columns = Math.floor(room / pitch);
  let top = box.bottom + 64;
  entries.forEach((series, i) => {
    const entry = svg.append("g").attr("class", "legend")
        .attr("transform", `translate(${box.left + (i % columns) * pitch},${top})`);
    stroke(entry.append("g"), series.pen, [[0, 0], [28, 0]], [[14, 0]]);
    // Names often differ only at their ends. One that needs several lines leaves room for one column alone.
    const lines = wrapped(series.name, room - 38);
    entry.selectAll("text").data(lines).join("text")
        .attr("x", 34).attr("y", (_, line) => line * LINE_HEIGHT).attr("dy", "0.35em").text(line => line);
    if ((i + 1) % columns === 0 || i === entries.length - 1) top += lines.length * LINE_HEIGHT;
  });
  return top - 0.3 * LINE_HEIGHT;
}

/** The axes also take in the points of `plot.reach`, which are not drawn. */
function drawLines(svg, plot) {
  plot.series.forEach((series, index) => series.pen = penOf(series, index));
  const drawn = plot.series.filter(series => series.points.length > 0);
  const along = (list, i) => [...list.flatMap(series => series.points), ...plot.reach ?? []].map(point => point[i]);
  const x = axisOf(plot.x, along(drawn.filter(series => series.mark !== "level"), 0), false, ticksAcross(svg));
  const y = axisOf(plot.y, along(drawn, 1), true);
  const box = drawFrame(svg, plot, x, y, Math.max(plot.y.scale === "log" ? 320 : 240, Math.min(400, widthOfSvg(svg) / 3)));
  for (const series of drawn) {
    let pixels = series.points.map(point => [x.scale(point[0]), y.scale(point[1])]);
    if (series.mark === "level") pixels = [[box.left, pixels[0][1]], [box.right, pixels[0][1]]];
    stroke(svg.append("g").attr("class", series.mark), series.pen, pixels, pixels).append("title")
        .text((_, i) => `${series.name}: ${series.points[i].map(d3.format(".6~g")).join(", ")}`);
    if (series.mark === "slope") {
      const [from, to] = d3.sort(pixels, pixel => pixel[0]);
      const degrees = Math.atan2(to[1] - from[1], to[0] - from[0]) * 180 / Math.PI;
      svg.append("text").attr("fill", GREY).attr("font-size", 11).attr("text-anchor", "middle").attr("dy", 12)
          .attr("transform", `translate(${d3.interpolate(from, to)(0.5)}) rotate(${degrees})`).text(series.name);
    }
  }
  return drawLegend(svg, drawn.filter(series => series.mark !== "slope"), box);
}

function drawBars(svg, plot) {
  const bars = plot.series.filter(series => series.points.length > 0);
  const length = bar => bar.points[0][0];
  const x = linearAxis([0, 1.15 * (d3.max(bars, length) || 1)], false, false, ticksAcross(svg) - 1);
  const y = {
    scale: d3.scaleLinear().domain([bars.length - 0.4, -0.6]),
    ticks: bars.map((bar, value) => ({value, text: shortened(bar.name, Math.min(200, widthOfSvg(svg) / 3))})),
    minor: [],
  };
  const box = drawFrame(svg, plot, x, y, Math.max(90, 28 * bars.length, Math.min(widthOf(plot.y.label), 240)));
  bars.forEach((bar, i) => {
    svg.append("rect").attr("class", "bar").attr("x", box.left).attr("y", y.scale(i) - 9).attr("height", 18)
        .attr("width", Math.max(0, x.scale(length(bar)) - box.left)).attr("fill", COLOURS[0]);
    svg.append("text").attr("x", x.scale(length(bar)) + 5).attr("y", y.scale(i)).attr("dy", "0.35em")
        .text(d3.format(".3~r")(length(bar)));
  });
  return box.bottom + 52;
}

for (const element of document.querySelectorAll("figure[data-plot]")) {
  const plot = JSON.parse(element.dataset.plot);
  addDrawing(element, plot.title, svg => (plot.y.scale === "names" ? drawBars : drawLines)(svg, plot));
}
