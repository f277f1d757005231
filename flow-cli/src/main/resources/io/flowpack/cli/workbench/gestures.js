/* global arrowStep */
/* exported enableGestures */

/** A pointer that slips by no more than this has clicked. */
const CLICK_PIXELS = 3;

/**
 * Lets the map be clicked, its nodes be moved, and circuits be drawn between them.
 * @param {Bench} bench
 * @param {{onMove: () => void, onDraw: (source: number, target: number) => void}} listeners
 */
function enableGestures(bench, { onMove, onDraw }) {
  const { map } = bench.view;

  /** @param {Event} event */
  const pointer = (event) => d3.pointers(event, map.frame.node())[0];

  /** @param {Event} event */
  const nodeUnder = (event) => (bench.showsResult ? -1 : map.nodeAt(pointer(event)));

  map.frame.on("click", (event) => {
    if (bench.showsResult) return;
    const [node, link] = [nodeUnder(event), map.linkAt(pointer(event))];
    if (node >= 0) bench.pick({ kind: "node", node: bench.live.nodeIds[node] });
    else if (link >= 0) bench.pick({ kind: "link", link: bench.live.linkIds[link] });
    else if (bench.shown.picked) bench.pick(null);
  });

  const pans = map.zoom.filter();
  map.zoom.filter(function (event, datum) {
    return pans.call(this, event, datum) && (event.type === "wheel" || nodeUnder(event) < 0);
  });

  const drag = d3
    .drag()
    .container(map.canvas)
    .clickDistance(CLICK_PIXELS)
    .subject(({ sourceEvent }) => {
      const node = nodeUnder(sourceEvent);
      if (node < 0) return undefined;
      const [x, y] = map.points[node];
      return { x, y, place: bench.live.nodes[node], draws: sourceEvent.shiftKey, moved: false };
    })
    .on("drag", ({ subject, x, y }) => {
      subject.moved ||= Math.hypot(x - subject.x, y - subject.y) > CLICK_PIXELS;
      if (subject.draws) {
        drawLine([[subject.x, subject.y, x, y]]);
      } else if (subject.moved) {
        map.move(subject.place, [x, y]);
        onMove();
      }
    })
    .on("end", ({ subject, x, y }) => {
      drawLine([]);
      const [source, target] = [bench.live.nodes.indexOf(subject.place), map.nodeAt([x, y])];
      if (subject.draws && source >= 0 && target >= 0 && target !== source) onDraw(source, target);
    });
  drag(map.zoomTarget());

  /** @param {number[][]} segments */
  function drawLine(segments) {
    map.overlay
      .selectAll("polyline")
      .data(segments)
      .join("polyline")
      .attr("class", "drawn")
      .attr("points", (segment) => segment.join(" "));
  }

  // On its way down, so that the map sees that the key is taken and does not pan.
  document.addEventListener(
    "keydown",
    (event) => {
      const [step, { picked }] = [arrowStep(event), bench.shown];
      const node = picked?.kind === "node" ? bench.live.nodeIds.indexOf(picked.node) : -1;
      if (step && node >= 0 && event.target === map.frame.node() && !bench.showsResult) {
        const [x, y] = map.points[node];
        map.move(bench.live.nodes[node], [x + step[0], y + step[1]]);
        onMove();
        event.preventDefault();
      }
    },
    { capture: true },
  );
}
