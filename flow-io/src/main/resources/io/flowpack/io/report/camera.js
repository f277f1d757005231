/* exported Camera, arrowStep */

const MAP_MARGIN = 34;
const ZOOM_STEP = 1.5;

/** The map's size on paper, in the proportions that the style for print gives it. */
const PRINTED_SIZE = [700, 480];

/** Returns the pixels that an arrow key moves by; nothing for another key. @param {KeyboardEvent} event */
function arrowStep(event) {
  /** @type {Record<string, number[] | undefined>} */
  const steps = { ArrowLeft: [-12, 0], ArrowRight: [12, 0], ArrowUp: [0, -12], ArrowDown: [0, 12] };
  return steps[event.key];
}

/** Which part of the map is in sight, and how people pan and zoom it. */
class Camera {
  frame = d3.select(/** @type {Element} */ (document.querySelector("#map")));
  zoom = d3.zoom().scaleExtent([0.5, 400]);
  transform = d3.zoomIdentity;
  isPrinting = false;

  /** Whether a drag that starts here does something else than pan. @type {(event: Event) => boolean} */
  isTaken = () => false;

  /**
   * It is fitted to the places once, so it holds still when nodes move or go.
   * @param {Places} places @param {() => void} onChange
   */
  constructor(places, onChange) {
    const points = places.nodes.map(({ x, y }, node) => places.moved[node] ?? [x, y]);
    this.across = /** @type {number[]} */ (d3.extent(points, ([x]) => x));
    this.up = /** @type {number[]} */ (d3.extent(points, ([, y]) => y));
    this.squeeze = places.squeeze;
    this.zoom
      .filter((event) => this.follows(event))
      .on("zoom", (event) => {
        this.transform = event.transform;
        onChange();
      });
    this.zoom(this.frame);
    this.frame.on("keydown", (event) => this.steer(event));
    d3.select("#zoom-in").on("click", () => this.zoom.scaleBy(this.frame, ZOOM_STEP));
    d3.select("#zoom-out").on("click", () => this.zoom.scaleBy(this.frame, 1 / ZOOM_STEP));
    new ResizeObserver(onChange).observe(this.element());
  }

  element() {
    return /** @type {Element} */ (this.frame.node());
  }

  /** One finger, and the wheel on a page that scrolls, are left to the page. @param {WheelEvent & TouchEvent} event */
  follows(event) {
    const { scrollHeight, clientHeight } = document.documentElement;
    if (event.type === "wheel") return event.ctrlKey || scrollHeight <= clientHeight;
    return event.touches ? event.touches.length > 1 : !event.button && !this.isTaken(event);
  }

  /** @param {KeyboardEvent} event */
  steer(event) {
    const step = arrowStep(event);
    if (event.defaultPrevented || event.ctrlKey || event.metaKey) return;
    if (step) {
      const [dx, dy] = step.map((pixels) => (-3 * pixels) / this.transform.k);
      this.zoom.translateBy(this.frame, dx, dy);
      event.preventDefault();
    } else if (["+", "=", "-"].includes(event.key)) {
      this.zoom.scaleBy(this.frame, event.key === "-" ? 1 / ZOOM_STEP : ZOOM_STEP);
    }
  }

  size() {
    const { clientWidth, clientHeight } = this.element();
    return this.isPrinting ? PRINTED_SIZE : [clientWidth, clientHeight];
  }

  /** Paper gets the whole network. */
  zoomed() {
    return this.isPrinting ? d3.zoomIdentity : this.transform;
  }

  /** From the input's coordinates to the screen. */
  projection(zoomed = this.zoomed()) {
    const [[width, height], [west, east], [south, north]] = [this.size(), this.across, this.up];
    const scale = Math.min(
      Math.max(1, width - 2.5 * MAP_MARGIN) / (this.squeeze * (east - west) || 1e-9),
      Math.max(1, height - 2 * MAP_MARGIN) / (north - south || 1e-9),
    );
    return new DOMMatrix()
      .translate(zoomed.x, zoomed.y)
      .scale(zoomed.k)
      .translate(width / 2, height / 2)
      .scale(this.squeeze * scale, -scale)
      .translate(-(west + east) / 2, -(south + north) / 2);
  }

  /** @returns {(place: number[]) => number[]} */
  toScreen(zoomed = this.zoomed()) {
    const { a, d, e, f } = this.projection(zoomed);
    return ([x, y]) => [a * x + e, d * y + f];
  }

  /** @param {number[]} point */
  toPlace([x, y]) {
    const { a, d, e, f } = this.projection();
    return [(x - e) / a, (y - f) / d];
  }

  /** Zooms to some places if they would be hard to see, and else shows all. @param {number[][]} places @param {number} most */
  reveal(places, most) {
    const points = places.map(this.toScreen(d3.zoomIdentity));
    const [left = 0, right = 0] = d3.extent(points, ([x]) => x);
    const [top = 0, bottom = 0] = d3.extent(points, ([, y]) => y);
    const scale = points.length ? Math.min(most, 150 / Math.max(right - left, bottom - top, 1)) : 1;
    const [width, height] = this.size();
    const centred = d3.zoomIdentity
      .translate(width / 2, height / 2)
      .scale(scale)
      .translate(-(left + right) / 2, -(top + bottom) / 2);
    this.zoom.transform(this.frame, scale > 1 ? centred : d3.zoomIdentity);
  }
}
