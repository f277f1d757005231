/* global PageView, showCaveats */

/** @type {ReportData & Places & {title: string, caveats?: Caveats}} */
const stored = JSON.parse(d3.select("#data").text());
showCaveats(stored.caveats);
new PageView(stored.title, stored).show(stored);
