/* global PageView */

/** @type {ReportData & Places & {title: string}} */
const stored = JSON.parse(d3.select("#data").text());
new PageView(stored.title, stored).show(stored);
