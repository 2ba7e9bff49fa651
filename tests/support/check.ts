import { isDeepStrictEqual } from "node:util";
import { expect } from "vitest";
import { faultsIn, presetOf } from "./marks.js";
import { applied } from "./project.ts";

const commentsIn = (text) => text.match(/\/\/.*|\/\*.*?\*\//g) ?? [];

/** Splits suggestions into groups that can be applied together: no two of one report, and no two that touch. */
function batchesOf(reports) {
  const batches = [];
  for (const offer of reports.flatMap((report) => (report.suggestions ?? []).map(({ fix }) => ({ report, fix })))) {
    const isApart = ({ report, fix: { range } }) =>
      report !== offer.report && (range[1] < offer.fix.range[0] || offer.fix.range[1] < range[0]);
    const batch = batches.find((others) => others.every(isApart));
    if (batch) batch.push(offer);
    else batches.push([offer]);
  }
  return batches;
}

const gistOf = (reports) => reports.map(({ message }) => message.replace(/; Matched: .*; | on line \d+/g, "")).sort();

/** The reports are the marked ones, and each suggestion compiles, keeps the comments and leaves fewer reports. */
export function checkMarked(project, text, options = {}) {
  const config = { preset: presetOf(text), ...options };
  const reports = project.lint(text, config);
  expect(project.compile(text)).toEqual([]);
  expect(faultsIn(text, reports)).toEqual([]);
  const outcomeOf = (offers) => {
    const fixed = offers.toSorted((left, right) => right.fix.range[0] - left.fix.range[0]).reduce(applied, text);
    const lost = commentsIn(text).filter((comment) => !fixed.includes(comment));
    return { faults: [...project.compile(fixed), ...lost], left: project.lint(fixed, config) };
  };
  // Suggestions may bear on each other, so a batch that does not clear just its own reports is tried in halves.
  const check = (offers) => {
    const { faults, left } = outcomeOf(offers);
    if (offers.length === 1) {
      const where = `line ${offers[0].report.line}: ${offers[0].fix.text}`;
      expect(faults, where).toEqual([]);
      expect(left.length, where).toBeLessThan(reports.length);
      return;
    }
    const others = reports.filter((report) => !offers.some((offer) => offer.report === report));
    if (faults.length === 0 && isDeepStrictEqual(gistOf(left), gistOf(others))) return;
    check(offers.slice(0, offers.length >> 1));
    check(offers.slice(offers.length >> 1));
  };
  batchesOf(reports).forEach(check);
  return reports;
}
