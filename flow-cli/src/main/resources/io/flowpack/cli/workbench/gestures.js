/* global arrowStep */
/* exported enableGestures */

/** A pointer that slips by no more than this has clicked. */
const CLICK_PIXELS = 3;

/**
 * Lets the map be clicked, its nodes be moved, and circuits be drawn between them.
 * @param {Bench} bench
 * @param {(source: number, target: number) => void} onDraw
 */
function enableGestures(bench, onDraw) {
  const { map } = bench.page;
  const { camera } = map;

  /** @param {Event} event */
  const pointer = (event) => d3.pointers(event, camera.element())[0];

  /** @param {Event} event */
  const nodeUnder = (event) => (bench.shownJob ? -1 : map.nodeAt(pointer(event)));

  /** @param {number} node @param {() => number[]} findPlace */
  const move = (node, findPlace) =>
    bench.change(() => ({ moved: { ...bench.state.moved, [node]: findPlace() } }));

  camera.isTaken = (event) => nodeUnder(event) >= 0;
  camera.frame.on("click", (event) => {
    if (bench.shownJob) return;
    const [node, link] = [nodeUnder(event), map.linkAt(pointer(event))];
    if (node >= 0) bench.pick({ kind: "node", node });
    else if (link >= 0) bench.pick({ kind: "link", link });
    else if (bench.picked) bench.pick(null);
  });

  const drag = d3
    .drag()
    .container(/** @type {HTMLElement} */ (camera.element()))
    .clickDistance(CLICK_PIXELS)
    .subject(({ sourceEvent }) => {
      const node = nodeUnder(sourceEvent);
      if (node < 0) return undefined;
      const [x, y] = map.screen[node];
      return { x, y, node, draws: sourceEvent.shiftKey, hasMoved: false };
    })
    .on("drag", ({ subject, x, y }) => {
      subject.hasMoved ||= Math.hypot(x - subject.x, y - subject.y) > CLICK_PIXELS;
      if (subject.draws) {
        map.svg.select(".drawn").attr("d", `M${[subject.x, subject.y, x, y]}`);
      } else if (subject.hasMoved) {
        map.moved = { ...map.moved, [subject.node]: camera.toPlace([x, y]) };
        map.draw();
      }
    })
    .on("end", ({ subject, x, y }) => {
      const [target, place] = [map.nodeAt([x, y]), camera.toPlace([x, y])];
      map.svg.select(".drawn").attr("d", null);
      if (subject.draws && target >= 0 && target !== subject.node) onDraw(subject.node, target);
      if (!subject.draws && subject.hasMoved) move(subject.node, () => place);
    });
  drag(camera.frame);

  // On its way down, so that the map sees that the key is taken and does not pan.
  document.addEventListener(
    "keydown",
    (event) => {
      const [step, { picked }] = [arrowStep(event), bench];
      if (step && picked?.kind === "node" && event.target === camera.element() && !bench.shownJob) {
        move(picked.node, () =>
          camera.toPlace(map.screen[picked.node].map((at, axis) => at + step[axis])),
        );
        event.preventDefault();
      }
    },
    { capture: true },
  );
}
