/* exported search */

/** These have no accent that Unicode could take off. @type {Record<string, string | undefined>} */
const PLAIN_LETTERS = {
  ø: "o",
  æ: "ae",
  œ: "oe",
  ß: "ss",
  ł: "l",
  đ: "d",
  ð: "d",
  þ: "th",
  ı: "i",
};

/** Returns the words of a text, without case, accents and punctuation. @param {string} text */
function plainWords(text) {
  return text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/\p{L}/gu, (letter) => PLAIN_LETTERS[letter] ?? letter)
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean);
}

/** Returns how closely some cells match, from 0 for exactly; −1 if a word is missing. @param {string[]} wanted @param {string[]} cells */
function closeness(wanted, cells) {
  const phrase = wanted.join(" ");
  const plain = cells.map((cell) => plainWords(cell).join(" "));
  const all = ` ${plain.join(" ")} `;
  return [
    plain.includes(phrase),
    all.includes(` ${phrase} `),
    wanted.every((word) => all.includes(` ${word} `)),
    wanted.every((word) => all.includes(` ${word}`)),
    wanted.every((word) => all.includes(word)),
  ].indexOf(true);
}

/**
 * Returns the rows that have every word of a query, the closest first.
 * @param {string} query @param {number[]} rows @param {(row: number) => string[]} cellsOf
 */
function search(query, rows, cellsOf) {
  const wanted = plainWords(query);
  if (!wanted.length) return rows;
  const matches = rows.map((row) => ({ row, rank: closeness(wanted, cellsOf(row)) }));
  return d3
    .sort(
      matches.filter(({ rank }) => rank >= 0),
      ({ rank }) => rank,
    )
    .map(({ row }) => row);
}
