// Draws each figure's data-field, which FieldView.java describes, at the time that one slider chooses.
const LEVELS = 65534;
/** A mesh that is thinner than this part of its length is flat, or straight. Positions have 16 bits. */
const THIN = 1e-4;

function shorts(base64) {
  const bytes = atob(base64);
  return d3.range(0, bytes.length, 2).map(i => 256 * bytes.charCodeAt(i) + bytes.charCodeAt(i + 1));
}

/** For each vertex, its components. */
const unpacked = columns => d3.transpose(columns.map(([low, high, levels]) =>
  shorts(levels).map(level => level > LEVELS ? NaN : low * (1 - level / LEVELS) + high * (level / LEVELS))));

/** Where a field lies over all its times, and which axes it takes to show that and its vectors. */
function viewOf(field) {
  const points = field.meshes.flatMap(mesh => mesh.points);
  const box = [d3.min, d3.max].map(end => AXES.map((_, axis) => end(points, p => p[axis])));
  const spans = minus(box[1], box[0]);
  const length = d3.max(spans);
  const longest = d3.max(field.frames, frame => frame.max);
  const isVector = field.frames[0].values.length > 1;
  const moves = axis => isVector && field.frames.some(frame =>
    frame.values[axis]?.slice(0, 2).some(end => Math.abs(end) > THIN * longest));
  const spanned = [0, 1, 2].filter(axis => spans[axis] > THIN * length);
  const axes = [0, 1, 2].filter(axis => spanned.includes(axis) || moves(axis));
  const along = d3.maxIndex(spans);
  const [from, to] = [d3.least, d3.greatest].map(end => end(points, p => p[along]));
  const straight = points.every(p => p.every((x, axis) =>
    Math.abs(from[axis] + (to[axis] - from[axis]) * (p[along] - from[along]) / spans[along] - x) <= THIN * length));
  const kind = field.meshes.every(mesh => mesh.points.length === 1) ? "history"
    : length === 0 || axes.length < 2 || (straight && !isVector) ? "profile" : "interface";
  return {kind, box, length, axes, along, isVector, angles: axes.length === 3 ? firstAngles(points, length) : null};
}

const linesOf = (field, points) => field.frames[0].values.map((_, c, all) => ({
  name: all.length > 1 ? `${field.name}, ${AXES[c]}` : field.name,
  mark: "line",
  points: points(c).filter(point => Number.isFinite(point[1])),
}));

const drawCurves = (svg, field, label, series, reach) =>
  drawLines(svg, {x: {label, scale: "linear"}, y: {label: field.name, scale: "linear"}, series, reach});

/** A single vertex: its value against time, with the chosen time marked. */
function drawHistory(svg, field, frame) {
  const at = (other, c) => [other.time, (other.value ??= unpacked(other.values)[0])[c]];
  const series = linesOf(field, c => field.frames.map(other => at(other, c)));
  const now = frame.values.map((_, c) => at(frame, c)).filter(point => Number.isFinite(point[1]));
  return drawCurves(svg, field, "time", [...series, {name: "the chosen time", mark: "failure", points: now}]);
}

/** A straight interface: the value against the position on it. */
function drawProfile(svg, field, view, frame, scaled) {
  const values = unpacked(frame.values);
  const place = (p, i) => view.length > 0 ? p[view.along] : i;
  const positions = field.meshes[frame.mesh].points.map(place);
  const series = linesOf(field, c => d3.sort(values.map((value, i) => [positions[i], value[c]]), point => point[0]));
  const ends = scaled.flatMap(other => other.values.flatMap(column => column.slice(0, 2)));
  return drawCurves(svg, field, view.length > 0 ? AXES[view.along] : "vertex", series, ends.map(end => [positions[0], end]));
}

/** What to colour by: a scalar, or of a vector one component, or for -1 its length. */
function shownOf(field, view, frame, scaled, component) {
  const values = unpacked(frame.values);
  const sizes = d3.extent(scaled.flatMap(other => [other.min, other.max])).map(end => end ?? 0);
  if (!view.isVector) return {values: values.map(value => value[0]), range: sizes, label: field.name};
  return {
    vectors: values,
    longest: sizes[1],
    values: values.map(value => component < 0 ? Math.hypot(...value) : value[component]),
    range: component < 0 ? [0, sizes[1] || 1] : d3.extent(scaled.flatMap(other => other.values[component].slice(0, 2))),
    label: `${field.name}, ${AXES[component] ?? "magnitude"}`,
  };
}

/** Returns a function that draws it again, after a change of `choice`. */
function addField(element, field, choice) {
  field.meshes = field.meshes.map(({points, corners, cells}) => {
    const all = shorts(cells);
    return {points: unpacked(points), cells: d3.range(0, all.length, corners).map(i => all.slice(i, i + corners))};
  });
  const view = viewOf(field);
  const figure = d3.select(element);
  const range = figure.append("div").attr("class", "range");
  let component = -1;
  const redraw = addDrawing(element, field.name, svg => {
    const frame = field.frames.findLast(other => other.time <= choice.time) ?? field.frames[0];
    const ends = frame.min === undefined ? "not finite" : [...new Set([frame.min, frame.max].map(brief))].join(" to ");
    range.text(`At t = ${d3.format(".9~g")(frame.time)}: ${view.isVector ? "magnitude " : ""}${ends}`);
    const scaled = choice.rescales ? [frame] : field.frames;
    if (view.kind === "history") return drawHistory(svg, field, frame);
    if (view.kind === "profile") return drawProfile(svg, field, view, frame, scaled);
    return drawInterface(svg, view, field.meshes[frame.mesh], shownOf(field, view, frame, scaled, component));
  });
  if (view.kind === "interface" && view.isVector) {
    figure.append("select").attr("aria-label", "Colour by").on("change", event => {
      component = Number(event.target.value);
      redraw();
    }).selectAll("option").data([-1, ...view.axes.filter(axis => axis < field.frames[0].values.length)]).join("option")
        .attr("value", axis => axis).text(axis => `Colour by ${AXES[axis] ?? "magnitude"}`);
  }
  if (view.kind === "interface" && view.angles) {
    figure.select("figcaption").append("span").text("Drag to turn it.");
    figure.select("svg").classed("turns", true)
        .on("pointerdown", event => event.currentTarget.setPointerCapture(event.pointerId))
        .on("pointermove", event => {
          if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
          view.angles = [view.angles[0] - event.movementX / 150, Math.max(-1.57, Math.min(1.57, view.angles[1] + event.movementY / 150))];
          redraw();
        });
  }
  return redraw;
}

function addFields(elements) {
  const fields = elements.map(element => JSON.parse(element.dataset.field));
  const times = d3.sort(new Set(fields.flatMap(field => field.frames.map(frame => frame.time))));
  const choice = {time: times.at(-1), rescales: true};
  const bar = d3.select("#fields").insert("div", ".plots").attr("id", "time");
  const play = bar.append("button").text("Play");
  const slider = bar.append("input").attr("type", "range").attr("aria-label", "Time").attr("max", times.length - 1).node();
  const label = bar.append("output");
  const fixed = bar.append("label").text("One scale for all times ").append("input").attr("type", "checkbox").node();
  const drawings = elements.map((element, i) => addField(element, fields[i], choice));
  const name = () => label.text(`t = ${d3.format(".9~g")(choice.time)}`);
  function update() {
    Object.assign(choice, {time: times[slider.value], rescales: !fixed.checked});
    name();
    drawings.forEach(redraw => redraw());
  }
  let timer = null;
  function toggle() {
    timer?.stop();
    timer = timer ? null : d3.interval(() => {
      slider.value = slider.valueAsNumber === times.length - 1 ? 0 : slider.valueAsNumber + Math.ceil(times.length / 150);
      update();
      if (slider.valueAsNumber === times.length - 1) toggle();
    }, 100);
    play.text(timer ? "Pause" : "Play");
  }
  slider.value = times.length - 1;
  name();
  bar.on("input", update);
  play.on("click", toggle);
}

const fieldFigures = Array.from(document.querySelectorAll("figure[data-field]"));
if (fieldFigures.length > 0) addFields(fieldFigures);
