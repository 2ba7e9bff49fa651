// A fault is old only by evidence. Where an input that git does not hold may have brought it, the base has to show it
// without that input.
import { folderOf, type ProjectSource } from "../compiler/project.js";
import { newCasesIn } from "../identity/old-cases.js";
import { groupBy } from "../memo.js";
import type { Change } from "./change.js";
import { withNewNotes, type Judgement } from "./judgement.js";
import { notesOf, OldSelves } from "./old-selves.js";
import type { Unsettled } from "./past/past.js";
import type { Fault, Survey } from "./places.js";

export interface Proof {
  readonly judgements: readonly Judgement[];
  /** The faults that have lost their excuse, and the inputs that are to blame, by their files. */
  readonly unproven: readonly Fault[];
  readonly inputs: ReadonlyMap<string, Unsettled>;
}

export function proofOf(
  judgements: readonly Judgement[],
  today: readonly Survey[],
  source: ProjectSource,
  change: Change,
): Proof {
  const {
    past,
    renames,
    inputs: { difference, tellsFaults },
  } = change;
  const excused = new Map(judgements.flatMap((each) => [...each.excused]));
  function needsProof(fault: Fault): boolean {
    const old = excused.get(fault);
    return old !== undefined && past.isDoubted(fault.file) && !past.vouchesFor(old);
  }
  const doubted = (tellsFaults ? today : [])
    .map((survey) => ({ ...survey, faults: survey.faults.filter(needsProof), sites: [] }))
    .filter(({ result, faults }) => faults.length + notesOf(result).length > 0 && past.isDoubted(result.file));
  if (doubted.length === 0) return { judgements, unproven: [], inputs: new Map() };

  const likely = change.base();
  const sources = Array.from(
    likely.snapshot.batches(
      doubted.map(({ result }) => result.file).filter((file) => likely.view.isFile(file)),
      likely.setup.ownerOf,
    ),
  );
  const programs =
    sources.length > 0
      ? sources.map(
          ([each]) =>
            () =>
              likely.snapshot.projects.get(each),
        )
      : [() => change.now.snapshot.projects.get(source)];
  const { texts, inputs } = past.stubsAmong(
    programs.flatMap((open) => open().project.fileNames()),
    folderOf(source),
  );
  if (inputs.size === 0) return { judgements, unproven: [], inputs };
  const sure = new OldSelves(change.now, change.base(texts), difference, renames).of(doubted);

  const holds = (fault: Fault, old: Fault): boolean => {
    const shown = sure.oldSelfOf(fault);
    return shown !== undefined && shown.severity >= old.severity && newCasesIn(old.omitted, shown.omitted).length === 0;
  };
  const unproven = doubted
    .flatMap(({ faults }) => faults)
    .filter((fault) => !holds(fault, excused.get(fault) ?? fault));
  const unprovenIn = groupBy(unproven, ({ file }) => file);
  const notesIn = new Map(doubted.map(({ result }) => [result.file, withNewNotes(result, sure.resultOf(result.file))]));
  const amended = judgements.map((judgement): Judgement => {
    const { file } = judgement.result;
    const own = unprovenIn.get(file) ?? [];
    const ids = new Set(own.map(({ id }) => id));
    const faults = [
      ...judgement.faults.filter(({ id }) => !ids.has(id)),
      ...own.map(({ id, severity }) => ({ id, severity })),
    ];
    const notes = notesIn.get(file);
    return {
      ...judgement,
      faults,
      result: notes && notesOf(notes).length > notesOf(judgement.result).length ? notes : judgement.result,
    };
  });
  return { judgements: amended, unproven, inputs };
}
