// What all figures share. Each is an SVG that stands on its own: it holds its legend, and takes no style from the page.
// Names reach it through text() alone.
const FONT = "Helvetica, Arial, sans-serif";
const FONT_SIZE = 13;
const LINE_HEIGHT = 19;
const GREY = "#666666";

const ruler = document.createElement("canvas").getContext("2d");
ruler.font = `${FONT_SIZE}px ${FONT}`;
const widthOfSvg = svg => Number(svg.attr("width"));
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

function linearAxis(values, upright, whole, count = 6) {
  let [low, high] = values.length > 0 ? d3.extent(values) : [0, 1];
  if (whole && upright) [low, high] = [0, high + 1];
  if (high - low <= 1e-12 * Math.abs(high)) {
    const margin = whole ? 1 : Math.abs(high) / 10 || 1;
    [low, high] = [low - margin, high + margin];
  }
  const scale = d3.scaleLinear().domain([low, high]);
  if (upright) scale.nice(6);
  const size = d3.max(scale.domain(), Math.abs);
  const format = size >= 1e6 || size < 1e-3 ? d3.format(".12~e") : scale.tickFormat(count, whole ? "d" : "f");
  const ticks = scale.ticks(count).filter(value => !whole || Number.isInteger(value));
  return {scale, ticks: ticks.map(value => ({value, text: value === 0 ? "0" : format(value)})), minor: []};
}

const axisOf = (spec, values, upright, count) =>
  spec.scale === "log" ? logAxis(values, upright) : linearAxis(values, upright, spec.scale === "count", count);

/** How many labels have room side by side. */
const ticksAcross = svg => Math.max(3, Math.min(10, Math.floor(widthOfSvg(svg) / 100)));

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

/** The room that an upright axis takes. */
const leftOf = y => 38 + (d3.max(y.ticks, tick => widthOf(tick.text + (tick.exponent ?? ""))) ?? 0);

/** Draws the axes and their labels, and returns the box within them. */
function drawFrame(svg, plot, x, y, height) {
  const box = {left: leftOf(y), right: widthOfSvg(svg) - 24, top: 12, bottom: 12 + height};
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

function save(svg, title) {
  const text = '<?xml version="1.0" encoding="UTF-8"?>\n' + new XMLSerializer().serializeToString(svg.node());
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], {type: "image/svg+xml"}));
  link.download = (title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["plot"]).join("-").slice(0, 80) + ".svg";
  link.click();
}

/**
 * Gives a figure an SVG of its own width, and fills it by a function that returns the height.
 * Returns a function that draws it again, as a change of the window's size does too.
 */
function addDrawing(element, title, draw) {
  const figure = d3.select(element);
  const svg = figure.append("svg").attr("role", "img").attr("aria-label", title)
      .attr("font-family", FONT).attr("font-size", FONT_SIZE).attr("color", "#000000");
  figure.append("button").text("Save as SVG").on("click", () => save(svg, title));
  const available = () => Math.max(300, element.clientWidth);
  function redraw() {
    const width = available();
    svg.attr("width", width).selectChildren().remove();
    svg.append("rect").attr("width", "100%").attr("height", "100%").attr("fill", "#ffffff");
    const height = Math.ceil(draw(svg));
    svg.attr("height", height).attr("viewBox", `0 0 ${width} ${height}`);
  }
  addEventListener("resize", () => available() !== widthOfSvg(svg) && redraw());
  redraw();
  return redraw;
}
