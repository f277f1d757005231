/* global Network, PageView */

/** @type {PageData & {places: Places}} */
const stored = JSON.parse(d3.select("#data").text());
const reported = new Network(stored, stored.places);
new PageView(reported).show(reported);
