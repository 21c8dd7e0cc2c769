// Draws values on a mesh in the plane or in space: cells or vertices in colour, and vectors as arrows.
const AXES = ["x", "y", "z"];
const MAX_ARROWS = 250;
const brief = value => d3.format(Math.abs(value) < 1e-3 && value !== 0 ? ".4~e" : ".6~g")(value);
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const minus = (a, b) => a.map((x, i) => x - b[i]);

/** The directions to the right, upwards and to the viewer, who looks from two angles with z upright. */
function basisAt([azimuth, elevation]) {
  const [s, c, up, level] = [Math.sin(azimuth), Math.cos(azimuth), Math.sin(elevation), Math.cos(elevation)];
  return [[c, s, 0], [-s * up, c * up, level], [s * level, -c * level, up]];
}

/** The nearest point in each square of a grid, by its index. */
const oneInEach = (points, size) =>
  Array.from(d3.rollup(d3.range(points.length), group => d3.greatest(group, i => points[i][2]),
      i => `${points[i].slice(0, 2).map(x => Math.round(x / size))}`).values());

/** The usual view from above, unless it shows the mesh edge-on. */
function firstAngles(points, length) {
  const views = [[0.6, 0.5], [-0.9, 0.5], [2.2, 0.5], [0.6, 1.2]];
  const areas = views.map(basisAt).map(basis => oneInEach(points.map(p => basis.map(e => dot(p, e))), length / 25).length);
  return views[areas.findIndex(area => area >= 0.6 * d3.max(areas))];
}

/** The usual distance between neighbouring vertices, from a sample of them. */
function spacingOf(points) {
  const stride = Math.ceil(points.length / 40);
  return d3.median(points.filter((_, i) => i % stride === 0),
      p => d3.min(points, q => Math.hypot(p[0] - q[0], p[1] - q[1], p[2] - q[2]) || undefined)) ?? 0;
}

/** Axes with the same scale both ways, or a box in space. Returns the pixel and depth of a point, and the scale. */
function drawSpace(svg, view, height) {
  const {box: [low, high], axes, length} = view;
  const margin = (view.isVector ? 0.16 : 0.05) * length;
  const middle = low.map((x, axis) => (x + high[axis]) / 2);
  if (axes.length === 2) {
    const around = (axis, span, count) => linearAxis([middle[axis] - span / 2, middle[axis] + span / 2], false, false, count);
    const [wide, tall] = axes.map(axis => high[axis] - low[axis] + 2 * margin);
    const guess = widthOfSvg(svg) - 120;
    height = Math.max(160, Math.min(height, guess * tall / wide));
    const scale = Math.min(guess / wide, height / tall);
    const y = around(axes[1], height / scale, height / 60);
    const x = around(axes[0], (widthOfSvg(svg) - 40 - leftOf(y)) / scale, ticksAcross(svg));
    const box = drawFrame(svg, {x: {label: AXES[axes[0]]}, y: {label: AXES[axes[1]]}}, x, y, height);
    return {place: p => [x.scale(p[axes[0]]), y.scale(p[axes[1]]), 0], scale, bottom: box.bottom + 50};
  }
  const basis = basisAt(view.angles);
  const corners = d3.cross([0, 1], [0, 1], [0, 1]).map(ends => ends.map((end, axis) => (end ? high : low)[axis]));
  const reach = e => 2 * d3.max(corners, p => dot(minus(p, middle), e)) + margin;
  const scale = Math.min((widthOfSvg(svg) - 40) / reach(basis[0]), (height - 10) / reach(basis[1]));
  const place = p => {
    const [right, up, near] = basis.map(e => dot(minus(p, middle), e));
    return [widthOfSvg(svg) / 2 + scale * right, height / 2 + 10 - scale * up, near];
  };
  const edges = d3.cross(d3.range(8), [4, 2, 1]).filter(([from, bit]) => !(from & bit));
  svg.append("path").attr("fill", "none").attr("stroke", "#cccccc")
      .attr("d", edges.map(([from, bit]) => d3.line()([place(corners[from]), place(corners[from | bit])])).join(""));
  AXES.forEach((name, axis) => {
    const tip = size => [40 + size * basis[0][axis], height - 10 - size * basis[1][axis]];
    svg.append("path").attr("stroke", GREY).attr("d", d3.line()([tip(0), tip(24)]));
    svg.append("text").attr("fill", GREY).attr("text-anchor", "middle").attr("dy", "0.3em")
        .attr("transform", `translate(${tip(33)})`).text(name);
  });
  const extents = AXES.map((name, axis) => `${name}: ${[low, high].map(p => d3.format(".3~g")(p[axis])).join(" to ")}`);
  svg.append("text").attr("fill", GREY).attr("font-size", 11).attr("text-anchor", "middle")
      .attr("x", widthOfSvg(svg) / 2).attr("y", height + 36).text(extents.join(", "));
  return {place, scale, bottom: height + 44};
}

function drawColourBar(svg, colour, label, top) {
  const width = Math.min(460, widthOfSvg(svg) - 80);
  const left = (widthOfSvg(svg) - width) / 2;
  const axis = linearAxis(colour.domain(), false, false, width / 110);
  const [low, high] = axis.scale.range([left, left + width]).domain();
  colour.domain([low, high]);
  svg.append("g").attr("shape-rendering", "crispEdges").selectAll("rect").data(d3.range(64)).join("rect")
      .attr("x", k => left + k * width / 64).attr("y", top).attr("width", width / 64 + 0.5).attr("height", 12)
      .attr("fill", k => colour(low + (k + 0.5) / 64 * (high - low)));
  drawAxis(svg, axis, d3.axisBottom, [0, top + 12], 0);
  svg.selectAll(".domain").remove();
  svg.append("text").attr("text-anchor", "middle").attr("x", left + width / 2).attr("y", top + 48).text(shortened(label, width));
  return top + 56;
}

/** Arrows at evenly spread vertices. The longest is a fixed part of the mesh's length. */
function arrowsOf(mesh, vectors, longest, length, place, pixels) {
  if (!(longest > 0)) return [];
  let gap = 12;
  let chosen = oneInEach(pixels, gap);
  while (chosen.length > MAX_ARROWS) chosen = oneInEach(pixels, gap *= 1.2);
  const factor = (chosen.length > MAX_ARROWS / 2 ? 0.08 : 0.15) * length / longest;
  return chosen.filter(i => vectors[i].every(Number.isFinite)).map(i => {
    const [from, to] = [pixels[i], place(mesh.points[i].map((x, axis) => x + factor * (vectors[i][axis] ?? 0)))];
    const [dx, dy] = minus(to, from);
    const head = Math.min(0.35, 6 / Math.hypot(dx, dy));
    const barb = side => [to[0] - head * (dx + side * dy / 2), to[1] - head * (dy - side * dx / 2)];
    return {kind: "arrow", depth: Math.max(from[2], to[2]) + 2 * mesh.spacing, stroke: "#000000", width: 1,
      path: d3.line().digits(1)([from, to, barb(1), to, barb(-1)])};
  });
}

/** Draws far things first. `shown` has the values to colour by, their range and label, and any vectors. */
function drawInterface(svg, view, mesh, shown) {
  const {place, scale, bottom} = drawSpace(svg, view, Math.max(320, Math.min(560, 0.6 * widthOfSvg(svg))));
  const colour = d3.scaleSequential(d3.interpolateViridis).domain(shown.range).clamp(true).unknown("#bbbbbb");
  const end = drawColourBar(svg, colour, shown.label, bottom + 6);
  const pixels = mesh.points.map(place);
  const gap = scale * (mesh.spacing ??= spacingOf(mesh.points));
  const radius = Math.max(2, view.axes.length === 3 ? Math.min(12, 0.9 * gap) : Math.min(7, 0.7 * gap));
  const inCells = new Set(mesh.cells.flat());
  const loose = d3.range(pixels.length).filter(i => !inCells.has(i)).map(i => [i]);
  const shapes = [...mesh.cells, ...loose].map(cell => {
    const at = cell.map(i => pixels[i]);
    const value = d3.sum(cell, i => shown.values[i] / cell.length) + (cell.some(i => Number.isNaN(shown.values[i])) ? NaN : 0);
    // A vertex is a line of no length, with round ends.
    return {kind: ["vertex", "edge", "face"][cell.length - 1], depth: d3.mean(at, pixel => pixel[2]), value,
      path: d3.line().digits(1)([...at, at[0]]), width: [2 * radius, 5, 0.6][cell.length - 1],
      fill: cell.length === 3 ? colour(value) : null, stroke: d3.color(colour(value)).darker(cell.length === 3 ? 0.25 : 0)};
  });
  if (shown.vectors) shapes.push(...arrowsOf(mesh, shown.vectors, shown.longest, view.length, place, pixels));
  if (view.axes.length === 3) shapes.sort((a, b) => a.depth - b.depth);
  svg.append("g").attr("stroke-linecap", "round").attr("stroke-linejoin", "round").selectAll("path").data(shapes).join("path")
      .attr("class", shape => shape.kind).attr("d", shape => shape.path).attr("stroke", shape => shape.stroke)
      .attr("stroke-width", shape => shape.width).attr("fill", shape => shape.fill ?? "none")
      .filter(shape => shape.kind !== "arrow").append("title").text(shape => brief(shape.value));
  return end;
}
