/* exported amount, percent, points, rate, count, fits */

// Figures are spelled as the class Figures spells them, so that the page and the terminal agree.

const PREFIXES = ["", "k", "M", "G", "T"];

/** By their significant digits. @type {Intl.NumberFormat[]} */
const FORMATS = [];

/** Returns some significant digits, or all the whole ones. @param {number} value */
function amount(value, digits = 4) {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "" : "unlimited";
  if (value !== 0 && Math.abs(value) < 1e-6) return d3.format(`.${digits - 1}~e`)(value);
  FORMATS[digits] ??= new Intl.NumberFormat("en", {
    maximumSignificantDigits: digits,
    maximumFractionDigits: 0,
    roundingPriority: "morePrecision",
    roundingMode: "halfEven",
  });
  return FORMATS[digits].format(value);
}

/** Allows a little more than the solvers do, as loads come in single precision. @param {number} share */
function fits(share) {
  return !(share > 1 + 1.2e-6);
}

/** @param {number} share */
function percent(share) {
  if (!Number.isFinite(share)) return Number.isNaN(share) ? "" : "no capacity";
  if (!fits(share) && share < 1.005) return `${amount(Math.ceil(share * 1e4) / 100, 5)}%`;
  // The noise of single precision must not decide a tie.
  return `${amount(Number((100 * share).toPrecision(6)), 3)}%`;
}

/** A difference of two shares. @param {number} change */
function points(change) {
  return Math.abs(change) < 0.0005 ? "0" : d3.format("+,.1f")(100 * change);
}

/** Returns a rate as it can be typed. @param {number} value @param {RateUnit | undefined} unit */
function rate(value, unit, digits = 4) {
  if (!unit || value === 0 || !Number.isFinite(value)) return amount(value, digits);
  if (unit.isSpelled) return `${amount(value, digits)} ${unit.name}`;
  const bits = value * unit.bits;
  // With no prefix, a number would be taken to be in the network's unit.
  const least = unit.bits === 1 ? 0 : 1;
  const thousands = Math.max(least, Math.min(4, Math.floor(Math.log10(bits) / 3 + 1e-7)));
  return amount(bits / 1000 ** thousands, digits) + PREFIXES[thousands];
}

/** @param {number} things @param {string} noun */
function count(things, noun) {
  return `${amount(things)} ${noun}${things === 1 ? "" : "s"}`;
}
