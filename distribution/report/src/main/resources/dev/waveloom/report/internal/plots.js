// Draws each figure's data-plot, which Plot.java describes, as an SVG that stands on its own: it holds its legend,
// and takes no style from the page. Names reach it through text() alone.
(() => {
  "use strict";
  const WIDTH = 600;
  const FONT = "Helvetica, Arial, sans-serif";
  const FONT_SIZE = 13;
  const LINE_HEIGHT = 19;
  const MOST_MARKERS = 60;
  // Okabe and Ito's colours, less the yellow. Markers and dashes tell the lines apart in grey print too.
  const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];
  const SYMBOLS = [d3.symbolCircle, d3.symbolSquare, d3.symbolTriangle, d3.symbolDiamond, d3.symbolStar, d3.symbolWye];
  const DASHES = [null, "6 3", "2 2", "8 3 2 3"];
  // From light to dark, also in grey print.
  const SHADES = ["#d4e4ef", "#9ecae1", "#56a5d6", "#c98a00", "#d5480a", "#86003c"];
  const GREY = "#666666";

  const ruler = document.createElement("canvas").getContext("2d");
  ruler.font = `${FONT_SIZE}px ${FONT}`;
  const widthOf = text => ruler.measureText(text).width;

  function shortened(text, room) {
    const letters = Array.from(text).slice(0, 200);
    if (widthOf(text) <= room) return text;
    while (letters.length > 0 && widthOf(letters.join("") + "…") > room) letters.pop();
    return letters.join("") + "…";
  }

  /** Breaks a text into lines, after a comma where it can, and else between words. */
  function wrapped(text, room) {
    const pieces = text.split(/(?<=, )|(?=\(order )/).flatMap(part => widthOf(part) > room ? part.split(/(?<= )/) : part);
    const lines = [""];
    for (const piece of pieces) {
      if (lines.at(-1) !== "" && widthOf(lines.at(-1) + piece) > room) lines.push("");
      lines[lines.length - 1] += piece;
    }
    return lines.map(line => shortened(line, room));
  }

  /** A scale over the values, with its ticks. A tick's label is a text and, for a power of ten, an exponent. */
  function logAxis(values, upright) {
    let [low, high] = values.length > 0 ? d3.extent(values, Math.log10) : [0, 1];
    const margin = Math.max(0.04 * (high - low), 0.05);
    [low, high] = upright ? [Math.floor(low - 0.02), Math.ceil(high + 0.02)] : [low - margin, high + margin];
    [low, high] = [Math.max(low, -323), Math.min(high, 308)];
    const within = value => Math.log10(value) >= low - 1e-9 && Math.log10(value) <= high + 1e-9;
    const decades = d3.range(Math.floor(low), Math.ceil(high) + 1);
    const multiples = factors => decades.flatMap(e => factors.map(m => Number(`${m}e${e}`))).filter(within);
    const stride = Math.ceil((high - low) / 9);
    let ticks = decades.filter(e => e % stride === 0)
        .map(e => ({value: Number(`1e${e}`), text: "10", exponent: d3.format("d")(e)}))
        .filter(tick => within(tick.value));
    if (ticks.length < 3 && !upright) {
      const round = high - low > 0.8 ? multiples([1, 2, 5]) : d3.ticks(10 ** low, 10 ** high, 5);
      ticks = round.map(value => ({value, text: d3.format("~g")(value)}));
    }
    const minor = stride === 1 ? multiples(d3.range(1, 10)) : multiples([1]);
    return {scale: d3.scaleLog().domain([10 ** low, 10 ** high]), ticks, minor};
  }

  function linearAxis(values, upright, whole) {
    let [low, high] = values.length > 0 ? d3.extent(values) : [0, 1];
    if (whole && upright) [low, high] = [0, high + 1];
    if (high - low <= 1e-12 * Math.abs(high)) {
      const margin = whole ? 1 : Math.abs(high) / 10 || 1;
      [low, high] = [low - margin, high + margin];
    }
    const scale = d3.scaleLinear().domain([low, high]);
    if (upright) scale.nice(6);
    const size = d3.max(scale.domain(), Math.abs);
    const format = size >= 1e6 || size < 1e-3 ? d3.format(".12~e") : scale.tickFormat(6, whole ? "d" : "f");
    const ticks = scale.ticks(6).filter(value => !whole || Number.isInteger(value));
    return {scale, ticks: ticks.map(value => ({value, text: value === 0 ? "0" : format(value)})), minor: []};
  }

  const axisOf = (spec, values, upright) =>
    spec.scale === "log" ? logAxis(values, upright) : linearAxis(values, upright, spec.scale === "count");

  function drawAxis(svg, axis, side, shift, gridLength) {
    const place = () => svg.append("g").attr("transform", `translate(${shift})`);
    const values = axis.ticks.map(tick => tick.value);
    const plain = () => side(axis.scale).offset(0).tickSizeOuter(0).tickFormat(() => "");
    const grid = place().call(plain().tickValues(values).tickSizeInner(-gridLength));
    grid.selectAll("line").attr("stroke", "#e4e4e4");
    const minor = place().call(plain().tickValues(axis.minor).tickSizeInner(2.5));
    [grid, minor].forEach(group => group.selectAll("text, path").remove());
    place().call(plain().tickValues(values).tickSizeInner(5))
        .attr("font-size", null).attr("font-family", null)
        .selectAll("text").data(axis.ticks).text(tick => tick.text)
        .filter(tick => tick.exponent).attr("y", side === d3.axisBottom ? 11 : null)
        .append("tspan").attr("dy", -5).attr("font-size", 10).text(tick => tick.exponent);
  }

  /** Draws the axes and their labels, and returns the box within them. */
  function drawFrame(svg, plot, x, y, height) {
    const left = 38 + (d3.max(y.ticks, tick => widthOf(tick.text + (tick.exponent ?? ""))) ?? 0);
    const box = {left, right: WIDTH - 24, top: 12, bottom: 12 + height};
    const inset = plot.y.scale === "names" || plot.x.scale === "log" ? 0 : 8;
    x.scale.range([box.left + inset, box.right - inset]);
    y.scale.range([box.bottom, box.top]);
    drawAxis(svg, x, d3.axisBottom, [0, box.bottom], height);
    drawAxis(svg, y, d3.axisLeft, [box.left, 0], plot.y.scale === "names" ? 0 : box.right - box.left);
    svg.selectAll(".domain").remove();
    svg.append("rect").attr("x", box.left).attr("y", box.top).attr("width", box.right - box.left)
        .attr("height", height).attr("fill", "none").attr("stroke", "#000000").attr("stroke-width", 0.8);
    const label = (text, room, transform) => svg.append("text").attr("class", "label").attr("text-anchor", "middle")
        .attr("transform", transform).text(shortened(text, room));
    label(plot.x.label, box.right - box.left, `translate(${(box.left + box.right) / 2},${box.bottom + 41})`);
    label(plot.y.label, height + 20, `translate(16,${box.top + height / 2}) rotate(-90)`);
    return box;
  }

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
    const room = WIDTH - box.left;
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

  function drawLines(svg, plot) {
    plot.series.forEach((series, index) => series.pen = penOf(series, index));
    const drawn = plot.series.filter(series => series.points.length > 0);
    const along = (list, i) => list.flatMap(series => series.points.map(point => point[i]));
    const x = axisOf(plot.x, along(drawn.filter(series => series.mark !== "level"), 0), false);
    const y = axisOf(plot.y, along(drawn, 1), true);
    const box = drawFrame(svg, plot, x, y, plot.y.scale === "log" ? 320 : 240);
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
    const x = linearAxis([0, 1.15 * (d3.max(bars, length) || 1)], false, false);
    const y = {
      scale: d3.scaleLinear().domain([bars.length - 0.4, -0.6]),
      ticks: bars.map((bar, value) => ({value, text: shortened(bar.name, 200)})),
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

  function save(svg, title) {
    const text = '<?xml version="1.0" encoding="UTF-8"?>\n' + new XMLSerializer().serializeToString(svg.node());
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([text], {type: "image/svg+xml"}));
    link.download = (title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["plot"]).join("-").slice(0, 80) + ".svg";
    link.click();
  }

  for (const element of document.querySelectorAll("figure[data-plot]")) {
    const plot = JSON.parse(element.dataset.plot);
    const figure = d3.select(element);
    const svg = figure.append("svg").attr("role", "img").attr("aria-label", plot.title)
        .attr("font-family", FONT).attr("font-size", FONT_SIZE).attr("color", "#000000");
    svg.append("rect").attr("width", "100%").attr("height", "100%").attr("fill", "#ffffff");
    const height = Math.ceil((plot.y.scale === "names" ? drawBars : drawLines)(svg, plot));
    svg.attr("width", WIDTH).attr("height", height).attr("viewBox", `0 0 ${WIDTH} ${height}`);
    figure.append("button").text("Save as SVG").on("click", () => save(svg, plot.title));
  }
})();
